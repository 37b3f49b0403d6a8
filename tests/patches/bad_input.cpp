// Bad input is refused with its cause, and no input gives values that are not finite.
#include <random>

#include "common.hpp"
#include "support/refusal.hpp"

TEST_CASE("A bad cell is refused by its number, and leaves the mesh as it was") {
  psiac::sampled_mesh<double, 2> mesh;
  mesh.add_cell({0, 1, 2}, {{0.2, 0.2}, {0.6, 0.2}, {0.2, 0.6}}, {0.1, 0.2, 0.2});
  const std::vector<point> two{{0, 0}, {1, 1}};
  check_refusal([&] { mesh.add_cell({1, 2}, two, {1.0}); }, {"cell 1", "2 points", "1 weights"});
  check_refusal([&] { mesh.add_cell({1, 2}, two, {1.0, -1.0}); }, {"cell 1", "no volume"});
  check_refusal([&] { mesh.add_cell({1, 2}, two, {-1.0, -1.0}); }, {"cell 1", "no volume"});
  check_refusal([&] { mesh.add_cell({1, 2}, {}, {}); }, {"cell 1", "no volume"});
  check_refusal([&] { mesh.add_cell({}, two, {1.0, 1.0}); }, {"cell 1", "no vertex"});
  check_refusal(
      [&] {
        mesh.add_cell({1, 2}, two, values{1, INFINITY});
      },
      {"cell 1", "weight inf at sample 1", "finite"});
  check_refusal(
      [&] {
        mesh.add_cell({1, 2}, {{0.0, 0.0}, {1.0, double(NAN)}}, {1.0, 1.0});
      },
      {"cell 1", "nan at sample 1", "finite"});
  check_refusal(
      [&] {
        mesh.add_cell({1, 2}, std::vector<values>{{0}}, {1.0});
      },
      {"cell 1", "1 coordinates", "2 axes"});
  CHECK(mesh.cells() == 1);
  CHECK(mesh.samples() == 3);

  mesh.add_cell({1, 2, 3}, {{0.1, 0.3}, {0.2, 0.6}, {0.3, 0.9}, {0.5, 1.5}}, {1.0, 1.0, 1.0, 1.0});
  check_refusal([&] { (void)filter(1, patch_size::compact).plan(mesh); }, {"cell 1", "no volume"});
}

TEST_CASE("A rule that is too coarse is refused") {
  const auto nodal = [](shape form) { return lattice::gauss_rule(2, form, 3); };
  const space cells(unit_mesh(2, shape::box, 5), 2, nodal);
  const auto mesh = cells.sampled<2>();
  check_refusal([&] { (void)filter(2).plan(mesh); }, {"cell 0", "rule", "9 points", "degree 6"});
  check_refusal([&] { (void)filter(3, patch_size::compact).plan(mesh, {.threads = 2}); },
                {"cell 0", "too coarse", "only to degree 2"});
  const values quartic = cells.values_of(ridges{4});
  CHECK(largest_difference(filter(2, patch_size::compact)(mesh, quartic), quartic) < 1e-12);
}

TEST_CASE("Bad options and arrays are refused before anything is written") {
  static_assert(std::same_as<decltype(psiac::patch_filter(2)), filter>);
  check_refusal([] { (void)filter(-1); }, {"degree is -1"});
  check_refusal([] { (void)filter(2, patch_size::none); }, {"compact, medium or wide"});
  psiac::sampled_mesh<double, 1> mesh;
  for (int i = 0; i < 4; ++i) mesh.add_cell({i, i + 1}, values{i + 0.25, i + 0.75}, {0.5, 0.5});
  const filter compact(1, patch_size::compact);
  check_refusal([&] { (void)compact.plan(mesh, {.threads = 0}); }, {"threads"});
  check_refusal([&] { (void)compact.plan(mesh, {.components = {0}}); }, {"0 components"});
  check_refusal([&] { (void)compact(mesh, values(7)); }, {"input has 7", "need 8"});

  const auto plan = compact.plan(mesh);
  values out(8, 5.0);
  check_refusal([&] { plan.apply(values(9), out); }, {"input has 9"});
  check_refusal([&] { plan.apply(values(8), std::span(out).first(6)); }, {"output has 6"});
  check_refusal([&] { plan.apply(out, out); }, {"overlaps"});
  CHECK(out == values(8, 5.0));
}

namespace {

/// A row of cells with random vertex numbers, regions, points and weights, of which some are
/// degenerate. A filter must refuse it by a cell's number, or keep linear data.
template <std::size_t D>
bool filters_random_cells(std::mt19937& random) {
  const auto below = [&](unsigned count) { return static_cast<int>(random() % count); };
  const auto uniform = [&] { return double(random()) / double(std::mt19937::max()); };
  const int degree = below(3), cells = 1 + below(D == 3 ? 10 : 24), size = below(4);
  const double unit = std::pow(10, below(41) - 20), thickness = std::pow(10, -below(5));
  const int oddity = below(12), odd_cell = below(cells);
  psiac::sampled_mesh<double, D> mesh;
  values u;
  try {
    for (int cell = 0; cell < cells; ++cell) {
      const int fault = cell == odd_cell ? oddity : -1;
      std::vector<point> points(fault == 0 ? below(4) : 30 + below(6));
      values weights;
      for (point& x : points) {
        const double spread = fault == 1 ? 0 : fault == 2 ? 1e4 : fault == 3 ? 1e-6 : 1;
        x = {unit * (cell % 5 + spread * uniform()), unit * spread * uniform(), unit * uniform()};
        x[1] = fault == 4 ? x[0] : thickness * (x[1] + unit * std::floor(cell / 5.0));
        weights.push_back(below(10) == 0 ? 0 : uniform() - (fault == 5 ? 0.3 : 0));
        u.push_back(1 + x[0] / unit);
      }
      if (fault == 6) weights.back() = NAN;
      mesh.add_cell({cell, cell + 1, below(cells), cell}, points, weights, fault == 7 ? 1 : 0);
    }
    if (degree == 0) u.assign(u.size(), 1);
    const auto result =
        (size == 0 ? filter(degree) : filter(degree, patch_size(size))).analyze(mesh, u);
    CHECK(largest_difference(result.values, u) <= 1e-6 * std::ranges::max(u));
    CHECK(std::ranges::all_of(result.gradients, [](double x) { return std::isfinite(x); }));
    CHECK(std::ranges::all_of(result.error_estimate, [](double x) { return std::isfinite(x); }));
    return true;
  } catch (const std::invalid_argument& refusal) {
    CHECK_THAT(refusal.what(), ContainsSubstring("psiac: cell "));
    return false;
  }
}

void check_random_cells(unsigned seeds) {
  unsigned filtered = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const auto run =
        std::array{filters_random_cells<1>, filters_random_cells<2>, filters_random_cells<3>};
    filtered += run[seed % 3](random) ? 1 : 0;
  }
  CHECK(filtered > seeds / 5);
  CHECK(filtered < seeds);
}

}  // namespace

TEST_CASE("Random and degenerate cells are filtered or refused") { check_random_cells(45); }

TEST_CASE("Many random and degenerate cells are filtered or refused", "[slow]") {
  check_random_cells(3000);
}
