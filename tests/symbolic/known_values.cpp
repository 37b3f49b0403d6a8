// The numbers that Nguyen and Peters print, and the classical symmetric kernels.
#include "support/library.hpp"

namespace {

rationals over(long long denominator, std::initializer_list<long long> numerators) {
  rationals result;
  for (const long long numerator : numerators) result.push_back(fraction(numerator, denominator));
  return result;
}

rationals symmetric_coefficients(int d) {
  rationals unshifted;
  const auto splines = psiac::symmetric_splines<rational>(2 * d + 1, d);
  for (const rationals& row : rows_of(psiac::kernel_coefficients(splines))) {
    unshifted.push_back(row[0]);
  }
  return unshifted;
}

}  // namespace

TEST_CASE("the central entries of V are the paper's") {
  const rationals np0 = end_weights(psiac::np0, psiac::bernstein(3), 3);
  REQUIRE(np0.size() == 40);
  CHECK(rationals(&np0[18], &np0[22]) == over(10080, {70381, 70381, -56627, -56627}));

  const rationals srv = end_weights(psiac::srv, psiac::bernstein(3), 3);
  REQUIRE(srv.size() == 64);
  CHECK(rationals(&srv[30], &srv[34]) ==
        over(15256200960000,
             {3549982809648204, 9809076669570393, 11473452075703833, 6592494198365004}));
}

TEST_CASE("the symmetric kernels have their known coefficients") {
  CHECK(symmetric_coefficients(1) == over(12, {-1, 14, -1}));
  CHECK(symmetric_coefficients(2) == over(1920, {37, -388, 2622, -388, 37}));
  CHECK(symmetric_coefficients(3) == over(15120, {-82, 933, -5514, 24446, -5514, 933, -82}));
}

TEST_CASE("the paper's least-degree kernel has the coefficients (2x - 1)/2 and (3 - 2x)/2") {
  const psiac::spline_set<rational> splines(0, rationals{-2, -1, 0});
  CHECK(rows_of(psiac::reproduction_matrix(splines)) == std::vector<rationals>{{1, 1}, {-3, -1}});
  CHECK(rows_of(psiac::kernel_coefficients(splines)) ==
        std::vector{over(2, {-1, 2}), over(2, {3, -2})});
}

TEST_CASE("that kernel turns the paper's two steps into the polynomial (3 - 2x)/2") {
  const psiac::spline_set<rational> two_cells(0, rationals{0, 1, 2});
  const psiac::filter<rational> filter(psiac::legendre(0),
                                       {.left = two_cells,
                                        .right = two_cells,
                                        .symmetric = {.splines = 2, .spline_degree = 0},
                                        .transition = psiac::no_transition});
  const auto smooth = filter(unit_cells(7), rationals{1, 0, 0, 1, 0, 0, 0});
  for (const rational& x : over(2, {0, 1, 2, 3, 4})) {
    CHECK(smooth.left_polynomial()(x) == (3 - 2 * x) / 2);
  }
  // The symmetric kernel of that example gives half the hats over 2, 3, 4 and 3, 4, 5.
  CHECK(sampled(smooth, psiac::uniform_mesh(rational(2), rational(5), 3), over(2, {0, 1})) ==
        over(4, {0, 1, 2, 2, 2, 1}));
}

TEST_CASE("S, the sum of |V| at the end, has its known values") {
  const std::vector<std::pair<psiac::family, std::vector<double>>> table{
      {psiac::np0, {5.33, 23.0, 119, 697}},
      {psiac::rlkv, {2.08, 4.08, 9.84, 40.7}},
      {psiac::srv, {11.1, 357, 1.01e4, 3.82e5}}};
  for (const auto& row : table) {
    for (int d = 1; d <= 4; ++d) {
      CAPTURE(row.first.name(), d);
      const auto sum =
          static_cast<double>(absolute_sum(end_weights(row.first, psiac::bernstein(d), d)));
      CHECK_THAT(sum, WithinRel(row.second[d - 1], 5e-3));
      CHECK_THAT(psiac::filter<double>(psiac::bernstein(d), row.first).amplification(),
                 WithinRel(sum, 1e-14));
    }
  }
}

TEST_CASE("a filter reports the S of its worse end") {
  const auto amplification = [](const psiac::family& left, const psiac::family& right) {
    return psiac::filter<rational>(psiac::bernstein(1), left, right).amplification();
  };
  CHECK(amplification(psiac::np0, psiac::rlkv) == fraction(16, 3));
  CHECK(amplification(psiac::rlkv, psiac::np0) == fraction(16, 3));
}
