// All that the patch filter can tell of some data.
#pragma once

#include <concepts>
#include <vector>

#include "psiac/dg/patch_size.hpp"

namespace psiac {

template <std::floating_point Real>
struct patch_result {
  std::vector<Real> values;
  /// The derivative of component c along axis a is component c·D + a.
  std::vector<Real> gradients;
  /// The L2 norm of the data's error in each cell, as [cell][component].
  std::vector<Real> error_estimate;
  /// The size with the most weight in each cell, as [cell][component]. It is `wide` for all rungs
  /// of averages, and `none` for DG's own polynomial.
  std::vector<patch_size> sizes;
};

}  // namespace psiac
