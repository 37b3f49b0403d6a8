// The patch filter on deal.II's solutions: its errors, and the files for pictures.
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/numerics/data_out.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <psiac/patches.hpp>
#include <vector>

#include "deal_ii/sample_field.hpp"
#include "deal_ii/solution.hpp"
#include "deal_ii/studies.hpp"
#include "deal_ii/write_file.hpp"

namespace deal_ii_example {
namespace {

/// `u` holds values at the points of `rule`, cell after cell.
template <int dim>
field_errors errors_of(const std::vector<double>& u, const solution<dim>& dg,
                       const dealii::Quadrature<dim>& rule) {
  dealii::FEValues<dim> samples(*dg.mapping, dg.dofs.get_fe(), rule,
                                dealii::update_quadrature_points | dealii::update_JxW_values);
  field_errors errors;
  auto value = u.begin();
  for (const auto& cell : dg.dofs.active_cell_iterators()) {
    samples.reinit(cell);
    double squares = 0;
    for (const unsigned q : samples.quadrature_point_indices()) {
      const double error = *value++ - exact_solution<dim>().value(samples.quadrature_point(q));
      squares += error * error * samples.JxW(q);
      errors.largest = std::max(errors.largest, std::abs(error));
    }
    errors.by_cell.push_back(std::sqrt(squares));
  }
  return errors;
}

template <int dim>
patch_errors filter_and_measure(const solution<dim>& dg) {
  const auto rule = cell_rule(dg.dofs.get_fe());
  const auto [cells, u] = sample_field(*dg.mapping, dg.dofs, rule, dg.values);
  const psiac::patch_filter<double> filter(static_cast<int>(dg.dofs.get_fe().degree));
  const auto result = filter.analyze(cells, u);
  return {errors_of(u, dg, rule), errors_of(result.values, dg, rule), result.error_estimate};
}

/// One Lagrange cell of the element's degree for each cell, as psiac-vtu reads them.
void write_lagrange_cells(const std::filesystem::path& path, const solution<2>& dg) {
  dealii::DataOutBase::VtkFlags flags;
  flags.write_higher_order_cells = true;
  dealii::DataOut<2> writer;
  writer.set_flags(flags);
  writer.add_data_vector(dg.dofs, dg.values, "u");
  writer.build_patches(*dg.mapping, dg.dofs.get_fe().degree,
                       dealii::DataOut<2>::curved_inner_cells);
  write_file(path, [&](std::ostream& file) { writer.write_vtu(file); });
}

/// For gnuplot, a surface for each cell: x, y, and the errors before and after filtering.
void write_pointwise_errors(const std::filesystem::path& path, const solution<2>& dg) {
  constexpr unsigned steps = 8;  // errors.gp has the same number.
  const auto gauss = cell_rule(dg.dofs.get_fe());
  auto points = gauss.get_points();
  auto weights = gauss.get_weights();
  for (unsigned j = 0; j <= steps; ++j) {
    for (unsigned i = 0; i <= steps; ++i) points.emplace_back(1.0 * i / steps, 1.0 * j / steps);
  }
  weights.resize(points.size(), 0);  // Samples of weight zero only receive the result.

  const auto [cells, u] = sample_field(*dg.mapping, dg.dofs, {points, weights}, dg.values);
  const auto filtered =
      psiac::patch_filter<double>(static_cast<int>(dg.dofs.get_fe().degree))(cells, u);

  write_file(path, [&, &u = u](std::ostream& file) {
    for (const auto& cell : dg.dofs.active_cell_iterators()) {
      for (std::size_t q = gauss.size(); q < points.size(); ++q) {
        const auto x = dg.mapping->transform_unit_to_real_cell(cell, points[q]);
        const std::size_t sample = cell->active_cell_index() * points.size() + q;
        const double exact = wave(x[0], x[1]);
        file << x << ' ' << u[sample] - exact << ' ' << filtered[sample] - exact << '\n';
        if (points[q][0] == 1) file << '\n';
      }
      file << '\n';
    }
  });
}

}  // namespace

patch_errors measure(const patch_case& which) {
  const auto [name, kind, degree, refinements] = which;
  if (kind == mesh_kind::annulus) return filter_and_measure(on_annulus(degree, refinements));
  if (kind == mesh_kind::triangles) return filter_and_measure(on_simplices<2>(degree, refinements));
  return filter_and_measure(on_simplices<3>(degree, refinements));
}

double l2_norm(const std::vector<double>& by_cell) {
  return std::sqrt(std::inner_product(by_cell.begin(), by_cell.end(), by_cell.begin(), 0.0));
}

void write_fields(const std::filesystem::path& folder) {
  constexpr unsigned degree = 2, refinements = 3;
  std::filesystem::create_directories(folder);
  const on_annulus annulus(degree, refinements);
  write_lagrange_cells(folder / "annulus.vtu", annulus);
  write_lagrange_cells(folder / "simplices.vtu", on_simplices<2>(degree, refinements));
  write_pointwise_errors(folder / "annulus-errors.txt", annulus);
}

}  // namespace deal_ii_example
