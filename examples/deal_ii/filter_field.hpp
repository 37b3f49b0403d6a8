// All the code between deal.II and the paper's filter.
#pragma once

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/lac/vector.h>

#include <cstddef>
#include <psiac/psiac.hpp>
#include <vector>

/// Filters `field` into the space `to`. Both spaces are FE_DGQ on one triangulation of the unit
/// square by n x n equal cells; `to` needs degree 2d or more to keep the order 2d+1.
inline dealii::Vector<double> filter_field(const dealii::DoFHandler<2>& from,
                                           const dealii::Vector<double>& field,
                                           const dealii::DoFHandler<2>& to, std::size_t n) {
  // FE_DGQ holds values at Gauss-Lobatto nodes with x fastest, as psiac does within a cell.
  const psiac::filter<double> filter(psiac::gauss_lobatto(static_cast<int>(from.get_fe().degree)));
  const auto nodes = psiac::gauss_lobatto_nodes<double>(static_cast<int>(to.get_fe().degree) + 1);
  const auto axis = psiac::uniform_mesh(0.0, 1.0, n);
  const auto plan = filter.plan(psiac::grid(axis, axis), nodes);

  // deal.II numbers its cells by refinement, so their centres tell their places in the grid.
  const auto start_of = [n](const auto& cell, std::vector<double>& values) {
    const auto x = static_cast<std::size_t>(cell->center()[0] * static_cast<double>(n));
    const auto y = static_cast<std::size_t>(cell->center()[1] * static_cast<double>(n));
    return values.data() + (y * n + x) * cell->get_fe().n_dofs_per_cell();
  };

  std::vector<double> u(plan.input_size()), out(plan.output_size());
  for (const auto& cell : from.active_cell_iterators()) {
    double* const values = start_of(cell, u);
    cell->get_dof_values(field, values, values + from.get_fe().n_dofs_per_cell());
  }
  plan.apply(u, out);

  dealii::Vector<double> filtered(to.n_dofs());
  for (const auto& cell : to.active_cell_iterators()) {
    const double* const values = start_of(cell, out);
    cell->distribute_local_to_global(values, values + to.get_fe().n_dofs_per_cell(), filtered);
  }
  return filtered;
}
