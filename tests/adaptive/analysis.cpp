// What the plans of both filters offer beside `apply`.
#include <complex>

#include "support.hpp"
#include "support/allocations.hpp"
#include "support/refusal.hpp"

namespace {

template <class Check>
void for_both_filters(const psiac::basis& basis, const Check& check) {
  check(psiac::filter(basis));
  check(psiac::adaptive_filter(basis));
}

}  // namespace

TEST_CASE("an analysis holds what the plans and the functions give, in every layout") {
  const std::vector meshes{unit_interval(13), psiac::periodic(graded_interval(6))};
  const psiac::grid plane(meshes[0], meshes[1]);
  const std::vector<double> nodes = psiac::gauss_nodes<double>(3), points{0.1, 0.7};
  const std::vector fields{
      on_nodes(meshes, nodes, wave_and_front),
      on_nodes(meshes, nodes, [](double x, double, double) { return std::exp(x); })};
  for_both_filters(psiac::gauss(2), [&](const auto& filter) {
    const std::vector<double> estimate = interleaved<double>(
        {filter(plane, fields[0]).error_estimate(), filter(plane, fields[1]).error_estimate()},
        plane.cells(), psiac::layout::per_cell);
    for (const psiac::layout layout : every_layout) {
      const psiac::plan_options<2> options{.components = {2, layout}};
      const std::vector<double> u = interleaved(fields, plane.cells(), layout);
      const psiac::plan<double, 2> values = filter.plan(plane, points, options),
                                   slopes = filter.gradient_plan(plane, points, options);
      const psiac::grid_result<double> result = slopes.analyze(u);
      CHECK(result.values == applied(values, u));
      CHECK(result.gradients == applied(slopes, u));
      CHECK(largest_difference(result.error_estimate, estimate) < 1e-15);
      CHECK(values(u) == result.values);
      CHECK(values.error_estimate(u) == result.error_estimate);
    }
  });
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  CHECK(adaptive.analyze(plane, fields[0], points).sizes == adaptive(plane, fields[0]).sizes());
}

TEST_CASE("in 1D the gradient is the derivative, for complex data too") {
  const auto mesh = unit_interval(12);
  const std::complex factor(3.0, 4.0);
  const auto u =
      sampled([&](double x) { return factor * x * x; }, mesh, psiac::gauss_nodes<double>(3));
  for_both_filters(psiac::gauss(2), [&](const auto& filter) {
    CHECK(std::abs(filter(mesh, u).gradient(0.3)[0] - 0.6 * factor) < 1e-12);
    const auto result = filter.analyze(mesh, u, {0.5});
    CHECK(std::abs(result.gradients[1] - 0.25 * factor) < 1e-12);
    CHECK(max(result.error_estimate) < 1e-13);
  });
}

TEST_CASE("a plan on a block analyzes its own cells, if its ghosts suffice") {
  const auto mesh = graded_interval(40);
  const auto u = on_nodes({mesh}, psiac::gauss_nodes<double>(3), wave_and_front);
  const std::vector<std::size_t> own = cells_in({{15, 31}}, {40});
  const auto estimate = [&](const auto& filter, const std::vector<double>& points) {
    const auto plan = filter.plan(mesh, points, {.block = psiac::cell_range{15, 31}});
    return plan.analyze(cells_of(u, 40, own), cells_of(u, 40, plan.ghost_cells())).error_estimate;
  };
  for_both_filters(psiac::gauss(2), [&](const auto& filter) {
    CHECK(estimate(filter, {0.0, 0.5, 1.0}) == cells_of(filter(mesh, u).error_estimate(), 40, own));
    check_refusal([&] { (void)filter.plan(mesh, {0.5}).analyze(std::vector(7, 0.0)); },
                  {"7 values"});
  });
  check_refusal([&] { estimate(psiac::filter(psiac::gauss(2)), {}); }, {"reads cell", "ghost"});
}

TEST_CASE("bytes follow the weights that a plan stores") {
  for_both_filters(psiac::gauss(1), [&](const auto& filter) {
    const auto bytes = [&](const auto& mesh) { return filter.plan(mesh, {0.2, 0.5, 0.7}).bytes(); };
    CHECK(bytes(unit_interval(100)) == bytes(unit_interval(1'000'000)));
    // A cell's own weights have at least one for each point and each of five neighbours.
    const auto graded = graded_interval(600);
    CHECK(bytes(graded) > bytes(graded_interval(100)) + 500 * 3 * 5 * sizeof(double));
    CHECK(bytes(graded) < bytes_allocated_by([&] { bytes(graded); }));
  });
}
