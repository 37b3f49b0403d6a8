// What the result of `adaptive_filter` or `patch_filter` must respect, to be physical.
#pragma once

#include <limits>
#include <vector>

#include "psiac/numbers/detail/error.hpp"

namespace psiac {

/// The least and the greatest value that a component may take.
struct bounds {
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
};

/// For a density and a velocity: `{.conserve = true, .bounds = {{.lower = 1e-6}, {}}}`.
struct constraints {
  /// Whether each component keeps its integral over each region.
  bool conserve = false;
  /// None, one for all components, or one for each.
  std::vector<psiac::bounds> bounds{};
};

namespace detail {

inline const constraints& checked_constraints(const constraints& wanted) {
  for (const bounds& range : wanted.bounds) {
    if (range.lower <= range.upper) continue;
    fail("component ", &range - wanted.bounds.data(), " has the bounds ", range.lower, " and ",
         range.upper, ", but the lower must not exceed the upper");
  }
  return wanted;
}

/// The bounds of each of so many components.
inline std::vector<bounds> bounds_for(const constraints& wanted, int count) {
  const std::vector<bounds>& given = wanted.bounds;
  if (std::ssize(given) == count) return given;
  if (given.size() > 1) {
    fail("there are bounds for ", given.size(), " components, but the data have ", count);
  }
  return std::vector<bounds>(static_cast<std::size_t>(count), given.empty() ? bounds{} : given[0]);
}

}  // namespace detail
}  // namespace psiac
