// A basis given by the coefficients of its polynomials.
#pragma once

#include <algorithm>
#include <limits>

#include "psiac/dg/detail/basis_tables.hpp"
#include "psiac/numbers/detail/polynomial.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac::detail {

/// Made by `polynomial_basis`. It has room for any degree, so that it can be a template argument.
template <number T>
struct own_basis {
  using coefficient = T;

  fixed_table<T, max_degree + 1, max_degree + 1> polynomials;  ///< (function, power)
  double left;                                                 ///< their variable at ξ = 0
  double right;                                                ///< and at ξ = 1
  int degree;
  static constexpr bool is_total_degree = false;
};

/// The coefficients as a square table of To.
template <number To, number T>
constexpr table<To> coefficients_of(const own_basis<T>& own) {
  auto rows = zero_table<To>(own.degree + 1, own.degree + 1);
  std::transform(own.polynomials[0], own.polynomials[rows.rows], rows[0], convert<To, T>);
  return rows;
}

/// Whether rounding the coefficients could make their determinant vanish. Its relative change is
/// at most ε·Σ|A_ij·(A⁻¹)_ji|, whatever the scale of each function and each power.
template <number T>
constexpr bool is_singular(const own_basis<T>& own) {
  using wide = wide_t<double>;
  const table<wide> a = coefficients_of<wide>(own), inverted = inverse(a);
  double sensitivity = 0;
  for (index i = 0; i < inverted.rows; ++i) {
    for (index j = 0; j < a.columns; ++j) sensitivity += magnitude((a[i][j] * inverted[j][i]).high);
  }
  // Exact coefficients still meet the rounding of this test.
  const double rounding =
      convert<double>(T(std::numeric_limits<T>::epsilon())) + power(rounding_slack(1.0), 2);
  return inverted.rows == 0 || !(sensitivity * rounding < 1);
}

template <number To, number T>
constexpr table<To> basis_table(const own_basis<T>& own) {
  const To left = convert<To>(own.left), right = convert<To>(own.right);
  return product(
      coefficients_of<To>(own),
      linear_power_table(own.degree, To((left + right) / To(2)), To((right - left) / To(2))));
}

}  // namespace psiac::detail
