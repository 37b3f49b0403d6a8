// Exact polynomials for the reference filter. Nothing in this folder includes the library, so the
// two cannot share a mistake.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <functional>
#include <vector>

namespace reference {

using rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;
using rationals = std::vector<rational>;

rational fraction(long long numerator, long long denominator);
rational dot(const rationals& a, const rationals& b);

/// The x with rows * x = rhs. Throws std::domain_error if there is no single one.
rationals solve(std::vector<rationals> rows, rationals rhs);

struct polynomial {
  rationals coefficients;  // of 1, x, x^2, ...

  rational operator()(const rational& x) const;
  [[nodiscard]] polynomial derivative(int order = 1) const;
  [[nodiscard]] rational integral(const rational& from, const rational& to) const;
  /// x -> p(offset + slope * x)
  [[nodiscard]] polynomial composed(const rational& offset, const rational& slope) const;
};

polynomial operator+(const polynomial& p, const polynomial& q);
polynomial operator*(const polynomial& p, const polynomial& q);
polynomial operator*(const rational& factor, const polynomial& p);

/// x^degree
polynomial power(int degree);

/// The polynomial of at most this degree that equals f strictly between `from` and `to`, found from
/// values alone. Throws std::domain_error if one more sample shows that there is none.
polynomial polynomial_piece(const std::function<rational(const rational&)>& f, const rational& from,
                            const rational& to, int degree);

}  // namespace reference
