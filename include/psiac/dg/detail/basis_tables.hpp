// Each cell basis as a table: row b holds function b in powers of t = 2ξ − 1, ξ in [0, 1].
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/polynomial.hpp"

namespace psiac::detail {

template <number T>
constexpr table<T> legendre_table(int degree) {
  auto rows = zero_table<T>(degree + 1, degree + 1);
  rows[0][0] = T(1);
  for (int n = 0; n < degree; ++n) {
    // (n + 1)·P(n + 1) = (2n + 1)·t·P(n) − n·P(n − 1)
    add_multiple(rows[n + 1] + 1, T(T(2 * n + 1) / T(n + 1)), rows[n], n + 1);
    if (n > 0) add_multiple(rows[n + 1], T(T(-n) / T(n + 1)), rows[n - 1], n);
  }
  return rows;
}

/// Legendre polynomials of unit norm on an interval of the given length.
template <number T>
constexpr table<T> orthonormal_table(int degree, int length) {
  auto rows = legendre_table<T>(degree);
  if constexpr (exact_scalar<T>) {
    if (degree > 0 || length != 1) {
      fail("the orthonormal Legendre basis of degree ", degree,
           " is not rational, so it needs a floating-point scalar");
    }
  } else {
    for (int n = 0; n <= degree; ++n) {
      const T norm = square_root(T(T(2 * n + 1) / T(length)));
      for (int a = 0; a <= n; ++a) rows[n][a] *= norm;
    }
  }
  return rows;
}

/// Legendre polynomials with the leading coefficient 1 in s = t/2.
template <number T>
constexpr table<T> monic_table(int degree) {
  auto rows = legendre_table<T>(degree);
  for (int n = 0; n <= degree; ++n) {
    const T leading = binomial<T>(2 * n, n);
    for (int a = 0; a <= n; ++a) rows[n][a] = rows[n][a] / leading;
  }
  return rows;
}

/// The powers of constant + slope·t.
template <number T>
constexpr table<T> linear_power_table(int degree, const T& constant, const T& slope) {
  auto rows = zero_table<T>(degree + 1, degree + 1);
  rows[0][0] = T(1);
  for (int b = 1; b <= degree; ++b) {
    std::copy_n(rows[b - 1], b, rows[b]);
    multiply_by_linear(rows[b], b + 1, constant, slope);
  }
  return rows;
}

/// C(d, b)·ξ^b·(1 − ξ)^(d − b).
template <number T>
constexpr table<T> bernstein_table(int degree) {
  auto rows = zero_table<T>(degree + 1, degree + 1);
  const T half = T(1) / T(2);
  for (int b = 0; b <= degree; ++b) {
    rows[b][0] = binomial<T>(degree, b);
    for (int factor = 0; factor < degree; ++factor) {
      multiply_by_linear(rows[b], degree + 1, half, factor < b ? half : T(-half));
    }
  }
  return rows;
}

/// Lagrange polynomials on distinct nodes in t.
template <number T>
constexpr table<T> lagrange_table(const std::vector<T>& nodes) {
  const index count = std::ssize(nodes);
  auto rows = zero_table<T>(count, count);
  for (index b = 0; b < count; ++b) {
    rows[b][0] = T(1);
    for (index other = 0; other < count; ++other) {
      if (other == b) continue;
      const T slope = T(1) / (nodes[b] - nodes[other]);
      multiply_by_linear(rows[b], count, T(-slope * nodes[other]), slope);
    }
  }
  return rows;
}

template <number T>
constexpr std::vector<T> equispaced_roots(int degree) {
  std::vector<T> nodes;
  for (int i = 0; i <= degree; ++i) nodes.push_back(T(2 * i - degree) / T((std::max)(degree, 1)));
  return nodes;
}

/// Rewrites rows that belong to t^0 .. t^d, cell after cell, as rows that belong to the basis.
template <number T, number_range Storage>
constexpr table<T> in_basis(const table<T>& basis, const table<T, Storage>& by_power) {
  auto rows = zero_table<T>(by_power.rows, by_power.columns);
  const T zero(0);
  for (index first = 0; first < rows.rows; first += basis.rows) {
    for (index column = 0; column < rows.columns; ++column) {
      for (index a = 0; a < basis.columns; ++a) {
        const T& entry = by_power[first + a][column];
        if (entry == zero) continue;
        for (index b = 0; b < basis.rows; ++b) rows[first + b][column] += basis[b][a] * entry;
      }
    }
  }
  return rows;
}

}  // namespace psiac::detail
