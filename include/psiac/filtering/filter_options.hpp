// What a filter can be asked to do differently.
#pragma once

#include <optional>

#include "psiac/families/family.hpp"
#include "psiac/families/np0.hpp"
#include "psiac/filtering/transition.hpp"
#include "psiac/numbers/rational.hpp"

namespace psiac {

/// The interior kernel. For data of degree d it has 2d + 1 B-splines of degree d unless set.
struct symmetric_kernel {
  std::optional<int> splines{};
  std::optional<int> spline_degree{};
};

/// One knot spacing for the whole mesh, made by `largest_cell` or `fixed_scale`.
struct kernel_scale {
  rational size;
  bool is_relative;
};

/// Knots a fixed length apart.
template <number T>
kernel_scale fixed_scale(const T& length) {
  if (!detail::is_finite(length) || length <= T(0)) {
    detail::fail("the kernel's scale is ", length, ", but must be positive and finite");
  }
  return {detail::convert<rational>(length), false};
}

/// Knots `factor` times the largest cell apart.
template <number T = int>
kernel_scale largest_cell(const T& factor = 1) {
  return {fixed_scale(factor).size, true};
}

struct filter_options {
  family left = np0;
  family right = np0;
  symmetric_kernel symmetric{};
  /// Raises the symmetric kernel's spline degree by ℓ, so that the ℓ-th derivative keeps order 2d +
  /// 1 in the interior.
  int for_derivative = 0;
  /// Unless set, `smooth_transition` of the symmetric kernel's spline degree.
  std::optional<psiac::transition> transition{};
  /// Unless set, the knots lie on the mesh's own breaks.
  std::optional<kernel_scale> scale{};
};

}  // namespace psiac
