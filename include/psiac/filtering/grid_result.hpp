// All that a filter on a mesh or grid can tell of some data.
#pragma once

#include <vector>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/dg/patch_size.hpp"

namespace psiac {

/// Made by `analyze`. Its members are those of `patch_result`.
template <detail::data_value Value>
struct grid_result {
  std::vector<Value> values;
  /// The derivative of component c along axis a is component c·D + a.
  std::vector<Value> gradients;
  /// The L2 norm of the data's error in each cell, as [cell][component].
  std::vector<detail::real_t<Value>> error_estimate;
  /// The size that each cell took, as [cell][component]. Empty for `filter`, which has no sizes.
  std::vector<patch_size> sizes;
};

}  // namespace psiac
