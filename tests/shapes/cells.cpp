#include <array>
#include <cmath>
#include <list>
#include <numeric>
#include <psiac/dg/nodes.hpp>
#include <psiac/patches/sampled_mesh.hpp>
#include <string>
#include <vector>

#include "cube_mesh.hpp"

namespace {

using psiac::cell_shape;

template <std::size_t D>
double volume_of(const psiac::sampled_mesh<double, D>& cells) {
  const std::vector<double> weights = cells.weights();
  return std::accumulate(weights.begin(), weights.end(), 0.0);
}

/// Each node as the digits of its coordinates times the order.
template <std::size_t D>
std::string node_digits(cell_shape shape, int order) {
  std::string text;
  for (const auto& node : psiac::lagrange_nodes<double, D>(shape, order)) {
    if (!text.empty()) text += ' ';
    for (const double xi : node) text += std::to_string(std::lround(xi * order));
  }
  return text;
}

}  // namespace

TEST_CASE("the nodes are in Gmsh's order") {
  CHECK(node_digits<1>(cell_shape::interval, 3) == "0 3 1 2");
  CHECK(node_digits<2>(cell_shape::triangle, 3) == "00 30 03 10 20 21 12 02 01 11");
  CHECK(node_digits<2>(cell_shape::quadrilateral, 3) ==
        "00 30 33 03 10 20 31 32 23 13 02 01 11 21 22 12");
  CHECK(node_digits<3>(cell_shape::tetrahedron, 2) == "000 200 020 002 100 110 010 001 011 101");
  CHECK(node_digits<3>(cell_shape::hexahedron, 2) ==
        "000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122 "
        "110 101 011 211 121 112 111");
  CHECK(node_digits<3>(cell_shape::prism, 2) ==
        "000 200 020 002 202 022 100 010 001 110 201 021 102 012 112 101 011 111");
  CHECK(node_digits<3>(cell_shape::pyramid, 2) ==
        "000 200 220 020 002 100 010 001 210 101 120 111 011 110");
}

TEST_CASE("cells of every shape and order follow a polynomial map exactly") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    for (const int order : {1, 2, 3, D == 3 ? 4 : 10}) {
      CAPTURE(order);
      // The Jacobian is 1 + order · x^(order − 1), so the volume is 2.
      const auto bend = [order](const cubes::point& x) {
        return cubes::point{x[0] + std::pow(x[0], order), x[1] - std::pow(x[0], order) / 2,
                            x[2] + x[0] * std::pow(x[1], order - 1)};
      };
      const cubes::recipe recipe{D == 3 ? 1 : 2, order, order, bend};
      const auto cells = cubes::make_mesh<D>(shape, recipe);
      const auto points = cells.points();
      const auto expected =
          cubes::images<D>(shape, recipe, psiac::quadrature<double, D>(shape, order).points);
      REQUIRE(points.size() == expected.size());
      double squares = 0;
      for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t a = 0; a < D; ++a) squares += std::pow(points[i][a] - expected[i][a], 2);
      }
      CHECK_THAT(std::sqrt(squares), WithinAbs(0, order < 10 ? 1e-13 : 1e-12));
      CHECK_THAT(volume_of(cells), WithinAbs(2, 1e-13));
    }
  });
}

TEST_CASE("a pyramid on a twisted base has the volume of a cone") {
  // A cone has a third of ∫ (apex − x)·n over its base, here z = xy/2, so of ∫ 1 + xy/2.
  psiac::sampled_mesh<double, 3> cells;
  cells.add_cells(cell_shape::pyramid, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0.5}, {0, 1, 0}, {0, 0, 1}},
                  {{0, 1, 2, 3, 4}}, psiac::quadrature<double, 3>(cell_shape::pyramid, 2));
  CHECK_THAT(volume_of(cells), WithinAbs(1.0 / 3 + 1.0 / 24, 1e-15));
}

TEST_CASE("nodes may be uneven and in the caller's order") {
  psiac::cell_options<double, 2> options{.order = 8};
  std::vector<std::array<double, 2>> nodes;
  for (const double s : psiac::gauss_lobatto_nodes<double>(9)) {
    for (const double t : psiac::gauss_lobatto_nodes<double>(9)) {
      options.reference_nodes.push_back({s, t});
      nodes.push_back({(1 + s) * std::cos(t), (1 + s) * std::sin(t)});
      options.vertex_numbers.push_back(100 + std::ssize(options.vertex_numbers));
    }
  }
  std::vector<int> connectivity(81);
  std::iota(connectivity.begin(), connectivity.end(), 0);
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(cell_shape::quadrilateral, nodes, connectivity,
                  psiac::quadrature<double, 2>(cell_shape::quadrilateral, 12), options);
  CHECK_THAT(volume_of(cells), WithinAbs(1.5, 1e-12));  // one radian of a ring
  const auto vertices = samples_of(cells).vertices[0];
  CHECK(std::vector(vertices.begin(), vertices.end()) ==
        std::vector<std::int64_t>{100, 172, 108, 180});
}

TEST_CASE("shapes mix, in lists of any kind, with regions and either orientation") {
  const std::vector<float> flat{0, 0, 1, 0, 1, 1, 0, 1, 3, 0, 3, 1};
  const std::list<std::array<unsigned, 3>> triangles{{1, 4, 5}, {1, 2, 5}};
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(cell_shape::quadrilateral, flat, std::array{0, 1, 2, 3},
                  psiac::quadrature<double, 2>(cell_shape::quadrilateral, 2), {.regions = {7}});
  cells.add_cell({9}, {{5, 5}}, {0.25});
  cells.add_cells(cell_shape::triangle, flat, triangles,
                  psiac::quadrature<double, 2>(cell_shape::triangle, 1), {.regions = {8, 9}});
  CHECK(cells.cells() == 4);
  CHECK(samples_of(cells).regions == std::vector<std::int64_t>{7, 0, 8, 9});
  CHECK_THAT(volume_of(cells), WithinAbs(3.25, 1e-15));
  CHECK_THAT(cells.points().back()[0], WithinAbs(5.0 / 3, 1e-15));
}

TEST_CASE("a rule may hold a cell's corners, and a cell may have a collapsed edge") {
  psiac::quadrature_rule<double, 3> corners{
      psiac::lagrange_nodes<double, 3>(cell_shape::pyramid, 1), std::vector(5, 1.0 / 15)};
  psiac::sampled_mesh<double, 3> solid;
  solid.add_cells(cell_shape::pyramid, corners.points, {{0, 1, 2, 3, 4}}, corners);
  CHECK_THAT(volume_of(solid), WithinAbs(1.0 / 3, 1e-15));
  CHECK_THAT(solid.points()[4][2], WithinAbs(1, 1e-15));

  psiac::sampled_mesh<double, 2> flat;
  flat.add_cells(cell_shape::quadrilateral, {{0, 0}, {1, 0}, {0, 1}}, {{0, 1, 2, 2}},
                 {{{0, 0}, {1, 0}, {0, 1}, {1, 1}}, {0.25, 0.25, 0.25, 0.25}});
  CHECK_THAT(volume_of(flat), WithinAbs(0.5, 1e-15));
}

TEST_CASE("thin cells and cells far from the origin keep their volume") {
  psiac::sampled_mesh<float, 2> wall;
  wall.add_cells(cell_shape::triangle, {{9, 0}, {10, 0}, {9, 1e-12F}}, {{0, 1, 2}},
                 psiac::quadrature<float, 2>(cell_shape::triangle, 0));
  CHECK_THAT(wall.weights()[0], WithinRel(5e-13F, 1e-6F));

  const auto far = [](const cubes::point& x) { return cubes::point{x[0] + 1e9, x[1] - 1e9}; };
  CHECK_THAT(volume_of(cubes::make_mesh<2>(cell_shape::triangle, {4, 2, 4, far})),
             WithinAbs(1, 1e-14));
}
