// What makes a family of boundary filters.
#pragma once

#include <concepts>

#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// A function from the data's degree to the B-splines at the left end, with knots counted in cells
/// from that end. The right end is the mirror image.
template <class Rule>
concept family_rule = requires(const Rule& rule, int degree) {
  {
    spline_set { rule(degree) }
    } -> std::same_as<decltype(rule(degree))>;
};

}  // namespace psiac
