// RS (Ryan and Shu): the symmetric kernel's B-splines, held at the end.
#pragma once

#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

struct rs_rule {
  static constexpr const char* name = "RS";

  constexpr spline_set<int> operator()(int d) const { return {d, integer_knots(3 * d + 1)}; }
};

}  // namespace detail

/// 2d + 1 B-splines of degree d. Reads 3d + 1 cells and reproduces degree 2d.
inline constexpr detail::rs_rule rs{};

}  // namespace psiac
