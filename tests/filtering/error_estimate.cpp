#include <numbers>

#include "support/cell_values.hpp"
#include "support/library.hpp"

namespace {

// For each cell, the estimate over the true L2 error of the projection of exp(x), whose error
// vanishes in no cell.
std::vector<double> estimate_ratios(int d, const psiac::mesh<double>& mesh) {
  const auto nodes = psiac::gauss_nodes<double>(12);
  const auto weights = psiac::gauss_weights<double>(12);
  const psiac::basis basis = psiac::unit_orthonormal_legendre(d);
  std::vector<std::vector<double>> modes;
  for (const double xi : nodes) modes.push_back(psiac::basis_values<double>(basis, xi));

  std::vector<double> u;
  std::vector<double> errors;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    std::vector<double> rest;
    for (const double xi : nodes) rest.push_back(std::exp(mesh.position(cell, xi)));
    for (int n = 0; n <= d; ++n) {
      double& coefficient = u.emplace_back(0);
      for (std::size_t q = 0; q < rest.size(); ++q)
        coefficient += weights[q] * rest[q] * modes[q][n];
      for (std::size_t q = 0; q < rest.size(); ++q) rest[q] -= coefficient * modes[q][n];
    }
    double square = 0;
    for (std::size_t q = 0; q < rest.size(); ++q) square += weights[q] * rest[q] * rest[q];
    errors.push_back(std::sqrt(mesh.width(cell) * square));
  }
  std::vector<double> ratios = psiac::filter<double>(basis)(mesh, u).error_estimate();
  for (std::size_t cell = 0; cell < ratios.size(); ++cell) ratios[cell] /= errors.at(cell);
  return ratios;
}

psiac::mesh<double> graded_mesh(std::size_t cells, double grading) {
  std::vector<double> breaks;
  for (std::size_t i = 0; i <= cells; ++i) {
    const double x = static_cast<double>(i) / static_cast<double>(cells);
    breaks.push_back(4 *
                     (x + grading * std::sin(2 * std::numbers::pi * x) / (2 * std::numbers::pi)));
  }
  return psiac::nonuniform_mesh(breaks);
}

}  // namespace

TEST_CASE("the error estimate is the L2 norm of filtered minus DG on each cell") {
  for (const int d : {1, 2}) {
    for (const rationals& breaks : {reference::even_breaks(0, 13, 13), sampler(40).breaks(13)}) {
      const reference::dg_space space{breaks, reference::bernstein(d)};
      const rationals u = sampler(41).integers(space.size());
      const auto exact = psiac::filter<rational>(psiac::bernstein(d))(mesh_of(space), u);
      const auto estimate =
          psiac::filter<double>(psiac::bernstein(d))(
              psiac::nonuniform_mesh(converted<double>(breaks)), converted<double>(u))
              .error_estimate();
      REQUIRE(estimate.size() == 13);
      for (std::size_t cell = 0; cell < 13; ++cell) {
        rational square = 0;
        for (const int half : {0, 1}) {
          const rational from = space.position(cell, fraction(half, 2));
          const rational to = space.position(cell, fraction(half + 1, 2));
          const auto gap = reference::polynomial_piece(exact, from, to, piece_degree(d)) +
                           -1 * space.piece(u, cell);
          square += (gap * gap).integral(from, to);
        }
        // The estimate's quadrature is exact for the symmetric filter, but not for a blend.
        const bool is_symmetric = mesh_of(space).is_uniform() && cell == 6;
        CAPTURE(d, breaks, cell);
        CHECK_THAT(estimate[cell],
                   WithinRel(std::sqrt(static_cast<double>(square)), is_symmetric ? 1e-12 : 0.01));
      }
    }
  }
}

TEST_CASE("the estimate's ratio to the true error tends to 1 in every cell, at the ends too") {
  for (const int d : {1, 2}) {
    for (const double grading : {0.0, 0.5}) {
      const auto distance_from_one = [&](std::size_t cells) {
        return largest_difference(estimate_ratios(d, graded_mesh(cells, grading)),
                                  std::vector(cells, 1.0));
      };
      CAPTURE(d, grading);
      CHECK(distance_from_one(80) < distance_from_one(20) / 3);
      CHECK(distance_from_one(80) < 0.05);
    }
  }
}

TEST_CASE("on a grid, data that varies along one axis has that axis's estimate") {
  const psiac::filter<double> filter(psiac::gauss(1));
  const auto varying = graded_mesh(70, 0.5);
  const auto flat = psiac::uniform_mesh(0.0, 20.0, 5);
  const cell_values<double> u{70, sampler(67).reals(140)};
  const cell_values<double> ones{5, std::vector(10, 1.0)};
  const cell_values<double> estimate{70, filter(varying, u.values).error_estimate()};
  const cell_values<double> root_of_width{5, std::vector(5, 2.0)};
  CHECK(largest_difference(filter(psiac::grid(varying, flat), (u * ones).values).error_estimate(),
                           (estimate * root_of_width).values) < 1e-13);
  CHECK(largest_difference(filter(psiac::grid(flat, varying), (ones * u).values).error_estimate(),
                           (root_of_width * estimate).values) < 1e-13);
}
