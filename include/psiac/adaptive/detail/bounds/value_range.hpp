// One component's bounds in the filter's scalar, and the way in which a cell is brought within
// them.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "psiac/dg/constraints.hpp"

namespace psiac::detail {

template <floating_scalar Real>
struct value_range {
  Real lower, upper;

  /// Rounded inwards.
  explicit value_range(const bounds& given = {})
      : lower(Real(given.lower)), upper(Real(given.upper)) {
    if constexpr (std::same_as<Real, float>) {
      if (lower < given.lower && lower < upper) lower = std::nextafter(lower, upper);
      if (upper > given.upper && lower < upper) upper = std::nextafter(upper, lower);
    }
  }

  [[nodiscard]] bool is_bounded() const { return is_finite(lower) || is_finite(upper); }

  /// NaN stays NaN.
  [[nodiscard]] Real clipped(const Real& value) const { return std::clamp(value, lower, upper); }
};

/// Zhang and Shu's limiter, F ← ū + θ·(F − ū), around an average that may have been moved.
template <floating_scalar Real>
struct cell_limit {
  Real average{0};
  Real shift{0};  ///< of the average
  Real scale{1};  ///< θ

  [[nodiscard]] Real value(const Real& unlimited) const {
    return scale == Real(1) ? Real(unlimited + shift)
                            : Real(average + shift + scale * (unlimited - average));
  }
};

}  // namespace psiac::detail
