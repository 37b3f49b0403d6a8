#include "support/library.hpp"

namespace {

// The paper's lemma: the sum of all monomials of this degree in the knots, term by term.
rational sum_of_monomials(std::span<const rational> knots, int degree) {
  if (degree == 0) return 1;
  if (knots.empty()) return 0;
  return knots[0] * sum_of_monomials(knots, degree - 1) +
         sum_of_monomials(knots.subspan(1), degree);
}

const rationals uneven_knots{-3, -2, fraction(-1, 2), 0, fraction(1, 3), 1, 4, 5, 7};

}  // namespace

TEST_CASE("each entry of M sums the monomials in one B-spline's knots") {
  for (int k = 0; k <= 3; ++k) {
    const psiac::spline_set<rational> splines(k, uneven_knots, {0, 1, 3, 4});
    const auto m = psiac::reproduction_matrix(splines);
    REQUIRE((m.rows() == 4 && m.cols() == 4));
    for (int degree = 0; degree < 4; ++degree) {
      for (int j = 0; j < 4; ++j) {
        CAPTURE(k, degree, j);
        CHECK(m(degree, j) == sum_of_monomials(bsplines_of(splines)[j], degree));
      }
    }
  }
}

TEST_CASE("for piecewise constant kernels M is the paper's closed form") {
  const auto m = psiac::reproduction_matrix(psiac::spline_set<rational>(0, uneven_knots));
  for (int degree = 0; degree < 8; ++degree) {
    const auto monomial = reference::power(degree + 1);
    for (int j = 0; j < 8; ++j) {
      const rationals ends{uneven_knots[j], uneven_knots[j + 1]};
      CAPTURE(degree, j);
      CHECK(m(degree, j) == (monomial(ends[1]) - monomial(ends[0])) / (ends[1] - ends[0]));
    }
  }
}

TEST_CASE("the kernel's coefficients and values are those solved for at each shift") {
  for (int k = 0; k <= 3; ++k) {
    const psiac::spline_set<rational> splines(k, uneven_knots, {0, 1, 3, 4});
    const auto rows = rows_of(psiac::kernel_coefficients(splines));
    for (const rational& shift : {rational(0), fraction(-5, 3), rational(2), fraction(1, 7)}) {
      const reference::bsplines shifted = reference::moved(bsplines_of(splines), shift, 1);
      const rationals expected = reference::kernel_coefficients(shifted);
      const rational s = shift + fraction(1, 5);
      rational value = 0;
      CAPTURE(k, shift);
      for (std::size_t j = 0; j < expected.size(); ++j) {
        CHECK(reference::polynomial{rows[j]}(shift) == expected[j]);
        value += expected[j] * reference::bspline_piece(shifted[j], s)(s);
      }
      CHECK(psiac::kernel_values(splines, shift, {s})[0] == value);
      CHECK(psiac::kernel_values(splines, shift, {shift + 8})[0] == 0);
    }
  }
}

TEST_CASE("the symmetric knots are centred, and half-integers for even degrees") {
  CHECK(psiac::symmetric_splines<rational>(3, 1).knots() == reference::even_breaks(-2, 2, 4));
  CHECK(psiac::symmetric_splines<rational>(5, 2).knots() ==
        reference::even_breaks(fraction(-7, 2), fraction(7, 2), 7));
}
