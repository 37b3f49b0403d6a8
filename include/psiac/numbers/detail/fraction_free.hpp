// Inverse and product of rational tables, worked in integers. Rational arithmetic would spend
// nearly all its time on a greatest common divisor after every operation.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/table.hpp"

namespace psiac::detail {

template <exact_scalar T>
struct integer_row {
  using integer = decltype(numerator(std::declval<T>()));

  std::vector<integer> numerators;
  integer common{1};

  /// `count` fractions, `stride` apart, over their common denominator.
  integer_row(const T* fractions, index count, index stride) {
    for (index i = 0; i < count; ++i) {
      const integer own = denominator(fractions[i * stride]);
      common *= integer(own / gcd(common, own));
    }
    for (index i = 0; i < count; ++i) {
      const T& fraction = fractions[i * stride];
      numerators.emplace_back(numerator(fraction) * integer(common / denominator(fraction)));
    }
  }

  /// Clears column p with a multiple of `pivot`, then drops the row's common factor.
  void eliminate(const integer_row& pivot, index p) {
    const integer shared = gcd(numerators[p], pivot.numerators[p]);
    const integer own = pivot.numerators[p] / shared, other = numerators[p] / shared;
    integer content(0);
    for (index j = 0; j < std::ssize(numerators); ++j) {
      numerators[j] *= own;
      numerators[j] -= integer(other * pivot.numerators[j]);
      content = gcd(content, content == 0 ? numerators[j] : integer(numerators[j] % content));
    }
    for (integer& entry : numerators) entry /= content;
  }
};

template <exact_scalar T>
table<T> inverse(const table<T>& a) {
  const index n = a.rows;
  std::vector<integer_row<T>> rows;
  for (index i = 0; i < n; ++i) {
    integer_row<T>& row = rows.emplace_back(a[i], n, 1);
    row.numerators.resize(2 * n);
    row.numerators[n + i] = row.common;
  }
  // No pivoting: M is totally positive up to a triangular factor, so no leading minor vanishes.
  for (index p = 0; p < n; ++p) {
    for (index i = 0; i < n; ++i) {
      if (i != p && rows[i].numerators[p] != 0) rows[i].eliminate(rows[p], p);
    }
  }
  auto result = zero_table<T>(n, n);
  for (index i = 0; i < n; ++i) {
    const T diagonal(rows[i].numerators[i]);
    for (index j = 0; j < n; ++j) result[i][j] = T(rows[i].numerators[n + j]) / diagonal;
  }
  return result;
}

template <exact_scalar T>
table<T> product(const table<T>& a, const table<T>& b) {
  using integer = typename integer_row<T>::integer;
  std::vector<integer_row<T>> columns;
  for (index j = 0; j < b.columns; ++j) columns.emplace_back(b[0] + j, b.rows, b.columns);
  auto result = zero_table<T>(a.rows, b.columns);
  for (index i = 0; i < a.rows; ++i) {
    const integer_row<T> row(a[i], a.columns, 1);
    for (index j = 0; j < b.columns; ++j) {
      integer sum(0);
      for (index k = 0; k < a.columns; ++k) {
        if (row.numerators[k] != 0) sum += integer(row.numerators[k] * columns[j].numerators[k]);
      }
      result[i][j] = T(sum) / T(integer(row.common * columns[j].common));
    }
  }
  return result;
}

}  // namespace psiac::detail
