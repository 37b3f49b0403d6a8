#include <complex>

#include "support.hpp"
#include "support/allocations.hpp"
#include "support/refusal.hpp"

namespace {

/// Exact for every fit up to d = 3.
constexpr int rule_points = 7;
const std::vector<double> rule_nodes = psiac::gauss_nodes<double>(rule_points);

/// Over the cells first .. last − 1 along x, and all others, from the values at `rule_nodes`.
double integral(const std::vector<psiac::mesh<double>>& meshes, const std::vector<double>& values,
                std::size_t first, std::size_t last) {
  const std::vector<double> rule = psiac::gauss_weights<double>(rule_points);
  std::vector<double> weights{1};
  std::size_t cells = 1;
  for (const auto& mesh : meshes) {
    std::vector<double> along;
    for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
      const bool counts = cells > 1 || (first <= cell && cell < last);
      for (const double weight : rule) along.push_back(counts ? weight * mesh.width(cell) : 0);
    }
    weights = trials::product(weights, cells, along, mesh.cells());
    cells *= mesh.cells();
  }
  REQUIRE(weights.size() == values.size());
  return static_cast<double>(
      std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0L));
}

/// A density of 1e-6 and 1, after DG without a limiter has moved it.
trials::profile moved_slab(std::size_t cells, int d) {
  const auto f = [](double x) { return x > 0.3 && x < 0.75 ? 1 : 1e-6; };
  return trials::advected(trials::projected(unit_interval(cells), d, f, 0.3), 0.07,
                          trials::flux::upwind);
}

psiac::adaptive_filter<double> keeping(int d, const psiac::constraints& keep) {
  return psiac::adaptive_filter(psiac::legendre(d), keep);
}

}  // namespace

TEST_CASE("conservation keeps every cell's integral") {
  for (const int d : {0, 1, 2, 3}) {
    CAPTURE(d);
    trials::profile data =
        trials::projected(graded_interval(14), d, [](double x) { return std::sin(8 * x); });
    const std::vector<double> before = data.dg_values(rule_nodes),
                              after = keeping(d, {.conserve = true})
                                          .plan(data.mesh, rule_nodes)(data.u),
                              drifting =
                                  trials::adaptive_filter(d).plan(data.mesh, rule_nodes)(data.u);
    double drift = 0;
    for (std::size_t cell = 0; cell < 14; ++cell) {
      const auto mass = [&](const auto& values) {
        return integral({data.mesh}, values, cell, cell + 1);
      };
      CHECK_THAT(mass(after), WithinAbs(mass(before), 1e-15));
      drift = std::max(drift, std::abs(mass(drifting) - mass(before)));
    }
    CHECK((d == 0 || drift > 1e-10));
  }
}

TEST_CASE("bounds hold everywhere, alone or with each region's integral") {
  const psiac::bounds range{1e-6, 1};
  for (const int d : {1, 2, 3}) {
    for (const bool conserve : {false, true}) {
      CAPTURE(d, conserve);
      const auto adaptive = keeping(d, {conserve, {range}});
      trials::profile line = moved_slab(20, d);
      line.mesh = psiac::with_jumps(psiac::periodic(line.mesh), {0.15, 0.6});
      REQUIRE(std::ranges::min(line.dg_values(rule_nodes)) < -0.01);
      const auto smooth = adaptive(line.mesh, line.u);
      const auto [low, high] =
          std::ranges::minmax(sampled(smooth, line.mesh, trials::sample_points(25)));
      CHECK((low >= range.lower && high <= range.upper));
      const std::vector<double> values = sampled(smooth, line.mesh, rule_nodes);
      CHECK(largest_difference(values, adaptive.plan(line.mesh, rule_nodes)(line.u)) < 1e-13);
      CHECK(largest_difference(sampled_derivative(smooth, 1, line.mesh, {0.4}),
                               adaptive.gradient_plan(line.mesh, {0.4})(line.u)) < 1e-11);

      const plane_data plane{line, moved_slab(8, d)};
      const std::vector<double> out = adaptive.plan(plane.grid(), rule_nodes)(plane.u());
      CHECK((std::ranges::min(out) >= range.lower && max(out) <= range.upper));
      if (!conserve) continue;

      const std::vector<double> dg = line.dg_values(rule_nodes),
                                dg_plane = plane.product(dg, plane.y.dg_values(rule_nodes));
      for (const auto& [first, last] : {std::pair{3U, 12U}, {0U, 20U}}) {
        CHECK_THAT(integral({line.mesh}, values, first, last),
                   WithinAbs(integral({line.mesh}, dg, first, last), 1e-15));
        CHECK_THAT(integral({line.mesh, plane.y.mesh}, out, first, last),
                   WithinAbs(integral({line.mesh, plane.y.mesh}, dg_plane, first, last), 1e-15));
      }
    }
  }
}

TEST_CASE("the limiter finds a minimum between all points, in 3D too") {
  // (x + y/2 − z/3 − 0.4)² + (x − y)² + (z − 0.3)² has the least value 0.
  const auto f = [](double x, double y, double z) {
    return std::pow(x + y / 2 - z / 3 - 0.4, 2) + std::pow(x - y, 2) + std::pow(z - 0.3, 2);
  };
  const std::vector cube(3, unit_interval(1));
  const double average =
      1.0 / 6 + 37.0 / 300 + (1 + 1.0 / 4 + 1.0 / 9) / 12 + std::pow(11.0 / 60, 2);
  const psiac::adaptive_filter adaptive(psiac::gauss(2), {true, {{.lower = 0.1}}});
  const auto smooth = adaptive(psiac::grid(cube[0], cube[1], cube[2]),
                               on_nodes(cube, psiac::gauss_nodes<double>(3), f));
  CHECK_THAT(smooth({1, 0, 1}),
             WithinAbs(average + (average - 0.1) / average * (f(1, 0, 1) - average), 1e-12));
}

TEST_CASE(
    "on smooth data that touch their bounds, the constraints cost under a tenth of the gain") {
  const std::vector<double> points = trials::sample_points(4);
  for (const int d : {1, 2, 3}) {
    for (const auto flux : {trials::flux::upwind, trials::flux::central}) {
      const plane_data data{trials::wave(24, d, 1, 0.3, flux),
                            trials::wave(20, d, 1, 0.01, flux, 1)};
      const auto error = [&](const psiac::constraints& keep) {
        return distance(keeping(d, keep).plan(data.grid(), points)(data.u()), data.exact(points));
      };
      const double free = error({});
      CAPTURE(d, flux);
      CHECK(error({.conserve = true}) < 1.1 * free);
      CHECK(error({.bounds = {{-1, 1}}}) <= free);
      CHECK(error({true, {{-1, 1}}}) < 1.1 * free);
    }
  }
}

TEST_CASE("the mass that a front's overshoot frees leaves the smooth parts alone") {
  const auto f = [](double x) { return x < 0.5 ? 0.5 + 0.2 * std::sin(12 * x) : x < 0.75 ? 1 : 0; };
  const trials::profile data =
      trials::advected(trials::projected(unit_interval(80), 2, f), 0.03, trials::flux::upwind);
  const auto error = [&](const psiac::constraints& keep) {
    return std::abs(keeping(2, keep)(data.mesh, data.u)(0.3) - data.exact(0.3));
  };
  CHECK(error({true, {{0, 1}}}) < 1e-9 + 1.1 * error({}));
}

TEST_CASE("each component has its own bounds, in every layout and scalar") {
  const trials::profile slab = moved_slab(20, 2);
  const std::vector points{0.0, 0.6};
  const psiac::constraints both{true, {{}, {.lower = 1e-6}}};
  for (const psiac::layout layout : every_layout) {
    const std::vector<double> u = interleaved<double>({slab.u, slab.u}, 20, layout);
    CHECK(
        keeping(2, both).plan(slab.mesh, points, {.components = {2, layout}, .threads = 2})(u) ==
        interleaved<double>({keeping(2, {true}).plan(slab.mesh, points)(slab.u),
                             keeping(2, {true, {both.bounds[1]}}).plan(slab.mesh, points)(slab.u)},
                            20, layout));
    const auto smooth = keeping(2, both)(slab.mesh, u, {2, layout});
    CHECK(std::ranges::min(sampled(smooth[0], slab.mesh, points)) < 0);
    CHECK(std::ranges::min(sampled(smooth[1], slab.mesh, points)) >= 1e-6);
  }
  // The float nearest to 1e-6 lies below it.
  const psiac::adaptive_filter<float> single(psiac::legendre(2), {true, {{.lower = 1e-6}}});
  CHECK(std::ranges::min(single.plan(slab.mesh, points)(converted<float>(slab.u))) >= 1e-6);
}

TEST_CASE("a NaN stays in its cell under constraints") {
  trials::profile slab = moved_slab(20, 2);
  slab.u[3 * 11] = std::numeric_limits<double>::quiet_NaN();
  const std::vector<double> out = keeping(2, {true, {{0, 1}}}).plan(slab.mesh, {0.5})(slab.u);
  for (std::size_t cell = 0; cell < 20; ++cell)
    CHECK((out[cell] >= 0 && out[cell] <= 1) == (cell != 11));
}

TEST_CASE("either constraint alone lets a plan allocate nothing") {
  const trials::profile slab = moved_slab(20, 2);
  std::vector<double> out(20);
  for (const psiac::constraints& keep : {psiac::constraints{true}, {false, {{0, 1}}}}) {
    const auto plan = keeping(2, keep).plan(slab.mesh, {0.5});
    CHECK(bytes_allocated_by([&] { plan.apply(slab.u, out); }) == 0);
  }
}

TEST_CASE("constraints that cannot hold are refused by their cause, before anything is written") {
  const auto mesh = psiac::with_jumps(unit_interval(4), {0.5});
  const std::vector<double> u{1, 2, -3, 1};
  std::vector<double> out(4, 7.0);
  const auto positive = keeping(0, {true, {{.lower = 0}}});
  check_refusal([] { keeping(0, {.bounds = {{}, {2, 1}}}); }, {"component 1", "2 and 1"});
  check_refusal(
      [&] {
        (void)keeping(0, {.bounds = {{}, {0, 1}}}).plan(mesh, {0.5});
      },
      {"2 components", "have 1"});
  check_refusal([&] { positive.plan(mesh, {0.5}).apply(u, out); },
                {"component 0", "cell 2 is -1", "below the lower bound 0"});
  check_refusal([&] { positive(mesh, u); }, {"cell 2"});
  check_refusal([&] { positive(mesh, std::vector<std::complex<double>>(4)); }, {"complex"});
  CHECK(out == std::vector(4, 7.0));

  // Without the jump there is mass enough, but a block cannot reach it.
  const std::vector<double> moved = positive.plan(unit_interval(4), {0.5})(u);
  CHECK_THAT(std::accumulate(moved.begin(), moved.end(), 0.0), WithinAbs(1, 1e-14));
  const auto part = positive.plan(unit_interval(4), {0.5}, {.block = psiac::cell_range{2, 4}});
  check_refusal(
      [&] {
        (void)part(std::vector{-3.0, 1.0}, cells_of(u, 4, part.ghost_cells()));
      },
      {"-3 in cell 2", "block"});
}
