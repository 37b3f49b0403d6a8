// RLKV (Ryan, Li, Kirby and Vuik): RS with one more B-spline, within the end cell.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

struct rlkv_rule {
  static constexpr const char* name = "RLKV";

  constexpr spline_set<int> operator()(int d) const {
    std::vector<int> indices{0};
    for (int j = (std::max)(d, 1); j <= 3 * d; ++j) indices.push_back(j);
    return {d, integer_knots(3 * d + 1, d + 1), indices};
  }
};

}  // namespace detail

/// Reads 3d + 1 cells and reproduces degree 2d + 1. At d = 0 the extra B-spline is the one that RS
/// has already, and the two families agree.
inline constexpr detail::rlkv_rule rlkv{};

}  // namespace psiac
