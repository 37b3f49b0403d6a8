// The paper's filter on a Cartesian mesh: errors and orders over the whole domain.
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/mapping_cartesian.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>
#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/vector_tools_integrate_difference.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <optional>

#include "deal_ii/advection.hpp"
#include "deal_ii/filter_field.hpp"
#include "deal_ii/studies.hpp"
#include "deal_ii/write_file.hpp"

namespace deal_ii_example {
namespace {

struct field {
  field(const dealii::Triangulation<2>& square, unsigned degree) : dofs(square) {
    dofs.distribute_dofs(dealii::FE_DGQ<2>(degree));
  }

  double error(const dealii::Quadrature<2>& points, dealii::VectorTools::NormType norm) const {
    dealii::Vector<double> per_cell;
    dealii::VectorTools::integrate_difference(dofs, values, exact_solution<2>(), per_cell, points,
                                              norm);
    return dealii::VectorTools::compute_global_error(dofs.get_triangulation(), per_cell, norm);
  }

  dealii::DoFHandler<2> dofs;
  dealii::Vector<double> values;
};

void write_vtu(const std::filesystem::path& path, const field& dg, const field& filtered) {
  dealii::DataOut<2> writer;
  writer.add_data_vector(dg.dofs, dg.values, "dg");
  writer.add_data_vector(filtered.dofs, filtered.values, "filtered");
  writer.build_patches(filtered.dofs.get_fe().degree);
  write_file(path, [&](std::ostream& file) { writer.write_vtu(file); });
}

/// The three-point Gauss-Radau rule that includes a face's downwind end. The upwind solution is
/// closest to the exact one at these points, so inflow data taken there start no error layer.
dealii::Quadrature<1> downwind_radau() {
  using point = dealii::Point<1>;
  const double root = std::sqrt(6.0);
  return {{point((4 - root) / 10), point((4 + root) / 10), point(1.0)},
          {(16 - root) / 36, (16 + root) / 36, 1.0 / 9}};
}

/// Prints a row for each mesh. The first mesh, whose jumps one can see, goes to `path` if given.
void study(unsigned degree, const char* rule_name, const dealii::Quadrature<1>& inflow_rule,
           const std::optional<std::filesystem::path>& path = {}) {
  using dealii::VectorTools::L2_norm, dealii::VectorTools::Linfty_norm;
  const dealii::QGauss<2> gauss(7);
  const dealii::QGaussLobatto<2> with_edges(8);

  std::optional<std::array<double, 4>> coarser;
  for (const unsigned refinements : {4U, 5U, 6U}) {
    const unsigned n = 1U << refinements;
    dealii::Triangulation<2> square;
    dealii::GridGenerator::hyper_cube(square);
    square.refine_global(refinements);

    field dg(square, degree), filtered(square, 2 * degree + 1);
    dg.values = advection_system<2>(dealii::MappingCartesian<2>(), dg.dofs, inflow_rule).solve();
    filtered.values = filter_field(dg.dofs, dg.values, filtered.dofs, n);
    if (path && !coarser) write_vtu(*path, dg, filtered);

    const std::array errors{dg.error(gauss, L2_norm), filtered.error(gauss, L2_norm),
                            dg.error(with_edges, Linfty_norm),
                            filtered.error(with_edges, Linfty_norm)};
    std::printf("%6u %6s %5u", degree, rule_name, n);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      std::printf(" %12.2e", errors[i]);
      if (coarser) {
        std::printf(" %5.2f", std::log2((*coarser)[i] / errors[i]));
      } else {
        std::printf(" %5s", "-");
      }
    }
    std::printf("\n");
    coarser = errors;
  }
}

}  // namespace

void print_grid_study(const std::filesystem::path& vtu_file) {
  std::printf("degree inflow cells");
  for (const char* name : {"dg_l2", "filtered_l2", "dg_max", "filtered_max"}) {
    std::printf(" %12s order", name);
  }
  std::printf("\n");
  study(1, "gauss", dealii::QGauss<1>(4), vtu_file);
  study(2, "gauss", dealii::QGauss<1>(5));
  study(2, "radau", downwind_radau());
  std::printf("The first row's fields are in %s\n", vtu_file.string().c_str());
}

}  // namespace deal_ii_example
