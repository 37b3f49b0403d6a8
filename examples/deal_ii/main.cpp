// Solves an inflow problem with deal.II, filters it, prints errors and orders over the whole
// domain, and writes both fields for ParaView.
//
//   deal-ii-advection [FILE.vtu]

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>
#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/vector_tools_integrate_difference.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <numbers>
#include <optional>
#include <stdexcept>
#include <string>

#include "deal_ii/advection.hpp"
#include "deal_ii/filter_field.hpp"

namespace {

const dealii::Tensor<1, 2> wind({1.0, 0.6});

/// Constant along the wind.
struct exact_solution : dealii::Function<2> {
  double value(const dealii::Point<2>& p, unsigned /*component*/) const override {
    return std::sin(2 * std::numbers::pi * (wind[0] * p[1] - wind[1] * p[0]));
  }
};

struct field {
  field(const dealii::Triangulation<2>& square, unsigned degree) : dofs(square) {
    dofs.distribute_dofs(dealii::FE_DGQ<2>(degree));
  }

  double error(const dealii::Quadrature<2>& points, dealii::VectorTools::NormType norm) const {
    dealii::Vector<double> per_cell;
    dealii::VectorTools::integrate_difference(dofs, values, exact_solution(), per_cell, points,
                                              norm);
    return dealii::VectorTools::compute_global_error(dofs.get_triangulation(), per_cell, norm);
  }

  dealii::DoFHandler<2> dofs;
  dealii::Vector<double> values;
};

void write_vtu(const std::string& path, const field& dg, const field& filtered) {
  dealii::DataOut<2> writer;
  writer.add_data_vector(dg.dofs, dg.values, "dg");
  writer.add_data_vector(filtered.dofs, filtered.values, "filtered");
  writer.build_patches(filtered.dofs.get_fe().degree);
  std::ofstream file(path);
  if (file) writer.write_vtu(file);
  file.close();
  if (!file) throw std::runtime_error("cannot write " + path);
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
           const std::optional<std::string>& path = {}) {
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
    dg.values = solve_advection(dg.dofs, wind, exact_solution(), inflow_rule);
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

void run(const std::string& path) {
  std::printf("degree inflow cells");
  for (const char* name : {"dg_l2", "filtered_l2", "dg_max", "filtered_max"}) {
    std::printf(" %12s order", name);
  }
  std::printf("\n");
  study(1, "gauss", dealii::QGauss<1>(4), path);
  study(2, "gauss", dealii::QGauss<1>(5));
  study(2, "radau", downwind_radau());
  std::printf("The first row's fields are in %s\n", path.c_str());
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    throw std::invalid_argument("the only argument is the name of the .vtu file to write");
  }
  run(argc == 2 ? argv[1] : "advection.vtu");
} catch (const std::exception& error) {
  std::fprintf(stderr, "deal-ii-advection: %s\n", error.what());
  return 1;
}
