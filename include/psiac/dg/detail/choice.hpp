// The rule by which a cell chooses among DG's polynomial and the fits of each size.
#pragma once

#include <concepts>
#include <span>

#include "psiac/dg/patch_size.hpp"
#include "psiac/numbers/scalar.hpp"

namespace psiac::detail {

/// What the data say about a fit F, around one cell. All four are norms in the data's unit, so
/// neither a factor nor an added constant sways the choice.
template <real_scalar Real>
struct evidence {
  Real step;       ///< ‖F − the result so far‖
  Real doubt;      ///< ‖F − F′‖, where F′ is the same fit with a higher degree
  Real change;     ///< ‖F − u_h‖
  Real explained;  ///< the largest change that DG's own error can explain
};

/// A step counts as real if it is this many times the fit's doubt in itself.
inline constexpr int real_step = 2;

/// False if any norm is NaN.
template <real_scalar Real>
constexpr bool is_supported(const evidence<Real>& fit) {
  return fit.step > Real(real_step) * fit.doubt && fit.change <= fit.explained;
}

/// Starts from DG and takes each of `sizes`, narrowest first, that the data support.
/// `weigh(size, so_far)` gives the evidence for a size against the one taken so far.
template <std::invocable<patch_size, patch_size> Weigh>
[[gnu::always_inline]] constexpr patch_size widest_supported(std::span<const patch_size> sizes,
                                                             const Weigh& weigh) {
  patch_size so_far = patch_size::none;
  for (const patch_size size : sizes) {
    if (is_supported(weigh(size, so_far))) so_far = size;
  }
  return so_far;
}

}  // namespace psiac::detail
