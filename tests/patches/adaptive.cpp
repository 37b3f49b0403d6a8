// The adaptive filter helps smooth data, and its choices follow the data alone.
#include "common.hpp"

TEST_CASE("Smooth data get better, and their error is estimated", "[slow]") {
  const space cells(unit_mesh(2, shape::simplex, 12, 0.25), 2);
  const values u = cells.projection_of(wave), exact = cells.values_of(wave);
  const auto result = filter(2).analyze(cells.sampled<2>(), u);
  CHECK(cells.distance(result.values, exact) < cells.distance(u, exact) / 100);
  CHECK(std::ranges::count(result.sizes, patch_size::none) <= 6);
  CHECK_THAT(total(result.error_estimate), WithinRel(cells.distance(u, exact), 0.01));
}

TEST_CASE("Smooth data get better on cells of every shape", "[slow]") {
  for (const int d : {1, 2, 3}) {
    CAPTURE(d);
    CHECK(gain<1>(filter(d), {unit_mesh(1, shape::box, 30, 0.3), d}, wave) > 500);
    CHECK(gain<2>(filter(d), {unit_mesh(2, shape::simplex, 20, 0.25), d}, wave) > 200);
    CHECK(gain<2>(filter(d), {unit_mesh(2, shape::box, 28), d}, wave) > 60);
  }
  CHECK(gain<3>(filter(2), {unit_mesh(3, shape::simplex, 5, 0.2), 2}, wave) > 20);
  CHECK(gain<3>(filter(2), {unit_mesh(3, shape::box, 9), 2}, wave) > 2.3);
}

TEST_CASE("A cell that keeps its data has their gradient, and the largest estimates") {
  const space cells(unit_mesh(2, shape::simplex, 8, 0.25), 2);
  const auto side = [](const point& x) { return x[0] < 0.5 ? 1.0 : -2.0; };
  const values u = cells.values_of([&](const point& x) { return side(x) * (2 + ridges{2}(x)); });
  const auto result = filter(2).analyze(cells.sampled<2>(), u);
  values expected = ridges{2}.gradients(cells.points, 2);
  for (std::size_t i = 0; i < expected.size(); ++i) expected[i] *= side(cells.points[i / 2]);
  CHECK(largest_difference(result.gradients, expected) < 1e-9);
  const auto worst =
      std::ranges::max_element(result.error_estimate) - result.error_estimate.begin();
  CHECK(result.sizes[worst] == patch_size::none);
  CHECK(std::abs(cells.points[cells.starts[worst]][0] - 0.5) < 0.16);
}

TEST_CASE("The choice depends on neither the data's scale nor their offset, and keeps a NaN") {
  const space cells(unit_mesh(2, shape::simplex, 9, 0.25), 1);
  const auto plan = filter(1).plan(cells.sampled<2>());
  values u =
      cells.projection_of([](const point& x) { return wave(x) + (x[0] + x[1] > 1.5 ? 1 : 0); });
  const std::vector<patch_size> sizes = plan.sizes(u);
  CHECK(std::ranges::min(sizes) == patch_size::none);
  CHECK(std::ranges::max(sizes) > patch_size::none);
  for (const auto& [factor, offset] : {std::pair{1e-250, 0.0}, {-1e250, 0.0}, {1.0, 1e6}}) {
    values other = u;
    for (double& value : other) value = factor * value + offset;
    CHECK(plan.sizes(other) == sizes);
  }

  for (const double bad : {NAN, INFINITY}) {
    u[cells.starts[30] + 2] = bad;
    values out(u.size());
    plan.apply(u, out);
    CHECK(!std::isfinite(out[cells.starts[30] + 2]));
    CHECK(std::ranges::count_if(out, [](double x) { return !std::isfinite(x); }) == 1);
    CHECK(std::ranges::max(plan.sizes(u)) > patch_size::none);
    CHECK(std::ranges::count_if(plan.error_estimate(u),
                                [](double x) { return !std::isfinite(x); }) == 1);
  }
}
