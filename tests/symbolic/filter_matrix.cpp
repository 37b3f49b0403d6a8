#include "support/library.hpp"

namespace {

// G by integrating each B-spline, in the data's coordinate lambda - t, against each basis function.
std::vector<rationals> integrated_g(const psiac::prototype<rational>& prototype,
                                    const reference::cell_basis& basis) {
  const auto splines = reference::moved(bsplines_of(prototype.splines), prototype.lambda, -1);
  const rationals& breaks = prototype.breaks;
  std::vector<rationals> rows;
  for (std::size_t cell = 0; cell + 1 < breaks.size(); ++cell) {
    const rational width = breaks[cell + 1] - breaks[cell];
    for (const reference::polynomial& function : basis) {
      rationals& row = rows.emplace_back();
      for (const rationals& knots : splines) {
        const auto piece =
            reference::bspline_piece(knots, breaks[cell]).composed(breaks[cell], width);
        row.push_back(width * (piece * function).integral(0, 1));
      }
    }
  }
  return rows;
}

}  // namespace

TEST_CASE("G holds the inner products of basis functions and B-splines") {
  const int d = 2;
  for (const family_case& entry : every_family()) {
    for (const auto& prototype : {psiac::left_prototype<rational>(entry.family, d),
                                  psiac::right_prototype<rational>(entry.family, d)}) {
      CAPTURE(entry.family.name(), prototype.lambda);
      CHECK(rows_of(psiac::inner_product_matrix(prototype, psiac::legendre(d))) ==
            integrated_g(prototype, reference::legendre(d)));
    }
  }
}

// Each column belongs to its own B-spline, so the paper's reversal matrix is already in G.
TEST_CASE("for NP0 in the Bernstein basis G is the closed form, I x 1 / (d + 1)") {
  for (int d = 0; d <= 3; ++d) {
    std::vector<rationals> closed_form((3 * d + 1) * (d + 1), rationals(3 * d + 1));
    for (std::size_t i = 0; i < closed_form.size(); ++i) {
      closed_form[i][3 * d - i / (d + 1)] = fraction(1, d + 1);
    }
    for (const auto& prototype : {psiac::left_prototype<rational>(psiac::np0, d),
                                  psiac::right_prototype<rational>(psiac::np0, d)}) {
      CAPTURE(d, prototype.lambda);
      CHECK(rows_of(psiac::inner_product_matrix(prototype, psiac::bernstein(d))) == closed_form);
      CHECK(integrated_g(prototype, reference::bernstein(d)) == closed_form);
    }
  }
}

TEST_CASE("V is Q times the powers of x - lambda, and holds the weights of a direct convolution") {
  const int d = 2;
  const rationals uneven = sampler(2).breaks(13);
  for (const family_case& entry : every_family()) {
    for (const auto& prototype : {psiac::left_prototype<rational>(entry.family, d),
                                  psiac::right_prototype<rational>(entry.family, d),
                                  psiac::left_prototype<rational>(entry.family, d, uneven),
                                  psiac::right_prototype<rational>(entry.family, d, uneven)}) {
      CAPTURE(entry.family.name(), prototype.breaks);
      const rational x = prototype.breaks[1] + fraction(1, 3);
      const rationals v = entries_of(psiac::filter_vector(prototype, psiac::bernstein(d), x));

      rationals from_q;
      for (const rationals& row : rows_of(psiac::filter_matrix(prototype, psiac::bernstein(d)))) {
        from_q.push_back(reference::polynomial{row}(x - prototype.lambda));
      }
      CHECK(v == from_q);
      CHECK(v == reference::convolution_weights(
                     {prototype.breaks, reference::bernstein(d)},
                     reference::moved(bsplines_of(prototype.splines), x - prototype.lambda, 1), x));
    }
  }
}

TEST_CASE("on uneven breaks a prototype has its knots on the breaks nearest its end") {
  const rationals breaks{0, 1, 3, 4, 8, 9, 11};
  const auto knots_in_data = [](const psiac::prototype<rational>& prototype) {
    return reference::moved({prototype.splines.knots()}, prototype.lambda, -1)[0];
  };
  CHECK(knots_in_data(psiac::left_prototype<rational>(psiac::rlkv, 1, breaks)) ==
        rationals{0, 0, 1, 3, 4, 8});
  CHECK(knots_in_data(psiac::right_prototype<rational>(psiac::rlkv, 1, breaks)) ==
        rationals{3, 4, 8, 9, 11, 11});
}
