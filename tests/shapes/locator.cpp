#include <cmath>
#include <limits>
#include <numeric>
#include <psiac/patches/detail/mesh/cell_locator.hpp>
#include <stdexcept>
#include <vector>

#include "cube_mesh.hpp"

namespace {

using cubes::point;
using psiac::cell_shape;
using locator = psiac::detail::patches::cell_locator<double>;

/// Thin, and turned against the axes.
template <std::size_t D>
point sheared(const point& x) {
  if (D == 1) return {3 - 2 * x[0]};
  return {3 + x[0] + x[1] / 1000, x[0] - x[1] / 1000 + x[2] / 3, D == 3 ? x[2] - x[0] : 0};
}

/// Quadratic, so cells of order 2 follow it exactly.
template <std::size_t D>
point curved(const point& x) {
  if (D == 1) return {x[0] + x[0] * x[0]};
  return {x[0] + 0.3 * x[1] * x[1], x[1] + 0.3 * x[0] * (x[1] - x[0]),
          D == 3 ? x[2] + 0.3 * x[0] * x[0] : 0};
}

struct findings {
  int lost = 0;       ///< points of the cells, corners included, that were not found
  int misplaced = 0;  ///< samples found in another cell
  int accepted = 0;   ///< points outside the mesh that were found
};

/// `outside` is in units of a cell.
template <std::size_t D>
void check_locator(const psiac::sampled_mesh<double, D>& cells, cell_shape shape,
                   const cubes::recipe& recipe, double outside) {
  const locator found(samples_of(cells));
  const auto nodes = cubes::images<D>(shape, recipe, psiac::lagrange_nodes<double, D>(shape, 2));
  const auto samples = cubes::images<D>(
      shape, recipe, psiac::quadrature<double, D>(shape, recipe.rule_degree).points);
  const auto cell_of = [&](std::size_t i, const auto& list) {
    return static_cast<std::ptrdiff_t>(i * cells.cells() / list.size());
  };
  findings count;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    count.lost += found.find(nodes[i]) < 0 || !found.holds(cell_of(i, nodes), nodes[i]);
  }
  for (std::size_t i = 0; i < samples.size(); i += 5) {
    count.misplaced += found.find(samples[i]) != cell_of(i, samples);
  }
  for (std::size_t a = 0; a < D; ++a) {
    for (const double along : {0.0, 0.3, 0.5, 0.9}) {
      for (const double beyond : {-outside / recipe.count, 1 + outside / recipe.count}) {
        point x{along, D > 1 ? 1 - along : 0, D > 2 ? along * along : 0};
        x[a] = beyond;
        count.accepted += found.find(recipe.bend(x)) >= 0;
      }
    }
  }
  CHECK(count.lost == 0);
  CHECK(count.misplaced == 0);
  CHECK(count.accepted == 0);
  CHECK_FALSE(found.holds(0, nodes.back()));
}

}  // namespace

TEST_CASE("cells from nodes are located exactly") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    for (const cubes::recipe& recipe :
         {cubes::recipe{3, 1, 2, sheared<D>}, cubes::recipe{D == 3 ? 2 : 3, 2, 2, curved<D>}}) {
      CAPTURE(recipe.order);
      check_locator(cubes::make_mesh<D>(shape, recipe), shape, recipe, 1e-5);
    }
  });
}

TEST_CASE("a rule gives away a straight simplex and any box, and roughly every other cell") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    const bool is_box = shape == cell_shape::quadrilateral || shape == cell_shape::hexahedron;
    const bool is_cloud = shape >= cell_shape::prism;
    for (const int degree : {2, 4}) {
      CAPTURE(degree);
      const int count = D == 3 ? 2 : 3;
      const cubes::recipe straight{count, 1, degree, sheared<D>},
          bent{count, 2, degree + 2, curved<D>};
      check_locator(cubes::by_rules_alone(cubes::make_mesh<D>(shape, straight)), shape, straight,
                    is_cloud ? 1 : 1e-3);
      if (D == 3 && degree > 2) continue;
      INFO("curved");
      check_locator(cubes::by_rules_alone(cubes::make_mesh<D>(shape, bent)), shape, bent,
                    is_box   ? 1e-5
                    : D == 3 ? 1.25
                             : 0.5);
    }
  });
}

TEST_CASE("rules that show little of a cell still find it") {
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cell({0}, {{0.5, 0}, {0.5, 0.5}, {0, 0.5}, {9, 9}}, {1.0 / 6, 1.0 / 6, 1.0 / 6, 0.0});
  cells.add_cell({1}, {{5.5, 0.5}}, {1});
  const locator found(samples_of(cells));
  for (const point& x : {point{0, 0}, point{1, 0}, point{0, 1}}) CHECK(found.find(x) == 0);
  for (const point& x : {point{5, 0}, point{6, 0}, point{5.5, 1}}) CHECK(found.find(x) == 1);
  for (const double x : {9.0, 2.5, 1e300, std::numeric_limits<double>::quiet_NaN()}) {
    CHECK(found.find({x, x}) == -1);
    CHECK_FALSE(found.holds(0, {x, x}));
  }
  CHECK(locator(samples_of(psiac::sampled_mesh<double, 2>())).find({}) == -1);
}

TEST_CASE("collapsed corners and thin curved layers are located") {
  // A quarter disc in polar coordinates, with its rings crowded at the rim.
  const auto polar = [](const point& x) {
    const double radius = 1 - std::pow(1 - x[0], 6);
    return point{radius * std::cos(1.5 * x[1]), radius * std::sin(1.5 * x[1])};
  };
  const cubes::recipe recipe{4, 6, 2, polar};
  const auto cells = cubes::make_mesh<2>(cell_shape::quadrilateral, recipe);
  const locator found(samples_of(cells));
  const auto points = cells.points();
  for (std::size_t i = 0; i < points.size(); ++i) {
    CHECK(found.find({points[i][0], points[i][1]}) == static_cast<std::ptrdiff_t>(i / 4));
  }
  CHECK(found.find({0, 0}) % 4 == 0);
  CHECK(found.find({-1e-4, -1e-4}) == -1);
}

TEST_CASE("the boundaries of wildly curved cells are found") {
  const auto shape = cell_shape::quadrilateral;
  const auto boundary = psiac::lagrange_nodes<double, 2>(shape, 16);
  const psiac::quadrature_rule<double, 2> dense{boundary, std::vector(289, 1.0 / 289)};
  std::vector<int> connectivity(16);
  std::iota(connectivity.begin(), connectivity.end(), 0);
  int valid = 0, lost = 0;
  for (int trial = 0, n = 0; trial < 60; ++trial) {
    auto nodes = psiac::lagrange_nodes<double, 2>(shape, 3);
    for (auto& node : nodes) {
      for (double& x : node) x += 0.06 * std::sin(std::pow(++n, 2));
    }
    psiac::sampled_mesh<double, 2> cell;
    try {
      cell.add_cells(shape, nodes, connectivity, dense, {.order = 3});
    } catch (const std::invalid_argument&) {  // It folds over.
      continue;
    }
    ++valid;
    const locator found(samples_of(cell));
    const auto points = cell.points();
    for (int i = 0; i < 64; ++i) lost += found.find({points[i][0], points[i][1]}) != 0;
  }
  CHECK(valid > 20);
  CHECK(lost == 0);
}

TEST_CASE("a search meets few cells of a graded, stretched and turned mesh") {
  const auto bend = [](const point& x) { return sheared<2>({x[0] * x[0], std::pow(x[1], 3)}); };
  const auto cells = cubes::make_mesh<2>(cell_shape::triangle, {40, 1, 0, bend});
  std::vector<std::ptrdiff_t> all(cells.cells());
  std::iota(all.begin(), all.end(), 0);
  const psiac::detail::shapes::body_tree<double> tree(samples_of(cells), all, 0);
  std::size_t met = 0;
  for (const auto& [x, y] : cells.points()) {
    const point at{x, y};
    tree.boxes.search({&at, 1}, [&](std::ptrdiff_t) { return ++met == 0; });
  }
  CHECK(met < 5 * cells.cells());
}
