#include "support.hpp"
#include "support/allocations.hpp"
#include "support/refusal.hpp"

TEST_CASE("a plan gives the function's values and derivatives") {
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  const std::vector<double> nodes = psiac::gauss_nodes<double>(3), points{0.1, 0.5, 0.8};
  for (const auto& mesh : {unit_interval(1100), graded_interval(30),
                           psiac::periodic(unit_interval(2)), psiac::periodic(graded_interval(25)),
                           psiac::with_jumps(unit_interval(20), {0.1, 0.3, 0.7})}) {
    const auto u = on_nodes({mesh}, nodes, wave_and_front);
    const auto smooth = adaptive(mesh, u);
    for (const int order : {0, 1, 3, 9}) {
      CAPTURE(mesh.cells(), order);
      const auto plan = adaptive.plan(mesh, points, {.derivative = order});
      CHECK(plan.sizes(u) == smooth.sizes());
      CHECK(largest_difference(applied(plan, u), sampled_derivative(smooth, order, mesh, points)) <
            1e-12 * std::pow(20.0 * mesh.cells(), order));
    }
  }

  const std::vector meshes{unit_interval(70), psiac::periodic(graded_interval(9))};
  const psiac::grid plane(meshes[0], meshes[1]);
  const auto u = on_nodes(meshes, nodes, wave_and_front);
  const auto smooth = adaptive(plane, u);
  const auto slopes = applied(
      adaptive.gradient_plan(plane, {0.3}, {.components = {1, psiac::layout::whole_arrays}}), u);
  std::vector<double> expected;
  for (const std::size_t a : {0U, 1U}) {
    const auto along = on_nodes(meshes, {0.3}, [&](double x, double y, double) {
      return smooth.gradient({x, y})[a];
    });
    expected.insert(expected.end(), along.begin(), along.end());
  }
  CHECK(largest_difference(slopes, expected) < 1e-9);
}

TEST_CASE("derivatives of resolved data are those of the solution") {
  const trials::profile data =
      trials::projected(graded_interval(24), 3, [](double x) { return std::sin(3 * x); });
  const auto smooth = trials::adaptive_filter(3)(data.mesh, data.u);
  for (const double x : {0.0, 0.37, 1.0}) {
    CHECK_THAT(smooth.derivative(x), WithinAbs(3 * std::cos(3 * x), 1e-7));
    CHECK_THAT(smooth.derivative(x, 2), WithinAbs(-9 * std::sin(3 * x), 1e-5));
  }
}

TEST_CASE("threads, ranges and blocks give the bits of the whole plan") {
  const psiac::adaptive_filter adaptive(psiac::gauss(1));
  const std::vector<double> nodes = psiac::gauss_nodes<double>(2), points{0.2, 0.8};
  const std::vector meshes{psiac::with_jumps(unit_interval(20), {0.7}),
                           psiac::periodic(graded_interval(9)), unit_interval(4)};
  const psiac::grid cube(meshes[0], meshes[1], meshes[2]);
  const auto u = on_nodes(meshes, nodes, wave_and_front);
  const auto whole = adaptive.plan(cube, points);
  const auto expected = applied(whole, u);
  CHECK(applied(adaptive.plan(cube, points, {.threads = 3}), u) == expected);

  for (const psiac::block<3>& block : {psiac::block<3>{{{3, 14}, {0, 2}, {1, 4}}},
                                       {{{19, 20}, {8, 9}, {0, 1}}},
                                       {{{5, 5}, {0, 9}, {0, 4}}}}) {
    const auto own = cells_in({block.begin(), block.end()}, {20, 9, 4});
    const auto part = adaptive.plan(cube, points, {.block = block});
    const auto mine = cells_of(u, cube.cells(), own),
               ghosts = cells_of(u, cube.cells(), part.ghost_cells());
    std::vector<double> out(part.output_size()), some(expected.size());
    part.apply(mine, ghosts, out);
    CHECK(out == cells_of(expected, cube.cells(), own));
    CHECK(part.sizes(mine, ghosts) == cells_of(whole.sizes(u), cube.cells(), own));
    whole.apply(u, some, block);
    CHECK(cells_of(some, cube.cells(), own) == out);
    CHECK(std::cmp_equal(std::ranges::count(some, 0.0), some.size() - out.size()));
  }

  const auto ring = psiac::periodic(unit_interval(1500));
  const auto line = on_nodes({ring}, nodes, wave_and_front);
  const auto end = adaptive.plan(ring, points, {.block = psiac::cell_range{1, 1200}});
  std::vector<double> out(end.output_size());
  end.apply(cells_of(line, 1500, cells_in({{1, 1200}}, {1500})),
            cells_of(line, 1500, end.ghost_cells()), out);
  CHECK(out ==
        cells_of(applied(adaptive.plan(ring, points), line), 1500, cells_in({{1, 1200}}, {1500})));
}

TEST_CASE(
    "an adaptive plan allocates nothing when applied, and its size ignores a uniform mesh's") {
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  const auto check = [&](const auto& domain, const std::vector<psiac::mesh<double>>& meshes) {
    const auto plan = adaptive.plan(domain, {0.2, 0.7});
    const auto u = on_nodes(meshes, psiac::gauss_nodes<double>(3), wave_and_front);
    std::vector<double> out(plan.output_size());
    CHECK(bytes_allocated_by([&] { plan.apply(u, out); }) == 0);
  };
  const auto even = unit_interval(12), graded = graded_interval(7);
  check(even, {even});
  check(graded, {graded});
  check(psiac::grid(even, graded), {even, graded});
  check(psiac::grid(graded, graded, even), {graded, graded, even});

  const auto set_up = [&](std::size_t cells) {
    return bytes_allocated_by([&] { (void)adaptive.plan(unit_interval(cells), {0.5}); });
  };
  CHECK(set_up(100) == set_up(100'000'000));
}

TEST_CASE("the adaptive filter refuses bad input by its cause") {
  const psiac::adaptive_filter adaptive(psiac::legendre(1));
  const auto mesh = unit_interval(5);
  std::vector<double> u(10), out(5, 7.0);
  check_refusal([] { psiac::adaptive_filter(psiac::legendre(17)); }, {"degree", "17"});
  check_refusal([&] { adaptive(mesh, out); }, {"5 values", "need 10"});
  check_refusal([&] { (void)adaptive.plan(mesh, {0.5}).sizes(out); }, {"5 values", "need 10"});
  check_refusal([&] { adaptive.plan(mesh, {0.5, 0.6}).apply(u, u); }, {"overlaps"});
  check_refusal([&] { adaptive.plan(mesh, {0.5, 0.6}).apply(u, out); }, {"the output"});
  check_refusal([&] { (void)adaptive.plan(mesh, {0.5}, {.derivative = -1}); }, {"negative"});
  check_refusal([&] { (void)adaptive(mesh, u).derivative(0.5, -1); }, {"negative"});
  check_refusal<std::domain_error>([&] { (void)adaptive.plan(mesh, {1.5}); }, {"reference cell"});
  check_refusal<std::domain_error>([&] { adaptive(mesh, u)(1.5); }, {"outside the domain"});
  CHECK(out == std::vector(5, 7.0));
}
