// A dense matrix for constant expressions, where Eigen cannot go. Helpers that allocate are not
// inlined, here and for polynomials: that would cost compile time and gain nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

/// A vector of zeros. clang 14 cannot evaluate `std::vector<T>(size)` at compile time.
template <number T>
[[gnu::noinline]] constexpr std::vector<T> zeros(index size) {
  return std::vector<T>(static_cast<std::size_t>(size), T(0));
}

/// Stored row after row. With an array for storage it outlives a constant expression.
template <number T, number_range Storage = std::vector<T>>
struct table {
  index rows = 0;
  index columns = 0;
  Storage entries{};

  constexpr T* operator[](index row) { return entries.data() + row * columns; }
  constexpr const T* operator[](index row) const { return entries.data() + row * columns; }
};

template <number T>
[[gnu::noinline]] constexpr table<T> zero_table(index rows, index columns) {
  return {rows, columns, zeros<T>(rows * columns)};
}

template <number To, number From>
[[gnu::noinline]] constexpr table<To> convert_table(const table<From>& from) {
  return {from.rows, from.columns, convert_all<To>(from.entries)};
}

template <number T, int Rows, int Columns>
using fixed_table = table<T, std::array<T, std::size_t{Rows} * Columns>>;

template <int Rows, int Columns, number T>
constexpr fixed_table<T, Rows, Columns> frozen(const table<T>& from) {
  fixed_table<T, Rows, Columns> to{Rows, Columns};
  std::copy_n(from[0], to.entries.size(), to[0]);
  return to;
}

/// to[i] += factor · from[i] for i < count.
template <number T>
constexpr void add_multiple(T* to, const T& factor, const T* from, index count) {
  for (index i = 0; i < count; ++i) to[i] += factor * from[i];
}

/// a·x. Zeros of `a` cost nothing, since G is banded.
template <number T, number_range Storage>
[[gnu::noinline]] constexpr std::vector<T> product(const table<T, Storage>& a,
                                                   const std::vector<T>& x) {
  auto result = zeros<T>(a.rows);
  const T zero(0), *entry = a[0], *factor = x.data();
  for (T& sum : result) {
    for (index j = 0; j < a.columns; ++j, ++entry) {
      if (*entry != zero) sum += *entry * factor[j];
    }
  }
  return result;
}

template <number T, number_range Left, number_range Right>
[[gnu::noinline]] constexpr table<T> product(const table<T, Left>& a, const table<T, Right>& b) {
  auto result = zero_table<T>(a.rows, b.columns);
  const T zero(0), *entry = a[0];
  for (index i = 0; i < a.rows; ++i) {
    for (index j = 0; j < a.columns; ++j, ++entry) {
      if (*entry != zero) add_multiple(result[i], *entry, b[j], b.columns);
    }
  }
  return result;
}

/// Gauss–Jordan elimination on the transpose, or an empty table if a pivot vanishes. Pivoting then
/// chooses among M's B-splines and leaves the powers in order, which keeps Vandermonde-like
/// matrices accurate.
template <number T>
constexpr table<T> inverse(const table<T>& a) {
  const index n = a.rows;
  auto both = zero_table<T>(n, 2 * n);
  for (index i = 0; i < n; ++i) {
    for (index j = 0; j < n; ++j) both[i][j] = a[j][i];
    both[i][n + i] = T(1);
  }
  for (index p = 0; p < n; ++p) {
    index best = p;
    for (index i = p + 1; i < n; ++i) {
      if (magnitude(both[i][p]) > magnitude(both[best][p])) best = i;
    }
    if (both[best][p] == T(0)) return {};
    if (best != p) std::swap_ranges(both[p], both[p + 1], both[best]);
    T* const pivot_row = both[p] + p;
    const T scale = T(1) / *pivot_row;
    for (index j = 0; j < 2 * n - p; ++j) pivot_row[j] *= scale;
    for (index i = 0; i < n; ++i) {
      if (i != p) add_multiple(both[i] + p, T(-both[i][p]), pivot_row, 2 * n - p);
    }
  }
  auto result = zero_table<T>(n, n);
  for (index i = 0; i < n; ++i) {
    for (index j = 0; j < n; ++j) result[i][j] = both[j][n + i];
  }
  return result;
}

}  // namespace psiac::detail
