// Conservation, bounds, periods, and a degree for each cell.
#include "common.hpp"
#include "support/refusal.hpp"

namespace {

/// Over the samples left of x = ½, or right of it.
double integral_of_half(const space& cells, const values& u, bool is_left) {
  long double sum = 0;
  for (std::size_t i = 0; i < u.size(); ++i) {
    if ((cells.points[i][0] < 0.5) == is_left) sum += cells.weights[i] * u[i];
  }
  return double(sum);
}

void check_integrals(const space& cells, const values& filtered, const values& u) {
  for (const bool is_left : {true, false}) {
    CHECK_THAT(integral_of_half(cells, filtered, is_left),
               WithinAbs(integral_of_half(cells, u, is_left), 2e-16));
  }
}

space two_materials(int count, int d) {
  lattice::mesh mesh = unit_mesh(2, shape::simplex, count, 0.25);
  for (lattice::cell& cell : mesh.cells) cell.region = cell.centre()[0] < 0.5 ? 4 : -9;
  return {mesh, d};
}

/// It touches its least value along lines.
double density(const point& x) { return 1e-6 + std::pow(wave(x), 2); }

double tiled_wave(const point& x) { return std::sin(2 * std::numbers::pi * (x[0] + x[1]) + 1); }

}  // namespace

TEST_CASE("Each component keeps its integral over each region, and its own bounds") {
  const space cells = two_materials(10, 1);
  const values wavy = noisy_projection(cells, wave), dense = noisy_projection(cells, density);
  values u = wavy;
  u.insert(u.end(), dense.begin(), dense.end());
  const psiac::constraints keep{.conserve = true, .bounds = {{}, {1e-6, 1 + 1e-6}}};
  const psiac::patch_options system{.components = {2, psiac::layout::whole_arrays}, .threads = 2};
  CHECK(std::ranges::min(filter(1)(cells.sampled<2>(), dense)) < -1e-4);
  for (const filter& any : {filter(1, keep), filter(1, patch_size::medium, keep)}) {
    const values out = any(cells.sampled<2>(), u, system);
    const values first(out.begin(), out.begin() + std::ssize(wavy)),
        second(out.begin() + std::ssize(wavy), out.end());
    check_integrals(cells, first, wavy);
    check_integrals(cells, second, dense);
    CHECK(std::ranges::min(first) < -0.9);
    CHECK(std::ranges::min(second) >= 1e-6);
    CHECK(std::ranges::max(second) <= 1 + 1e-6);
    CHECK(any.plan(cells.sampled<2>(), {.components = system.components})(u) == out);
  }
}

TEST_CASE("On smooth data, bounds and conservation cost little of the gain", "[slow]") {
  const space cells = two_materials(32, 2);
  const values u = noisy_projection(cells, density), exact = cells.values_of(density);
  const auto error_with = [&](const psiac::constraints& keep) {
    return cells.distance(filter(2, keep)(cells.sampled<2>(), u), exact);
  };
  const double free = error_with({});
  CHECK(free < cells.distance(u, exact) / 5);
  CHECK(error_with({.conserve = true}) < 1.05 * free);
  CHECK(error_with({.bounds = {{.lower = 1e-6}}}) < 1.01 * free);
  CHECK(error_with({.conserve = true, .bounds = {{.lower = 1e-6}}}) < 1.05 * free);
}

TEST_CASE("At a front whose data overshoot, bounds and conservation hold together") {
  const space cells = two_materials(10, 2);
  const values u =
      cells.projection_of([](const point& x) { return x[1] > 0.3 + 0.4 * x[0] ? 1 : 0; });
  const values out = filter(2, {.conserve = true, .bounds = {{0, 1}}})(cells.sampled<2>(), u);
  CHECK(std::ranges::min(u) < -0.1);
  CHECK(std::ranges::min(out) >= 0);
  CHECK(std::ranges::max(out) <= 1);
  check_integrals(cells, out, u);
}

TEST_CASE("Constraints that cannot hold are refused before anything is written") {
  const space cells = two_materials(4, 1);
  const auto mesh = cells.sampled<2>();
  check_refusal(
      [] {
        (void)filter(1, {.bounds = {{}, {2, 1}}});
      },
      {"component 1", "bounds 2 and 1"});
  check_refusal(
      [&] {
        (void)filter(1, {.bounds = {{}, {}}}).plan(mesh);
      },
      {"bounds for 2", "have 1"});
  const auto plan = filter(1, {.conserve = true, .bounds = {{.lower = 0}}}).plan(mesh);
  values out(plan.output_size(), 7);
  const values u = cells.values_of([](const point& x) { return x[0] < 0.5 ? 1 : -1; });
  check_refusal([&] { plan.apply(u, out); }, {"component 0", "region -9", "cell 4", "mean"});
  CHECK(out == values(out.size(), 7));
}

TEST_CASE("With periods, patches cross the seams", "[slow]") {
  const space cells(unit_mesh(2, shape::simplex, 24), 2);
  const values u = cells.projection_of(tiled_wave), exact = cells.values_of(tiled_wave);
  auto tiled = cells.sampled<2>();
  tiled.add_period({1, 0});
  tiled.add_period({0, 1});
  for (const filter& any : {filter(2), filter(2, patch_size::wide)}) {
    const values open = any(cells.sampled<2>(), u), closed = any(tiled, u);
    CHECK(cells.distance(closed, exact) < cells.distance(open, exact) / 1.2);
    CHECK(largest_difference(closed, exact) < largest_difference(open, exact) / 2);
  }
  const auto smooth = filter(2).function(tiled, u);
  CHECK_THAT(smooth({-2.69, 5.42}), WithinAbs(smooth({0.31, 0.42}), 1e-12));

  auto wrong = cells.sampled<2>();
  wrong.add_period({0.9, 0});
  check_refusal([&] { (void)filter(2).plan(wrong); }, {"too short", "cell"});
}

TEST_CASE("Cells of mixed degrees gain as those of the lower degree do", "[slow]") {
  const lattice::mesh mesh = unit_mesh(2, shape::simplex, 32, 0.25);
  const auto rule = [](shape form) { return lattice::gauss_rule(2, form, 5); };
  const space low(mesh, 2, rule), high(mesh, 3, rule);
  const values rough = noisy_projection(low, wave), fine = noisy_projection(high, wave);
  const values exact = low.values_of(wave);
  const double uniform = low.distance(filter(2)(low.sampled<2>(), rough), exact);
  for (const bool is_in_zones : {false, true}) {
    auto cells = low.sampled<2>();
    values u = fine;
    for (std::size_t cell = 0; cell < cells.cells(); ++cell) {
      if (is_in_zones ? mesh.cells[cell].centre()[0] > 0.5 : cell * cell % 7 < 2) continue;
      cells.set_degree(cell, 2);
      std::copy(&rough[low.starts[cell]], rough.data() + low.starts[cell + 1],
                &u[low.starts[cell]]);
    }
    CAPTURE(is_in_zones, low.distance(u, exact));
    CHECK(low.distance(filter(3)(cells, u), exact) < uniform);
  }

  auto coarse = space(mesh, 1).sampled<2>();
  coarse.set_degree(17, 3);
  check_refusal([&] { (void)filter(1).plan(coarse); }, {"cell 17", "too coarse", "degree 3"});
}
