// The reproduction matrix M and the kernel's coefficients.
#pragma once

#include <vector>

#include "psiac/numbers/detail/polynomial.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac::detail {

/// M[δ][j] is the complete homogeneous symmetric polynomial h_δ of B-spline j's knots, by the
/// recurrence h_δ(.., t) = h_δ(..) + t·h_(δ−1)(.., t).
template <number T>
constexpr table<T> general_reproduction(const spline_set<T>& splines) {
  const index size = splines.size();
  auto m = zero_table<T>(size, size);
  for (index j = 0; j < size; ++j) {
    T* const column = m[0] + j;
    column[0] = T(1);
    for (index i = 0; i <= splines.degree() + 1; ++i) {
      const T& knot = splines.knots()[splines.indices()[j] + i];
      for (index row = size; row < size * size; row += size) {
        column[row] += knot * column[row - size];
      }
    }
  }
  return m;
}

/// The closed form for degree 0: (t_(j+1)^(δ+1) − t_j^(δ+1)) / (t_(j+1) − t_j).
template <number T>
constexpr table<T> constant_reproduction(const spline_set<T>& splines) {
  const index size = splines.size();
  auto m = zero_table<T>(size, size);
  for (index j = 0; j < size; ++j) {
    const T &from = splines.knots()[splines.indices()[j]],
            &to = splines.knots()[splines.indices()[j] + 1];
    T lower = from, upper = to;
    for (index row = 0; row < size; ++row, lower *= from, upper *= to) {
      m[row][j] = (upper - lower) / (to - from);
    }
  }
  return m;
}

template <number T>
constexpr table<T> reproduction(const spline_set<T>& splines) {
  if constexpr (!exact_scalar<T>) {  // Fractions gain nothing from the closed form.
    // g++ 12 frees a table too early if ?: chooses it in a constant expression.
    if (splines.degree() == 0) return constant_reproduction(splines);
  }
  return general_reproduction(splines);
}

/// M⁻¹·diag((−1)^ℓ·C(ℓ + k + 1, ℓ)): row j is coefficient j in powers of the shift.
template <number T>
constexpr table<T> shift_polynomials(const spline_set<T>& splines) {
  table<T> rows = inverse(reproduction(splines));
  for (index power = 0; power < rows.columns; ++power) {
    const T factor = T(power % 2 == 0 ? 1 : -1) * binomial<T>(power + splines.degree() + 1, power);
    for (index j = 0; j < rows.rows; ++j) rows[j][power] *= factor;
  }
  return rows;
}

/// `coefficients_at` for the shift 0, which leaves a filter's set-up less to compile.
template <number T>
constexpr std::vector<T> unshifted_coefficients(const spline_set<T>& splines) {
  const table<T> rows = shift_polynomials(splines);
  auto coefficients = zeros<T>(rows.rows);
  for (index j = 0; j < rows.rows; ++j) coefficients[j] = rows[j][0];
  return coefficients;
}

/// The coefficients of the kernel whose knots are shifted by `shift`.
template <number T>
constexpr std::vector<T> coefficients_at(const spline_set<T>& splines, const T& shift) {
  return product(shift_polynomials(splines), monomials(splines.size(), shift));
}

}  // namespace psiac::detail
