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
  check_refusal<std::domain_error>([&] { (void)smooth({NAN, 0.5}); }, {"finite"});
  check_refusal<std::out_of_range>([&] { (void)smooth(32, {0.5, 0.5}); }, {"no cell 32"});
  check_refusal<std::out_of_range>([&] { (void)smooth.component(1); }, {"no component 1"});
  const std::vector<place> points{{0.5, 0.5}, {0.5, -1}};
  check_refusal<std::domain_error>([&] { (void)filter(1).plan(mesh, points); }, {"(0.5, -1)"});
  check_refusal([&] { (void)filter(1).plan(mesh, std::vector{3}, points); },
                {"2 output points", "1 cells"});
}
