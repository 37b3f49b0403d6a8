// A patch's own coordinates.
#pragma once

#include <array>
#include <concepts>

#include "psiac/patches/detail/mesh/cell_samples.hpp"

namespace psiac::detail::patches {

/// The support is the unit ball in s = axes·(x − origin), and the patch's cells about fill the box
/// |z| ≤ 2 in z = scale·s + shift.
template <std::floating_point Real>
struct patch_frame {
  using vector = std::array<Real, max_axes>;

  vector origin;
  std::array<vector, max_axes> axes;
  vector scale;
  vector shift;
};

}  // namespace psiac::detail::patches
