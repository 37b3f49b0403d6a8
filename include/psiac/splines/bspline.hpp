// The value of one B-spline.
#pragma once

#include <stdexcept>
#include <type_traits>

#include "psiac/splines/detail/spans.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// The j-th B-spline of the set at x, scaled to unit integral. It is continuous from the right,
/// but from the left at the set's last knot.
template <real_scalar T>
constexpr T bspline(const spline_set<T>& splines, int j, const std::type_identity_t<T>& x) {
  if (j < 0 || j >= splines.size()) {
    detail::fail<std::out_of_range>("there is no B-spline ", j, " in a set of ", splines.size());
  }

  auto selection = detail::zeros<T>(splines.size());
  selection[j] = T(1);
  return detail::combined_value(splines, selection, detail::checked_point(x));
}

}  // namespace psiac
