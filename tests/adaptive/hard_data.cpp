#include "support.hpp"

namespace {

void check_sweep(std::size_t axes, unsigned first_seed, unsigned last_seed) {
  for (const trials::kind data : trials::every_kind) {
    for (unsigned seed = first_seed; seed < last_seed; ++seed) {
      CAPTURE(trials::name_of(data), axes, seed);
      const trials::trial::harm harm = trials::random_trial(data, axes, seed).adaptive_harm();
      CHECK(harm.largest <= 1.5);
      CHECK(harm.local <= 2);
    }
  }
}

}  // namespace

TEST_CASE("no kind of data gets much worse than DG, as a whole or in a cell") {
  check_sweep(1, 0, 8);
  check_sweep(2, 0, 2);
}

TEST_CASE("the same holds for every degree from 0 to 16", "[slow]") {
  check_sweep(1, 8, 161);
  check_sweep(2, 2, 23);
}

TEST_CASE("an exact kink and an exact step come back to rounding") {
  const auto kink = [](double x) { return std::abs(x - 0.8); };
  CHECK(max(trials::trial({trials::projected(unit_interval(30), 6, kink)}).adaptive_errors()) <
        1e-14);
  const auto step = [](double x) { return x < 0.8 ? 1 : 0.1; };
  CHECK(max(trials::trial({trials::projected(unit_interval(20), 3, step)}).adaptive_errors()) <
        1e-14);
}

TEST_CASE("a wave with 1.5 cells to a wavelength gets better, where the kernel erases it") {
  const auto f = [](double x) { return std::cos(12 * std::numbers::pi * x); };
  const trials::trial coarse({trials::projected(psiac::periodic(unit_interval(9)), 8, f)});
  CHECK(max(coarse.adaptive_errors()) < max(coarse.dg_errors()) / 4);
  CHECK(max(coarse.linear_errors()) > 0.9);
}

TEST_CASE("a shock gets no overshoot beyond DG's own, wherever it lies") {
  const std::vector points{0.0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.0};
  for (const int d : {0, 1, 2, 3, 4}) {
    for (double at = 0.0125; at < 1; at += 0.0375) {
      CAPTURE(d, at);
      const trials::profile data = trials::projected(
          unit_interval(20), d, [at](double x) { return x < at ? 1 : 0; }, at);
      const auto [low, high] = std::ranges::minmax(data.dg_values(points));
      const auto [our_low, our_high] =
          std::ranges::minmax(applied(trials::adaptive_filter(d).plan(data.mesh, points), data.u));
      CHECK(our_low >= low - 1e-13);
      CHECK(our_high <= high + 1e-13);
    }
  }
}

TEST_CASE("an oblique front on a grid does no harm, and the rest of the grid gains") {
  const std::vector meshes{unit_interval(24), unit_interval(20)};
  const std::vector points{0.1, 0.4, 0.9};
  const auto u = on_nodes(meshes, psiac::gauss_nodes<double>(3), wave_and_front),
             exact = on_nodes(meshes, points, wave_and_front);
  const auto out = applied(
      psiac::adaptive_filter(psiac::gauss(2)).plan(psiac::grid(meshes[0], meshes[1]), points), u);
  const auto beyond = on_nodes(
      meshes, points, [](double x, double y, double) { return std::abs(x + 0.2 * y - 0.71); });
  double worst = 0, worst_dg = 0, far = 0, far_dg = 0;
  for (std::size_t i = 0; i < out.size(); ++i) {
    const auto along_x = psiac::basis_values(psiac::gauss(2), points[i % 3]),
               along_y = psiac::basis_values(psiac::gauss(2), points[i / 3 % 3]);
    double dg = -exact[i];
    for (std::size_t k = 0; k < 9; ++k) dg += along_x[k % 3] * along_y[k / 3] * u[i - i % 9 + k];
    worst = std::max(worst, std::abs(out[i] - exact[i]));
    worst_dg = std::max(worst_dg, std::abs(dg));
    if (beyond[i] < 0.2) continue;
    far = std::max(far, std::abs(out[i] - exact[i]));
    far_dg = std::max(far_dg, std::abs(dg));
  }
  CHECK(worst <= 1.5 * worst_dg);
  CHECK(far < far_dg / 3);
}

TEST_CASE("a NaN stays in its cell, and the others take what does not read it") {
  for (const double bad :
       {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity()}) {
    for (const std::size_t cell : {0U, 1U, 17U, 39U}) {
      CAPTURE(bad, cell);
      trials::profile data = trials::wave(40, 3, 1, 1);
      const std::vector<double> dg = trials::trial({data}).dg_errors();
      data.u[4 * cell + 3] = bad;
      const std::vector<double> errors = trials::trial({data}).adaptive_errors();
      const auto smooth = trials::adaptive_filter(3)(data.mesh, data.u);
      for (std::size_t other = 0; other < 40; ++other) {
        CAPTURE(other);
        CHECK(std::isfinite(errors[other]) == (other != cell));
        CHECK(std::isfinite(smooth(data.mesh.position(other, 0.4))) == (other != cell));
        if (other != cell)
          CHECK(errors[other] <= (other + 2 < cell || other > cell + 2 ? 0.5 : 1.01) * max(dg));
      }
    }
  }

  const std::vector meshes{unit_interval(12), unit_interval(11)};
  auto u = on_nodes(meshes, psiac::gauss_nodes<double>(3), wave_and_front);
  u[9 * 40 + 4] = std::numeric_limits<double>::quiet_NaN();
  const auto out = applied(
      psiac::adaptive_filter(psiac::gauss(2)).plan(psiac::grid(meshes[0], meshes[1]), {0.3}), u);
  for (std::size_t cell = 0; cell < out.size(); ++cell)
    CHECK(std::isnan(out[cell]) == (cell == 40));
}
