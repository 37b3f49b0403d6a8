// Steady advection, wind · grad u = 0, by deal.II's DG elements with the upwind flux.
#pragma once

#include <deal.II/base/function.h>
#include <deal.II/base/tensor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>
#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

#include <vector>

/// The mesh has no hanging nodes. Where the wind enters, `inflow_rule` integrates u = `inflow`.
inline dealii::Vector<double> solve_advection(const dealii::DoFHandler<2>& dofs,
                                              const dealii::Tensor<1, 2>& wind,
                                              const dealii::Function<2>& inflow,
                                              const dealii::Quadrature<1>& inflow_rule) {
  using namespace dealii;
  DynamicSparsityPattern couplings(dofs.n_dofs());
  DoFTools::make_flux_sparsity_pattern(dofs, couplings);
  SparsityPattern pattern;
  pattern.copy_from(couplings);
  SparseMatrix<double> matrix(pattern);
  Vector<double> u(dofs.n_dofs());  // The right-hand side until the solve.

  const FiniteElement<2>& element = dofs.get_fe();
  const QGauss<1> rule(element.degree + 3);
  FEValues<2> inside(element, Quadrature<2>(rule),
                     update_values | update_gradients | update_JxW_values);
  FEFaceValues<2> side(element, rule, update_values | update_normal_vectors | update_JxW_values);
  FEFaceValues<2> inlet(element, inflow_rule,
                        update_values | update_quadrature_points | update_JxW_values);
  FEFaceValues<2> upwind_side(element, rule, update_values);
  std::vector<types::global_dof_index> own(element.n_dofs_per_cell()), upwind(own.size());

  // Adds the flux through `side` of the solution in the cell with these values and indices.
  const auto add_flux = [&](const FEFaceValues<2>& source, const auto& columns) {
    for (const unsigned q : side.quadrature_point_indices()) {
      const double flow = wind * side.normal_vector(q) * side.JxW(q);
      for (const unsigned i : side.dof_indices()) {
        for (const unsigned j : source.dof_indices()) {
          matrix.add(own[i], columns[j], flow * side.shape_value(i, q) * source.shape_value(j, q));
        }
      }
    }
  };

  for (const auto& cell : dofs.active_cell_iterators()) {
    cell->get_dof_indices(own);
    inside.reinit(cell);
    for (const unsigned q : inside.quadrature_point_indices()) {
      for (const unsigned i : inside.dof_indices()) {
        const double slope = wind * inside.shape_grad(i, q) * inside.JxW(q);
        for (const unsigned j : inside.dof_indices()) {
          matrix.add(own[i], own[j], -slope * inside.shape_value(j, q));
        }
      }
    }

    for (const unsigned face : cell->face_indices()) {
      side.reinit(cell, face);
      const double outflow = wind * side.normal_vector(0);
      if (outflow >= 0) {
        add_flux(side, own);
      } else if (!cell->at_boundary(face)) {
        cell->neighbor(face)->get_dof_indices(upwind);
        upwind_side.reinit(cell->neighbor(face), cell->neighbor_of_neighbor(face));
        add_flux(upwind_side, upwind);
      } else {
        inlet.reinit(cell, face);
        for (const unsigned q : inlet.quadrature_point_indices()) {
          const double flux = outflow * inflow.value(inlet.quadrature_point(q)) * inlet.JxW(q);
          for (const unsigned i : inlet.dof_indices()) u[own[i]] -= flux * inlet.shape_value(i, q);
        }
      }
    }
  }

  SparseDirectUMFPACK().solve(matrix, u);
  return u;
}
