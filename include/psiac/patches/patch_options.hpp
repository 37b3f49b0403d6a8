// What the patch filter and its plans can be asked to do differently.
#pragma once

#include <functional>

#include "psiac/dg/components.hpp"

namespace psiac {

struct patch_options {
  /// Of the input and the output alike. A cell's values are those at its samples.
  psiac::components components{};
  /// OpenMP threads, in set-up too. The result has the same bits for any number, and without
  /// OpenMP.
  int threads = 1;
  /// Is told the share of the patches fitted so far, up to 1, on the caller's thread. It may throw
  /// to cancel.
  std::function<void(double)> progress{};
};

}  // namespace psiac
