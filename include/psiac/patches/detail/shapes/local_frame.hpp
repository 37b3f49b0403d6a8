// Coordinates that fit a cell or a cloud of points, however it is stretched or turned.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/patches/detail/shapes/reference_cell.hpp"

namespace psiac::detail::shapes {

/// A matrix, by rows.
template <std::floating_point Real>
using three_rows = std::array<position<Real>, max_axes>;

template <std::floating_point Real>
position<Real> times(const three_rows<Real>& rows, const position<Real>& v) {
  return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)};
}

template <std::floating_point Real>
position<Real> transposed_times(const three_rows<Real>& rows, const position<Real>& v) {
  return plus_scaled(plus_scaled(scaled(v[0], rows[0]), v[1], rows[1]), v[2], rows[2]);
}

/// Adds weight · v vᵀ.
template <std::floating_point Real>
void add_square(three_rows<Real>& sum, Real weight, const position<Real>& v) {
  for (int a = 0; a < max_axes; ++a) sum[a] = plus_scaled(sum[a], weight * v[a], v);
}

template <std::floating_point Real>
struct local_frame {
  position<Real> centre{};
  three_rows<Real> rows{};  ///< zero beyond the dimension

  [[nodiscard]] position<Real> operator()(const position<Real>& x) const {
    return times(rows, difference(x, centre));
  }
};

/// The mean of some points, and the mean of (x − centre)(x − centre)ᵀ.
template <std::floating_point Real>
struct point_spread {
  position<Real> centre{};
  three_rows<Real> inertia{};

  /// `for_each` calls its argument with each point and its weight.
  template <std::invocable<void (*)(const position<Real>&, Real)> Points>
  explicit point_spread(const Points& for_each) {
    Real total = 0;
    position<Real> origin{};  // Offsets from a point keep their digits far from (0, 0, 0).
    for_each([&](const position<Real>& x, Real weight) {
      if (total == 0 && centre == position<Real>{}) origin = x;
      total += weight;
      centre = plus_scaled(centre, weight, difference(x, origin));
    });
    centre = plus_scaled(origin, 1 / total, centre);
    for_each([&](const position<Real>& x, Real weight) {
      add_square(inertia, weight / total, difference(x, centre));
    });
  }

  /// Coordinates in which the inertia is the identity, by Gram and Schmidt. Those in which the
  /// points lie flat are zero.
  [[nodiscard]] local_frame<Real> round_frame() const {
    constexpr Real flat = 64 * std::numeric_limits<Real>::epsilon();
    local_frame<Real> frame{centre};
    for (int a = 0; a < max_axes; ++a) {
      position<Real> row{};
      row[a] = 1;
      for (int b = 0; b < a; ++b) {
        row = plus_scaled(row, -dot(inertia[a], frame.rows[b]), frame.rows[b]);
      }
      const Real variance = dot(row, times(inertia, row));
      if (variance > flat * inertia[a][a]) frame.rows[a] = scaled(1 / std::sqrt(variance), row);
    }
    return frame;
  }
};

/// For points of equal weight.
template <std::floating_point Real>
local_frame<Real> round_frame_of(std::span<const position<Real>> points) {
  return point_spread<Real>([&](const auto& take) {
           for (const position<Real>& x : points) take(x, Real(1));
         })
      .round_frame();
}

}  // namespace psiac::detail::shapes
