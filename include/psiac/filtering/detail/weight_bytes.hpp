// The memory that a plan's weights and scratch take.
#pragma once

#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/sweeps/axis_weights.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
std::size_t bytes_of(const std::vector<axis_weights<Real>>& axes) {
  const auto held = []<class T>(const std::vector<T>& list) { return list.capacity() * sizeof(T); };
  std::size_t total = held(axes);
  for (const axis_weights<Real>& along : axes) {
    total += held(along.runs) + held(along.taps) + held(along.point_weights);
    if (along.mirrored) total += held(along.mirrored->pairs) + held(along.mirrored->weights);
    for (const cell_run<Real>& run : along.runs) total += held(run.records) + held(run.weights);
  }
  return total;
}

template <real_scalar Real>
std::size_t scratch_bytes(index packets, int threads) {
  return static_cast<std::size_t>(packets * threads) * sizeof(packet<Real>);
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
