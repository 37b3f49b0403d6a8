// All the code between deal.II and the patch filter, for any element, mapping and mesh.
#pragma once

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/vector.h>

#include <psiac/patches.hpp>
#include <utility>
#include <vector>

/// The cells, and the field's values at their samples. `rule` has degree 2d + 2 or more. No patch
/// will cross from one material to another. A system's components are interleaved, so filter it
/// with the option `.components = {count}`.
template <int dim>
auto sample_field(const dealii::Mapping<dim>& mapping, const dealii::DoFHandler<dim>& dofs,
                  const dealii::Quadrature<dim>& rule, const dealii::Vector<double>& field) {
  using namespace dealii;
  FEValues<dim> values(mapping, dofs.get_fe(), rule,
                       update_values | update_quadrature_points | update_JxW_values);
  psiac::sampled_mesh<double, dim> cells;
  std::vector<double> u;
  std::vector<Vector<double>> in_cell(rule.size(), Vector<double>(dofs.get_fe().n_components()));
  for (const auto& cell : dofs.active_cell_iterators()) {
    values.reinit(cell);
    std::vector<unsigned> vertices;
    for (const unsigned v : cell->vertex_indices()) vertices.push_back(cell->vertex_index(v));
    cells.add_cell(vertices, values.get_quadrature_points(), values.get_JxW_values(),
                   cell->material_id());
    values.get_function_values(field, in_cell);
    for (const auto& sample : in_cell) u.insert(u.end(), sample.begin(), sample.end());
  }
  return std::pair(std::move(cells), std::move(u));
}
