// The result at points of the caller's own: from a function, and from a plan.
#include <random>

#include "common.hpp"
#include "support/refusal.hpp"

namespace {

using place = std::array<double, 2>;

/// The square's corners, and points all over it.
std::vector<place> probes(int count) {
  std::mt19937 random;
  std::vector<place> points{{0, 0}, {1, 0}, {0, 1}, {1, 1}};
  const auto uniform = [&] { return double(random()) / double(std::mt19937::max()); };
  while (std::ssize(points) < count) points.push_back({uniform(), uniform()});
  return points;
}

}  // namespace

TEST_CASE("The function and its gradient are right anywhere in the mesh") {
  const space cells(unit_mesh(2, shape::simplex, 7, 0.25), 1);
  const values u = cells.projection_of(ridges{3});
  for (const filter& any : {filter(1), filter(1, patch_size::medium)}) {
    const auto smooth = any.function(cells.sampled<2>(), u);
    for (const auto& [x, y] : probes(30)) {
      CHECK_THAT(smooth({x, y}), WithinAbs(ridges{3}({x, y, 0}), 1e-11));
      const auto [along_x, along_y] = smooth.gradient({x, y});
      CHECK(largest_difference(values{along_x, along_y}, ridges{3}.gradients({{x, y, 0}}, 2)) <
            1e-9);
    }
  }
}

TEST_CASE(
    "Where a cell keeps its data, the function is DG's polynomial, on either side of a face") {
  // Boxes hold x²y², which lies beyond the total degree d + 1.
  const auto sides = [](const point& x) {
    return (x[0] < 0.5 ? 1 : -2) * (1 + std::pow(x[0] * x[1], 2));
  };
  const space cells(unit_mesh(2, shape::box, 2), 2);
  const auto smooth = filter(2).function(cells.sampled<2>(), cells.values_of(sides));
  CHECK(smooth.sizes() == std::vector(4, patch_size::none));
  CHECK_THAT(smooth(2, {0.5, 1}), WithinAbs(1.25, 1e-12));
  CHECK_THAT(smooth(3, {0.5, 1}), WithinAbs(-2.5, 1e-12));
  CHECK_THAT(smooth.gradient(3, {0.5, 1})[1], WithinAbs(-1, 1e-11));
}

TEST_CASE("On long curved quadrilaterals the function gains at the corners too") {
  lattice::mesh annulus = unit_mesh(2, shape::box, 12);
  annulus.bend = [](const point& x) {
    return point{(1 + x[0]) * std::cos(1.5 * x[1]) / 2, (1 + x[0]) * std::sin(1.5 * x[1]) / 2, 0};
  };
  const auto ripple = [](const point& x) {
    return std::sin(2 * std::numbers::pi * (x[0] + 0.4 * x[1])) * std::cos(3 * x[1]);
  };
  const space cells(annulus, 3), corners(annulus, 3, [](shape /*box*/) {
    return lattice::rule{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, {1, 1, 1, 1}};
  });
  const auto smooth = filter(3).function(cells.sampled<2>(), cells.projection_of(ripple));
  values filtered;
  for (std::size_t cell = 0; cell < annulus.cells.size(); ++cell) {
    const values own = smooth.values(cell, std::span(corners.points).subspan(4 * cell, 4));
    filtered.insert(filtered.end(), own.begin(), own.end());
  }
  const values exact = corners.values_of(ripple);
  CHECK(corners.distance(corners.projection_of(ripple), exact) / corners.distance(filtered, exact) >
        5);
}

TEST_CASE("Functions, and plans with points apart, agree with the results at the samples") {
  const space cells(unit_mesh(2, shape::simplex, 6, 0.25), 1);
  const auto mesh = cells.sampled<2>();
  values u = noisy_projection(cells, wave);
  const values front =
      cells.projection_of([](const point& x) { return wave(x) + (x[0] > 0.4 ? 1 : 0); });
  u.insert(u.end(), front.begin(), front.end());
  const filter any(1, {.conserve = true});
  const psiac::patch_options system{.components = {2, psiac::layout::whole_arrays}};
  const auto expected = any.analyze(mesh, u, system);

  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < mesh.samples(); ++i) owners.push_back(i / 9);
  CHECK(largest_difference(any.plan(mesh, cells.points, system)(u), expected.values) < 1e-12);
  CHECK(largest_difference(any.gradient_plan(mesh, owners, cells.points, system)(u),
                           expected.gradients) < 1e-10);

  const auto smooth = any.function(mesh, u, system);
  CHECK(smooth.sizes() == expected.sizes);
  CHECK(smooth.error_estimate() == expected.error_estimate);
  for (std::size_t i = 0; i < mesh.samples(); i += 7) {
    const place x{cells.points[i][0], cells.points[i][1]};
    CHECK(smooth.cell_at(x) == owners[i]);
    CHECK_THAT(smooth.component(1)(x), WithinAbs(expected.values[mesh.samples() + i], 1e-12));
  }
}

TEST_CASE("A plan serves any number of points in one cell, point by point") {
  const space cell(unit_mesh(2, shape::box, 1), 1);
  values u;
  for (const point& x : cell.points) u.insert(u.end(), {x[0] * x[1], 2 - x[0]});
  values expected;
  for (const auto& [x, y] : probes(600)) expected.insert(expected.end(), {x * y, 2 - x});
  const auto plan = filter(1).plan(cell.sampled<2>(), probes(600), {.components = {2}});
  CHECK(largest_difference(plan(u), expected) < 1e-14);
}

TEST_CASE("A function serves any number of points in one cell at once") {
  const space cell(unit_mesh(2, shape::box, 1), 1);
  const auto product = [](const point& x) { return x[0] * x[1]; };
  const auto smooth = filter(1).function(cell.sampled<2>(), cell.values_of(product));
  values products, slopes;
  for (const auto& [x, y] : probes(600)) {
    products.push_back(x * y);
    slopes.insert(slopes.end(), {y, x});
  }
  CHECK(largest_difference(smooth.values(0, probes(600)), products) < 1e-14);
  CHECK(largest_difference(smooth.gradients(0, probes(600)), slopes) < 1e-13);
  CHECK(smooth.values(0, {}).empty());
}

TEST_CASE("A point outside the mesh or its cell is refused") {
  const space cells(unit_mesh(2, shape::simplex, 4), 1);
  const auto mesh = cells.sampled<2>();
  const auto smooth = filter(1).function(mesh, cells.values_of(wave));
  check_refusal<std::domain_error>(
      [&] {
        (void)smooth({1.001, 0.5});
      },
      {"(1.001, 0.5)", "outside the mesh"});
  check_refusal<std::domain_error>([&] { (void)smooth(0, {0.9, 0.9}); }, {"outside cell 0"});
  check_refusal<std::domain_error>([&] { (void)smooth.values(0, probes(4)); }, {"outside cell 0"});
  check_refusal<std::domain_error>([&] { (void)smooth({NAN, 0.5}); }, {"finite"});
  check_refusal<std::out_of_range>([&] { (void)smooth(32, {0.5, 0.5}); }, {"no cell 32"});
  check_refusal<std::out_of_range>([&] { (void)smooth.component(1); }, {"no component 1"});
  const std::vector<place> points{{0.5, 0.5}, {0.5, -1}};
  check_refusal<std::domain_error>([&] { (void)filter(1).plan(mesh, points); }, {"(0.5, -1)"});
  check_refusal([&] { (void)filter(1).plan(mesh, std::vector{3}, points); },
                {"2 output points", "1 cells"});
}
