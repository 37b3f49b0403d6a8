#include "support/library.hpp"

TEST_CASE("the cubic cardinal B-spline has its textbook values") {
  const psiac::spline_set<rational> cubic(3, rationals{0, 1, 2, 3, 4});
  REQUIRE(cubic.size() == 1);
  CHECK(psiac::bspline(cubic, 0, fraction(1, 2)) == fraction(1, 48));
  CHECK(psiac::bspline(cubic, 0, rational(1)) == fraction(1, 6));
  CHECK(psiac::bspline(cubic, 0, rational(2)) == fraction(2, 3));
  CHECK(psiac::bspline(cubic, 0, rational(-1)) == 0);
  CHECK(psiac::bspline(cubic, 0, rational(5)) == 0);
}

TEST_CASE("over two knots of full multiplicity B-splines are Bernstein polynomials") {
  const psiac::spline_set<rational> splines(2, rationals{0, 0, 0, 1, 1, 1});
  const rational x = fraction(2, 7);
  for (int j = 0; j <= 2; ++j) {
    CHECK(psiac::bspline(splines, j, x) == 3 * reference::bernstein(2)[j](x));
  }
}

TEST_CASE("B-splines over uneven, repeated knots follow the recurrence and have integral 1") {
  const rationals knots{-1, -1, 0, fraction(1, 3), fraction(1, 3), 2, 3, fraction(7, 2), 5};
  for (int k = 1; k <= 4; ++k) {
    const psiac::spline_set<rational> splines(k, knots, {0, 2, 3});
    const reference::bsplines expected = bsplines_of(splines);
    for (int j = 0; j < 3; ++j) {
      CAPTURE(k, j);
      rational integral = 0;
      for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
        if (knots[i] == knots[i + 1]) continue;
        const auto piece = reference::polynomial_piece(
            [&](const rational& x) { return psiac::bspline(splines, j, x); }, knots[i],
            knots[i + 1], k);
        CHECK(piece(9) == reference::bspline_piece(expected[j], knots[i])(9));
        integral += piece.integral(knots[i], knots[i + 1]);
      }
      CHECK(integral == 1);
    }
  }
}

TEST_CASE("an index set with gaps skips B-splines, as in the paper's first example") {
  const psiac::spline_set<double> splines(1, std::vector<double>{0, 1, 2, 3, 4, 5, 6}, {0, 3, 4});
  CHECK(splines.degree() == 1);
  CHECK(splines.size() == 3);
  CHECK(psiac::bspline(splines, 0, 1.0) == 1);
  CHECK(psiac::bspline(splines, 1, 2.0) == 0);
  CHECK(psiac::bspline(splines, 1, 4.0) == 1);
  CHECK(psiac::bspline(splines, 2, 5.5) == 0.5);
}
