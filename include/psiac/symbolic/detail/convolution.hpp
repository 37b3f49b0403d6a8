// The symmetric kernel convolved with the data on cells of width 1. The result is a piecewise
// polynomial; its branches are written in t in [−1, 1], a row for each coefficient that they read.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/numbers/detail/polynomial.hpp"

namespace psiac::detail {

/// One B-spline convolved with t^0 .. t^d on each of the k + 2 cells under it, from left to right.
/// A B-spline is k + 1 boxes, and a box turns f into F_i(t) + F_(i−1)(1) − F_(i−1)(t), where F_i is
/// the integral over cell i up to t.
template <number T>
constexpr table<T> spline_convolution(index spline_degree, index modes) {
  const index cells = spline_degree + 2;
  auto rows = zero_table<T>(cells * modes, modes + spline_degree + 1);
  for (index a = 0; a < modes; ++a) {
    const auto row_of = [&](index back) { return rows[(cells - 1 - back) * modes + a]; };
    row_of(0)[a] = T(1);
    for (index boxes = 1; boxes < cells; ++boxes) {
      const index count = a + boxes + 1;
      for (index back = boxes - 1; back >= 0; --back) {
        T *const own = row_of(back), *const next = row_of(back + 1);
        for (index n = count - 1; n > 0; --n) own[n] = own[n - 1] / convert<T>(2 * n);
        own[0] = T(0);
        own[0] = -evaluate(own, count, T(-1));
        next[0] += evaluate(own, count, T(1));
        for (index n = 0; n < count; ++n) next[n] -= own[n];
      }
    }
  }
  return rows;
}

/// The whole kernel's rows: one B-spline's, moved a cell for each coefficient.
template <number T, number_range Storage>
constexpr table<T> kernel_convolution(const table<T, Storage>& one_spline,
                                      const std::vector<T>& coefficients, index modes) {
  const index count = std::ssize(coefficients);
  auto rows = zero_table<T>(one_spline.rows + (count - 1) * modes, one_spline.columns);
  for (index j = 0; j < count; ++j) {
    add_multiple(rows[j * modes], coefficients[j], one_spline[0], one_spline.rows * rows.columns);
  }
  return rows;
}

/// Where a point falls among the branches.
template <number T>
struct convolution_branch {
  index first_cell;  ///< read, counted from the point's own cell
  T t;
};

/// A kernel of odd width has its knots at half-integers, so the branches break at cell midpoints.
template <number T>
constexpr convolution_branch<T> convolution_branch_at(index kernel_width, const T& xi) {
  const T twice = xi + xi;
  if (kernel_width % 2 == 0) return {-kernel_width / 2, twice - T(1)};
  if (twice < T(1)) return {-(kernel_width + 1) / 2, twice};
  return {-(kernel_width - 1) / 2, twice - T(2)};
}

}  // namespace psiac::detail
