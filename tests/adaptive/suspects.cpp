#include "support.hpp"

TEST_CASE("no cell is suspect where the filter helps") {
  for (const int d : {1, 2, 3}) {
    CAPTURE(d);
    CHECK(trials::trial({trials::wave(40, d, 1, 1)}).suspect_cells().empty());
    CHECK(
        trials::trial({trials::wave(40, d, 1, 1, trials::flux::central)}).suspect_cells().empty());
    CHECK(trials::trial({trials::wave(30, d, 1, 1), trials::wave(32, d, 1, 0.5)})
              .suspect_cells()
              .empty());
    CHECK(trials::trial(
              {trials::projected(graded_interval(50), d, [](double x) { return std::sin(4 * x); })})
              .suspect_cells()
              .empty());
  }
}

TEST_CASE("rounding makes no cell suspect, amplified or not") {
  for (const int d : {0, 2, 6}) {
    CAPTURE(d);
    const auto f = [d](double x) { return 1000 + std::pow(x, d); };
    CHECK(trials::trial({trials::projected(unit_interval(25), d, f)}).suspect_cells().empty());
  }
  const std::vector<double> ones(14 * 14 * 14 * 27, 1.0);
  const auto edge = graded_interval(14);
  CHECK(psiac::filter(psiac::gauss(2), psiac::srv)(psiac::grid(edge, edge, edge), ones)
            .suspect_cells()
            .empty());
}

TEST_CASE("the cells that a step spoils are suspect, in order, until it is named") {
  for (const int d : {1, 2, 3}) {
    trials::profile step =
        trials::projected(unit_interval(40), d, [](double x) { return x < 0.5 ? 1 : 0; });
    for (const trials::trial& one :
         {trials::trial({step}),
          trials::trial(
              {trials::projected(unit_interval(70), d, [](double) { return 1; }), step})}) {
      std::vector<std::size_t> spoiled;
      const std::vector<double> errors = one.linear_errors();
      for (std::size_t cell = 0; cell < errors.size(); ++cell) {
        if (errors[cell] > 1e-10) spoiled.push_back(cell);
      }
      CAPTURE(d, errors.size());
      CHECK(!spoiled.empty());
      CHECK(one.suspect_cells() == spoiled);
    }
    step.mesh = psiac::with_jumps(step.mesh, {0.5});
    CHECK(trials::trial({step}).suspect_cells().empty());
  }
}

TEST_CASE("a wave that the kernel erases makes every cell suspect") {
  trials::profile coarse = trials::wave(9, 8, 6, 0.1);
  coarse.mesh = psiac::periodic(coarse.mesh);
  CHECK(trials::trial({coarse}).suspect_cells().size() == 9);
}

TEST_CASE("the cells that a NaN reaches are suspect") {
  trials::profile data = trials::wave(40, 1, 1, 1);
  data.u[40] = std::numeric_limits<double>::quiet_NaN();
  CHECK(trials::trial({data}).suspect_cells() == std::vector<std::size_t>{18, 19, 20, 21, 22});
}

TEST_CASE("harm of ten times DG's error is always named", "[slow]") {
  int harmful = 0;
  for (const trials::kind data : trials::every_kind) {
    for (unsigned seed = 0; seed < 115; ++seed) {
      if (seed % 23 > 11) continue;  // The higher degrees take long to set up.
      const trials::trial one = trials::random_trial(data, seed < 92 ? 1 : 2, seed);
      if (!one.fits_linear_filter() || max(one.linear_errors()) < 10 * max(one.dg_errors()) + 1e-5)
        continue;
      CAPTURE(trials::name_of(data), seed);
      CHECK(!one.suspect_cells().empty());
      ++harmful;
    }
  }
  CHECK(harmful > 50);
}
