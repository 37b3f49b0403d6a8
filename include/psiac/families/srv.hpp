// SRV (van Slingerland, Ryan and Vuik): RS with 2d more B-splines.
#pragma once

#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

struct srv_rule {
  static constexpr const char* name = "SRV";

  constexpr spline_set<int> operator()(int d) const { return {d, integer_knots(5 * d + 1)}; }
};

}  // namespace detail

/// 4d + 1 B-splines of degree d. Reads 5d + 1 cells and reproduces degree 4d.
inline constexpr detail::srv_rule srv{};

}  // namespace psiac
