// Data like DG's on an irregular mesh, without a solver.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "lattice_mesh.hpp"

/// The projection, with each cell's average off by about 0.4 of its error, in either direction. The
/// noise follows from the cell's position, so it is the same however a mesh is split.
inline std::vector<double> noisy_projection(const lattice::space& cells, const lattice::field& f) {
  std::vector<double> u = cells.projection_of(f);
  for (std::size_t cell = 0; cell + 1 < cells.starts.size(); ++cell) {
    const std::size_t first = cells.starts[cell], last = cells.starts[cell + 1];
    double square = 0, volume = 0;
    for (std::size_t i = first; i < last; ++i) {
      square += cells.weights[i] * std::pow(u[i] - f(cells.points[i]), 2);
      volume += cells.weights[i];
    }
    const auto [x, y, z] = cells.points[first];
    const double chance = std::sin(1e5 * std::sin(127.1 * x + 311.7 * y + 74.7 * z));
    for (std::size_t i = first; i < last; ++i) u[i] += 0.55 * chance * std::sqrt(square / volume);
  }
  return u;
}
