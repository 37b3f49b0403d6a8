#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>

#include "deal_ii/studies.hpp"
#include "program.hpp"
#include "support/catch.hpp"

using namespace deal_ii_example;

namespace {

struct gains {
  double l2, largest;
};

/// For each of `patch_cases`, about a tenth below what `deal-ii-patches` prints.
constexpr std::array<gains, patch_cases.size()> least_gains{
    {{5.5, 5.7}, {13, 3.1}, {18, 9.6}, {3.1, 1}, {10.8, 4.3}, {2.3, 1.7}, {3.8, 2.2}}};

bool estimates(double estimate, double error) {
  constexpr double factor = 1.5;
  return estimate < factor * error && error < factor * estimate;
}

}  // namespace

TEST_CASE("the patch filter lowers and estimates deal.II's error over the whole domain") {
  for (std::size_t i = 0; i < patch_cases.size(); ++i) {
    const patch_case& which = patch_cases[i];
    CAPTURE(which.name, which.degree);
    const auto [dg, filtered, estimate] = measure(which);
    const double error = l2_norm(dg.by_cell), estimated = l2_norm(estimate);
    CAPTURE(error, estimated);
    CHECK(l2_norm(filtered.by_cell) < error / least_gains[i].l2);
    CHECK(filtered.largest < dg.largest / least_gains[i].largest);
    CHECK(estimates(estimated, error));

    // Refinement acts on the cells that hold most of the error, so these need good estimates.
    REQUIRE(estimate.size() == dg.by_cell.size());
    double well_estimated = 0;
    for (std::size_t cell = 0; cell < estimate.size(); ++cell) {
      const double own = dg.by_cell[cell];
      if (estimates(estimate[cell], own)) well_estimated += own * own;
    }
    CHECK(well_estimated > 0.75 * error * error);
  }
}

TEST_CASE("deal.II's solution has order d + 1 across hanging nodes and on simplices") {
  for (const mesh_kind kind : {mesh_kind::annulus, mesh_kind::triangles, mesh_kind::tetrahedra}) {
    const unsigned degree = 1, coarse = kind == mesh_kind::tetrahedra ? 0 : 2;
    const auto error = [&](unsigned refinements) {
      return l2_norm(measure({"", kind, degree, refinements}).dg.by_cell);
    };
    CAPTURE(kind);
    CHECK_THAT(std::log2(error(coarse) / error(coarse + 1)), WithinAbs(degree + 1, 0.25));
  }
}

TEST_CASE("deal-ii-patches writes its fields, and the errors for the picture") {
  std::filesystem::remove_all("fields");
  REQUIRE(run(PATCHES_PROGRAM, "-o fields") == 0);
  for (const std::string file : {"annulus.vtu", "simplices.vtu"}) {
    CHECK_THAT(contents("fields/" + file),
               ContainsSubstring("Name=\"u\"") && ContainsSubstring("</VTKFile>"));
  }

  double dg = 0, filtered = 0;
  std::ifstream errors("fields/annulus-errors.txt");
  for (double x = 0, y = 0, before = 0, after = 0; errors >> x >> y >> before >> after;) {
    dg = std::hypot(dg, before);
    filtered = std::hypot(filtered, after);
  }
  CHECK(errors.eof());
  CHECK(filtered < dg / 13);
}

TEST_CASE("deal-ii-patches refuses other arguments, and a folder that it cannot make") {
  CHECK(run(PATCHES_PROGRAM, "fields") != 0);
  CHECK_THAT(contents("printed.txt"), ContainsSubstring("the only option is -o DIR"));
  CHECK(run(PATCHES_PROGRAM, "-o printed.txt/fields") != 0);
  CHECK_THAT(contents("printed.txt"), ContainsSubstring("printed.txt/fields"));
}
