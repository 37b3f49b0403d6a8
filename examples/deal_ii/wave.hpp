// The problem of the deal.II examples: wind · grad u = 0, with u given where the wind enters.
#pragma once

#include <array>
#include <cmath>
#include <numbers>

namespace deal_ii_example {

/// In 2D its first two entries count.
inline constexpr std::array<double, 3> wind{1.0, 0.6, 0.3};

/// The exact solution, which is constant along the wind.
inline double wave(double x, double y) {
  return std::sin(2 * std::numbers::pi * (wind[0] * y - wind[1] * x));
}

/// Its waves are longer, as meshes in 3D are coarser.
inline double wave(double x, double y, double z) {
  return wave(x / 2, y / 2) * std::cos(wind[0] * z - wind[2] * x);
}

}  // namespace deal_ii_example
