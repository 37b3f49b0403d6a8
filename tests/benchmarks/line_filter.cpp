// The baseline that docs/patches.md compares with must be a true line filter.
#include "line_filter.hpp"

#include <cmath>
#include <psiac/psiac.hpp>
#include <vector>

#include "support/catch.hpp"

namespace {

using bench::point;

std::vector<point> sample_points(const bench::triangle_mesh& mesh, int degree) {
  const bench::triangle_rule rule(degree);
  std::vector<point> points;
  for (const bench::triangle& cell : mesh) {
    for (const point& x : rule.points_in(cell)) points.push_back(x);
  }
  return points;
}

}  // namespace

TEST_CASE("the line filter keeps a polynomial wherever its line lies in the domain") {
  const int d = 2;
  const double angle = 0.7;
  const auto mesh = bench::irregular_triangles(12);
  const auto points = sample_points(mesh, d);
  std::vector<double> u;
  for (const point& x : points) u.push_back(std::pow(1 + x.x() - 2 * x.y(), d) + x.x());
  const auto filtered = bench::line_filter(d, angle)(mesh, u);

  std::size_t filtered_samples = 0;
  for (std::size_t i = 0; i < u.size(); ++i) {
    const double reach = (3 * d + 1) / 2.0 * mesh[i / (u.size() / mesh.size())].longest_edge();
    const point from_centre = (points[i] - point(0.5, 0.5)).cwiseAbs();
    const bool fits =
        (from_centre + reach * point(std::cos(angle), std::sin(angle))).maxCoeff() < 0.5;
    REQUIRE(std::isnan(filtered[i]) != fits);
    if (!fits) continue;
    ++filtered_samples;
    CHECK_THAT(filtered[i], WithinAbs(u[i], 1e-10));
  }
  CHECK(filtered_samples > 100);
}

TEST_CASE("along a lattice's diagonals the line filter is the symmetric filter of data in x") {
  const std::size_t n = 12;
  const auto mesh = bench::irregular_triangles(n, 0);
  for (const int d : {1, 2}) {
    const auto rough = [d](double x) {
      const double column = std::floor(x * n);
      return std::sin(column * column) * std::pow(x * n - column + 0.5, d);
    };
    const auto axis = psiac::periodic(psiac::uniform_mesh(0.0, 1.0, n));
    std::vector<double> on_axis, u;
    for (std::size_t cell = 0; cell < n; ++cell) {
      for (const double xi : psiac::gauss_nodes<double>(d + 1)) {
        on_axis.push_back(rough(axis.position(cell, xi)));
      }
    }
    const auto expected = psiac::filter<double>(psiac::gauss(d))(axis, on_axis);

    const auto points = sample_points(mesh, d);
    for (const point& x : points) u.push_back(rough(x.x()));
    const auto filtered = bench::line_filter(d, std::atan(1.0))(mesh, u);
    std::size_t filtered_samples = 0;
    for (std::size_t i = 0; i < u.size(); ++i) {
      if (std::isnan(filtered[i])) continue;
      ++filtered_samples;
      CHECK_THAT(filtered[i], WithinAbs(expected(points[i].x()), 1e-10));
    }
    CHECK(filtered_samples > 100);
  }
}
