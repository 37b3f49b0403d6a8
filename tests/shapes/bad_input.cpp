#include <limits>
#include <psiac/patches/sampled_mesh.hpp>
#include <vector>

#include "support/refusal.hpp"

namespace {

using psiac::cell_shape;
using plane_mesh = psiac::sampled_mesh<double, 2>;
using plane_nodes = std::vector<std::array<double, 2>>;
using rows = std::vector<std::vector<int>>;

const plane_nodes square{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.1, 0.1}};

void add(plane_mesh& cells, cell_shape shape, const rows& connectivity,
         const psiac::cell_options<double, 2>& options = {}, const plane_nodes& nodes = square) {
  cells.add_cells(shape, nodes, connectivity, psiac::quadrature<double, 2>(shape, 2), options);
}

}  // namespace

TEST_CASE("bad cells are named, and leave the mesh as it was") {
  using enum cell_shape;
  plane_mesh cells, expected;
  add(cells, triangle, {{0, 1, 2}});
  const auto refuses =
      [&](cell_shape shape, const rows& connectivity, std::initializer_list<std::string> words,
          const psiac::cell_options<double, 2>& options = {}, const plane_nodes& nodes = square) {
        check_refusal([&] { add(cells, shape, connectivity, options, nodes); }, words);
        CHECK(cells.cells() == 1);
        CHECK(cells.samples() == 4);
      };
  refuses(triangle, {{0, 2, 3}, {0, 5, 1}}, {"cell 2", "node number 5", "5 nodes"});
  refuses(triangle, {{0, -1, 1}}, {"cell 1", "node number -1"});
  refuses(triangle, {{0, 2, 3}, {0, 4, 2}}, {"cell 2", "degenerate"});
  refuses(triangle, {{0, 1, 1}}, {"cell 1", "degenerate"});
  refuses(quadrilateral, {{0, 1, 2, 3}, {0, 1, 3, 2}}, {"cell 2", "inverted"});
  refuses(quadrilateral, {{0, 1, 4, 3}}, {"cell 1", "inverted"});
  refuses(triangle, {{0, 2, 3}, {0, 1, 2, 3}}, {"cell 2", "4 nodes", "triangle of order 1 has 3"});
  refuses(triangle, {{0, 1, 2}}, {"cell 1", "order 2 has 6"}, {.order = 2});
  refuses(triangle, {{0, 1, 2}}, {"order is 0"}, {.order = 0});
  refuses(triangle, {{0, 1, 2}}, {"2 regions for 1 cells"}, {.regions = {1, 2}});
  refuses(triangle, {{0, 1, 2}}, {"1 vertex numbers for 5 nodes"}, {.vertex_numbers = {1}});
  refuses(triangle, {{0, 1, 2}}, {"5 reference nodes", "has 3"}, {.reference_nodes = square});
  refuses(triangle, {{0, 1, 2}}, {"corner (0, 0, 0)"},
          {.reference_nodes = {{-1, -1}, {1, -1}, {-1, 1}}});
  refuses(triangle, {}, {"do not determine"},
          {.order = 2, .reference_nodes = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.25, 0}, {0, 0.5}}});
  refuses(triangle, {{0, 1, 2}}, {"node 2 of cell 1", "nan"}, {},
          {{0, 0}, {1, 0}, {0, std::numeric_limits<double>::quiet_NaN()}});
  refuses(triangle, {{0, 1, 2}}, {"cell 1", "finite"}, {}, {{0, 0}, {1e200, 0}, {0, 1e200}});
  check_refusal([&] { cells.add_cell({1}, {{0, 0}, {1, 1}}, {1}); }, {"cell 1", "2 points"});

  add(cells, triangle, {{0, 2, 3}});
  add(expected, triangle, {{0, 1, 2}, {0, 2, 3}});
  CHECK(cells.points() == expected.points());
  CHECK(cells.weights() == expected.weights());
  CHECK(samples_of(cells).vertices.items() == 6);
  CHECK(samples_of(cells).controls.items() == 12);
  CHECK(samples_of(cells).degrees == std::vector{-1, -1});
}

TEST_CASE("a shape, a rule and the lists must fit each other") {
  using enum cell_shape;
  plane_mesh cells;
  auto rule = psiac::quadrature<double, 2>(triangle, 2);
  check_refusal([] { psiac::quadrature<double, 2>(prism, 2); }, {"prism has 3 axes"});
  check_refusal([] { psiac::quadrature<double, 2>(triangle, -1); }, {"degree is -1"});
  check_refusal([] { psiac::lagrange_nodes<double, 2>(cell_shape{7}, 1); }, {"shape", "7"});
  check_refusal(
      [&] {
        cells.add_cells(quadrilateral, square, {{0, 1, 2, 3}}, rule);
      },
      {"weights sum to", "quadrilateral has the volume 1"});
  check_refusal(
      [&] {
        cells.add_cells(triangle, square, std::vector{0, 1, 2, 3}, rule);
      },
      {"4 node numbers", "needs 3"});
  check_refusal(
      [&] {
        cells.add_cells(triangle, std::vector(7, 0.0), {{0, 1, 2}}, rule);
      },
      {"7 coordinates"});
  rule.points.pop_back();
  check_refusal(
      [&] {
        cells.add_cells(triangle, square, {{0, 1, 2}}, rule);
      },
      {"3 points and 4 weights"});
  CHECK(cells.cells() == 0);
}

TEST_CASE("degrees and periods are checked") {
  plane_mesh cells;
  add(cells, cell_shape::triangle, {{0, 1, 2}, {0, 2, 3}});
  cells.set_degree(1, 3);
  check_refusal<std::out_of_range>([&] { cells.set_degree(2, 1); }, {"no cell 2"});
  check_refusal([&] { cells.set_degree(0, -1); }, {"cell 0", "-1"});
  check_refusal([&] { cells.set_degree(1, 17); }, {"cell 1", "17"});
  CHECK(samples_of(cells).degrees == std::vector{-1, 3});

  check_refusal([&] { cells.add_period({0, 0}); }, {"period 0", "zero"});
  check_refusal([&] { cells.add_period({1, std::numeric_limits<double>::infinity()}); }, {"inf"});
  cells.add_period({0.1, 0.3});
  check_refusal([&] { cells.add_period({-0.3, -0.9}); }, {"period 1", "independent"});
  cells.add_period({1e-20, 0});
  check_refusal([&] { cells.add_period({0, 1}); }, {"2 periods already"});
  CHECK(samples_of(cells).periods.size() == 2);
}
