#include "support/library.hpp"

namespace {

// The B-splines in the data's coordinate, measured from the end at 0, in ascending order.
reference::bsplines from_the_end(const psiac::prototype<rational>& prototype, int direction) {
  auto splines =
      reference::moved(bsplines_of(prototype.splines), direction * prototype.lambda, -direction);
  std::ranges::sort(splines);
  return splines;
}

}  // namespace

TEST_CASE("each family has its own B-splines at the left end, and their mirror at the right") {
  auto families = every_family();
  families.push_back({psiac::np(0), reference::np0});
  families.push_back({psiac::np(3), [](int d) { return reference::np(3, d); }});
  for (const family_case& entry : families) {
    for (const int d : {0, 1, 2, 3, 4, 16}) {
      CAPTURE(entry.family.name(), d);
      CHECK(from_the_end(psiac::left_prototype<rational>(entry.family, d), 1) == entry.splines(d));
      CHECK(from_the_end(psiac::right_prototype<rational>(entry.family, d), -1) ==
            entry.splines(d));
    }
  }
}

TEST_CASE("RLKV has the paper's knots, index sets and lambda") {
  const auto left = psiac::left_prototype<rational>(psiac::rlkv, 3);
  CHECK(left.lambda == 5);
  CHECK(left.splines.knots() == rationals{-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 5, 5, 5});
  CHECK(converted<int>(left.splines.indices()) == std::vector{0, 1, 2, 3, 4, 5, 6, 9});

  const auto right = psiac::right_prototype<rational>(psiac::rlkv, 3);
  CHECK(right.lambda == -5);
  CHECK(right.splines.knots() == rationals{-5, -5, -5, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5});
  CHECK(converted<int>(right.splines.indices()) == std::vector{0, 3, 4, 5, 6, 7, 8, 9});
}

TEST_CASE("lambda is half the cells that a family reads") {
  CHECK(psiac::left_prototype<rational>(psiac::np0, 2).lambda == fraction(7, 2));
  CHECK(psiac::left_prototype<rational>(psiac::srv, 2).lambda == fraction(11, 2));
}
