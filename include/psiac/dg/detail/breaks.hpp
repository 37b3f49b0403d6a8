// Checks on a sequence of break points.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

template <number T>
constexpr void check_breaks(const std::vector<T>& breaks) {
  if (breaks.size() < 2) fail("there are ", breaks.size(), " breaks, but a cell needs 2");
  for (std::size_t i = 0; i < breaks.size(); ++i) {
    if (!is_finite(breaks[i])) fail("break ", i, " is ", breaks[i], ", but breaks must be finite");
    if (i > 0 && breaks[i] <= breaks[i - 1]) {
      fail("break ", i, " is ", breaks[i], " after ", breaks[i - 1], ", but breaks must increase");
    }
  }
}

/// Whether the breaks are a + i·h but for rounding. Breaks summed one width at a time drift by
/// more than one rounding, so a drift is allowed as long as it is negligible beside h.
template <real_scalar Real>
bool is_uniform(const std::vector<Real>& breaks, const Real& slack) {
  const index cells = std::ssize(breaks) - 1;
  const Real width = (breaks.back() - breaks.front()) / convert<Real>(cells);
  const Real drift = std::max<Real>(slack, width / Real(1 << 24));
  for (index i = 1; i <= cells; ++i) {
    if (magnitude<Real>(breaks[i] - breaks[i - 1] - width) > slack ||
        magnitude<Real>(breaks[i] - breaks.front() - convert<Real>(i) * width) > drift) {
      return false;
    }
  }
  return true;
}

}  // namespace psiac::detail
