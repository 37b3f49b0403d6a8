#include <algorithm>
#include <cmath>
#include <map>
#include <psiac/patches/detail/mesh/seams.hpp>
#include <set>
#include <utility>
#include <vector>

#include "cube_mesh.hpp"
#include "support/refusal.hpp"

namespace {

using cubes::point;
using psiac::cell_shape;
using psiac::detail::patches::check_periods;
using psiac::detail::patches::seam_pairs;
using pair_list = std::vector<std::pair<std::ptrdiff_t, std::ptrdiff_t>>;

/// Flat and leaning, so that the periods are oblique.
point leaning(const point& x) { return {x[0] + 0.4 * x[1], x[1] / 100, x[2]}; }

/// The first period is stretched by this many cells.
template <std::size_t D>
psiac::sampled_mesh<double, D> with_periods(psiac::sampled_mesh<double, D> cells,
                                            const cubes::recipe& recipe, double error = 0) {
  for (std::size_t a = 0; a < D; ++a) {
    point unit{};
    unit[a] = a == 0 ? 1 + error / recipe.count : 1;
    std::array<double, D> period{};
    std::copy_n(recipe.bend(unit).begin(), D, period.begin());
    cells.add_period(period);
  }
  return cells;
}

/// The cells with corners that differ by whole periods.
template <std::size_t D>
pair_list pairs_by_corners(cell_shape shape, int count) {
  const auto reference = psiac::lagrange_nodes<double, D>(shape, 1);
  const auto corners = cubes::images<D>(shape, {count}, reference);
  std::map<point, std::vector<std::size_t>> alike;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    point wrapped = corners[i];
    for (double& x : wrapped) x -= std::floor(x);
    alike[wrapped].push_back(i);
  }
  std::set<pair_list::value_type> pairs;
  for (const auto& [place, list] : alike) {
    for (const std::size_t i : list) {
      for (const std::size_t j : list) {
        if (i < j && corners[i] != corners[j])
          pairs.emplace(i / reference.size(), j / reference.size());
      }
    }
  }
  return {pairs.begin(), pairs.end()};
}

/// The unit square as two strips of quadrilaterals, with 3 and 5 rows, so that no faces match.
psiac::sampled_mesh<double, 2> two_strips(const cubes::mapping& bend, int right_region = 0) {
  psiac::sampled_mesh<double, 2> cells;
  for (const int side : {0, 1}) {
    const int rows = 3 + 2 * side;
    for (int row = 0; row < rows; ++row) {
      std::vector<point> nodes;
      for (const auto& [x, y] : psiac::lagrange_nodes<double, 2>(cell_shape::quadrilateral, 1)) {
        nodes.push_back(bend({(side + x) / 2, (row + y) / rows}));
      }
      cells.add_cells(cell_shape::quadrilateral, nodes, {{0, 1, 2, 3}},
                      psiac::quadrature<double, 2>(cell_shape::quadrilateral, 2),
                      {.regions = {side == 1 ? right_region : 0}});
    }
  }
  return cells;
}

}  // namespace

TEST_CASE("the pairs across seams are those whose corners meet, and few more") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    const cubes::recipe recipe{D == 3 ? 3 : 6, 1, 2, leaning};
    const pair_list expected = pairs_by_corners<D>(shape, recipe.count);
    const auto noded = cubes::make_mesh<D>(shape, recipe);
    for (const bool by_rule : {false, true}) {
      CAPTURE(by_rule);
      const auto cells = with_periods(by_rule ? cubes::by_rules_alone(noded) : noded, recipe);
      const pair_list pairs = seam_pairs(samples_of(cells));
      CHECK(std::ranges::includes(pairs, expected));
      const bool is_cloud = by_rule && shape >= cell_shape::prism;
      CHECK(double(pairs.size()) <= (is_cloud ? 1.8 : 1) * double(expected.size()));
      CHECK_NOTHROW(check_periods(samples_of(cells)));
    }
  });
}

TEST_CASE("the sides of a seam need not match, and regions stay apart") {
  const auto wavy = [](const point& x) { return point{x[0] + 0.1 * std::sin(3 * x[1]), x[1]}; };
  auto cells = two_strips(wavy);
  cells.add_period({1, 0});
  CHECK(seam_pairs(samples_of(cells)) ==
        pair_list{{0, 3}, {0, 4}, {1, 4}, {1, 5}, {1, 6}, {2, 6}, {2, 7}});
  CHECK_NOTHROW(check_periods(samples_of(cells)));

  auto materials = two_strips(wavy, 1);
  materials.add_period({-1, 0});
  CHECK(seam_pairs(samples_of(materials)).empty());
  CHECK_NOTHROW(check_periods(samples_of(materials)));
}

TEST_CASE("any basis of the periods will do, if sums of them reach the neighbours") {
  auto cells = cubes::make_mesh<2>(cell_shape::triangle, {4}), wrong = cells;
  cells.add_period({1, 0});
  cells.add_period({1, 1});
  CHECK_NOTHROW(check_periods(samples_of(cells)));
  wrong.add_period({1.1, 0});
  wrong.add_period({1.1, 1});
  check_refusal([&] { check_periods(samples_of(wrong)); }, {"period 0 is too long"});
}

TEST_CASE("a period that misses by a hundredth of a cell is refused, where outlines are known") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    const cubes::recipe recipe{2, 1, 2, leaning};
    const auto noded = cubes::make_mesh<D>(shape, recipe);
    for (const bool by_rule : {false, true}) {
      const auto check = [&](double error) {
        const auto cells =
            with_periods(by_rule ? cubes::by_rules_alone(noded) : noded, recipe, error);
        check_periods(samples_of(cells));
      };
      const bool is_cloud = by_rule && shape >= cell_shape::prism;
      CAPTURE(by_rule);
      CHECK_NOTHROW(check(1e-5));
      for (const double error : {is_cloud ? -0.7 : -0.01, -1.0}) {
        check_refusal([&] { check(error); }, {"period 0 is too short", "overlaps cell"});
      }
      for (const double error : {is_cloud ? 2 : 0.01, 50.0}) {
        check_refusal([&] { check(error); }, {"period 0 is too long", "touches cell"});
      }
    }
  });
}

TEST_CASE("only the cells at the ends are near a seam") {
  auto cells = cubes::make_mesh<2>(cell_shape::quadrilateral, {10});
  cells.add_period({0, 1});
  const auto ranges = psiac::detail::patches::ranges_along_periods(samples_of(cells));
  psiac::detail::patches::period_range<double> whole;
  for (const auto& range : ranges) whole.include(range);
  for (std::size_t cell = 0; cell < 100; ++cell) {
    CHECK(near_seam(ranges[cell], whole, 1) == (cell < 10 || cell >= 90));
  }
}
