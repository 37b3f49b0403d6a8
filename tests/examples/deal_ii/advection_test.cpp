#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>

#include "program.hpp"
#include "support/catch.hpp"

namespace {

struct measured {
  double error = 0, order = 0;

  friend std::istream& operator>>(std::istream& in, measured& m) {
    return in >> m.error >> m.order;
  }
};

}  // namespace

TEST_CASE("filtering deal.II's solution gains order over the whole domain") {
  std::remove("fields.vtu");
  REQUIRE(run(ADVECTION_PROGRAM, "fields.vtu") == 0);

  int rows_with_orders = 0;
  std::ifstream printed("printed.txt");
  for (std::string line; std::getline(printed, line);) {
    int d = 0, cells = 0;
    std::string inflow;
    measured dg_l2, filtered_l2, dg_max, filtered_max;
    std::istringstream row(line);
    if (!(row >> d >> inflow >> cells >> dg_l2 >> filtered_l2 >> dg_max >> filtered_max)) continue;
    ++rows_with_orders;
    CAPTURE(line);
    CHECK_THAT(dg_l2.order, WithinAbs(d + 1, 0.1));
    CHECK_THAT(dg_max.order, WithinAbs(d + 1, 0.1));
    // With Gauss's rule on the inflow, the solver leaves an O(h^(d+1)) error where two inflow sides
    // meet. At d = 1 these meshes do not show it.
    const bool has_corner_error = d == 2 && inflow == "gauss";
    CHECK(filtered_l2.order > (has_corner_error ? d + 2 : 2 * d + 1) - 0.2);
    CHECK(filtered_max.order > (has_corner_error ? d + 1 : 2 * d + 1) - 0.2);
    CHECK(filtered_l2.error < dg_l2.error);
    CHECK(filtered_max.error < dg_max.error);
  }
  CHECK(rows_with_orders == 6);

  const std::string fields = contents("fields.vtu");
  for (const char* part : {"Name=\"dg\"", "Name=\"filtered\"", "</VTKFile>"}) {
    CAPTURE(part);
    CHECK(fields.find(part) != std::string::npos);
  }
}

TEST_CASE("the deal.II example reports a file that it cannot write") {
  CHECK(run(ADVECTION_PROGRAM, "no-such-folder/fields.vtu") != 0);
  CHECK_THAT(contents("printed.txt"), ContainsSubstring("cannot write no-such-folder/fields.vtu"));
}
