// What a plan can be asked to do differently.
#pragma once

#include <cstddef>
#include <optional>

#include "psiac/dg/components.hpp"
#include "psiac/dg/grid.hpp"

namespace psiac {

template <std::size_t D = 1>
struct plan_options {
  /// The derivative's order, along each axis on a grid.
  detail::per_axis<int, D> derivative{};
  /// Of the input, the ghost cells and the output alike.
  psiac::components components{};
  /// OpenMP threads in `apply`. The result has the same bits for any number, and without OpenMP.
  int threads = 1;
  /// The part of the mesh that the input and the output hold, if not all of it.
  std::optional<psiac::block<D>> block{};
};

}  // namespace psiac
