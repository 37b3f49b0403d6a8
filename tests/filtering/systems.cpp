#include "support/arrangement.hpp"

namespace {

template <class Domain>
void check_system(const Domain& domain, std::size_t cells) {
  sampler random(30);
  const psiac::filter<double> filter(psiac::gauss(2));
  const std::vector points{0.1, 0.7};
  const auto scalar_plan = filter.plan(domain, points);
  for (const int count : {1, 2, 5, 11}) {
    std::vector<std::vector<double>> data;
    std::vector<std::vector<double>> expected;
    for (int c = 0; c < count; ++c) {
      data.push_back(random.reals(scalar_plan.input_size()));
      expected.push_back(applied(scalar_plan, data.back()));
    }
    for (const psiac::layout layout : every_layout) {
      CAPTURE(count, layout);
      const auto plan = filter.plan(domain, points, {.components = {count, layout}});
      CHECK(largest_difference(applied(plan, interleaved(data, cells, layout)),
                               interleaved(expected, cells, layout)) < 1e-11);
    }
  }
}

}  // namespace

TEST_CASE("a plan filters each component of a system as it would alone, in every layout") {
  const auto uneven = psiac::nonuniform_mesh(converted<double>(sampler(31).breaks(15)));
  check_system(unit_cells<double>(700), 700);
  check_system(psiac::periodic(unit_cells<double>(3)), 3);
  check_system(psiac::with_jumps(unit_cells<double>(30), std::vector{11.0}), 30);
  check_system(uneven, 15);
  check_system(psiac::grid(uneven, psiac::periodic(unit_cells<double>(4))), 60);
  const auto ring = psiac::periodic(unit_cells<double>(2));
  check_system(psiac::grid(ring, unit_cells<double>(8), ring), 32);
}

TEST_CASE("a system gives one filtered function for each component") {
  sampler random(32);
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = unit_cells<double>(10);
  const auto grid = psiac::grid(unit_cells<double>(5), psiac::periodic(unit_cells<double>(2)));
  const std::vector on_mesh{random.reals(20), random.reals(20), random.reals(20)};
  const std::vector on_grid{random.reals(40), random.reals(40), random.reals(40)};
  for (const psiac::layout layout : every_layout) {
    const auto lines = filter(mesh, interleaved(on_mesh, 10, layout), psiac::components{3, layout});
    const auto sheets =
        filter(grid, interleaved(on_grid, 10, layout), psiac::components{3, layout});
    REQUIRE((lines.size() == 3 && sheets.size() == 3));
    for (std::size_t c = 0; c < 3; ++c) {
      CAPTURE(layout, c);
      CHECK(sampled(lines[c], mesh, {0.3}) == sampled(filter(mesh, on_mesh[c]), mesh, {0.3}));
      CHECK(sheets[c]({2.2, 0.4}) == filter(grid, on_grid[c])({2.2, 0.4}));
    }
  }
}
