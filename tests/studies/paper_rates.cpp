#include <sstream>

#include "studies/paper/series.hpp"
#include "studies/paper/summary.hpp"
#include "support/catch.hpp"

TEST_CASE("Median rates are about 2d + 1 or more for NP0 and SRV, and d + 1 for RLKV", "[.long]") {
  const paper_study::scope runs{.degrees = {1, 2}, .cells = {40, 80}};
  std::ostringstream progress;
  const auto rates = paper_study::rates_of(paper_study::measure_errors(runs, progress));

  for (const int test : runs.tests) {
    for (const int d : runs.degrees) {
      for (const char* end : {"left", "right"}) {
        CAPTURE(test, d, end);
        const auto median = [&](const char* filter, const char* region) {
          return paper_study::median_linf(rates.at({test, d, 80, filter, region}));
        };
        CHECK(median("np0", end) > 2 * d + 0.7);
        CHECK(median("srv", end) > 2 * d + 0.7);
        CHECK_THAT(median("rlkv", end), WithinAbs(d + 1, 0.3));
        CHECK_THAT(median("dg", "domain"), WithinAbs(d + 1, 0.1));
      }
    }
  }
}

TEST_CASE("Halving the time step changes no error by 1%", "[.long]") {
  paper_study::scope runs = paper_study::quick_scope();
  std::ostringstream progress;
  const auto errors = paper_study::measure_errors(runs, progress);
  runs.step_factor = 0.5;
  const auto halved = paper_study::measure_errors(runs, progress);

  for (const int test : runs.tests) {
    for (const int degree : runs.degrees) {
      CAPTURE(test, degree);
      const double change = paper_study::largest_change(errors, halved, test, degree);
      CHECK(change > 0);
      CHECK(change < 0.01);
    }
  }
}
