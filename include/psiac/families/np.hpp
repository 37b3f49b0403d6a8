// NP_k (Nguyen and Peters): B-splines of degree k with repeated knots at 0 and 1.
#pragma once

#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

struct np_rule {
  static constexpr const char* name = "NP_k";
  int k;

  constexpr spline_set<int> operator()(int d) const {
    return {k, integer_knots(3 * d + 1, k + 1, k + 1)};
  }
};

}  // namespace detail

/// Reads 3d + 1 cells and reproduces degree 3d + k. `np(0)` is `np0`.
constexpr detail::np_rule np(int k) { return {detail::checked("k in NP_k", k, 0, max_degree)}; }

}  // namespace psiac
