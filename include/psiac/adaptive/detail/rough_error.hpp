// DG's error in a cell, told from the cell and its faces alone: the estimate where no fit is taken.
//
// A front inside a cell shows at both of its faces. One on a face, or in the next cell, shows at
// only one, and is no error of this cell. So along each axis the cleaner face counts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "psiac/filtering/detail/dg_error.hpp"

namespace psiac::detail {

/// The error's root mean square over what a face shows. `adaptive-study estimates` shows its
/// effect.
inline constexpr double error_per_jump = 0.5;

/// Along an axis with no open face, the cell's top modes stand in. `legendre` holds its `modes`^D
/// coefficients.
template <floating_scalar Real, std::size_t D>
Real rough_error(const face_errors<Real, D>& faces, index place, const Real* legendre,
                 index modes) {
  using std::hypot;
  Real error(0);
  for (int a = 0; a < int{D}; ++a) {
    const auto [least, most] =
        std::minmax(*faces.left_face(a, place), *faces.left_face(a, place + faces.stride(a)));
    Real shown = least >= Real(0) ? least : most;
    if (shown < Real(0)) {
      shown = Real(0);
      for (index i = 0, step = tensor_size(modes, a); i < tensor_size(modes, D); ++i) {
        if (i / step % modes == modes - 1) shown += magnitude(legendre[i]);
      }
    }
    error = hypot(error, shown);
  }
  return Real(error_per_jump) * error;
}

}  // namespace psiac::detail
