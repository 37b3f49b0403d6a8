#include <cstdio>
#include <string>

#include "program_run.hpp"
#include "support/catch.hpp"

TEST_CASE("The demo shows order d + 1 before filtering and 2d + 1 after") {
  const program_run demo("psiac-demo");
  REQUIRE(demo.succeeded);
  int refinements = 0;
  for (const std::string& line : demo.output) {
    int d = 0;
    double dg = 0;
    double dg_order = 0;
    double filtered = 0;
    double filtered_order = 0;
    if (std::sscanf(line.c_str(), "| %d | %*d | %lf (%lf) | %lf (%lf)", &d, &dg, &dg_order,
                    &filtered, &filtered_order) != 5) {
      continue;
    }
    CAPTURE(line);
    CHECK_THAT(dg_order, WithinAbs(d + 1, 0.15));
    CHECK(filtered_order >= 2 * d + 0.7);
    CHECK(filtered < dg / 5);
    ++refinements;
  }
  CHECK(refinements == 6);
}
