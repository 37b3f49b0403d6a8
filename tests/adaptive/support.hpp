#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "support/arrangement.hpp"
#include "support/trials/trials.hpp"

using psiac::patch_size;
using std::ranges::max;

inline psiac::mesh<double> unit_interval(std::size_t cells) {
  return psiac::uniform_mesh(0.0, 1.0, cells);
}

/// x + sin(2πx)/(4π) for equally spaced x.
inline psiac::mesh<double> graded_interval(std::size_t cells) {
  std::vector<double> breaks;
  for (std::size_t i = 0; i <= cells; ++i) {
    const double x = static_cast<double>(i) / static_cast<double>(cells);
    breaks.push_back(x + std::sin(2 * std::numbers::pi * x) / (4 * std::numbers::pi));
  }
  return psiac::nonuniform_mesh(breaks);
}

/// f(x, y, z) at the tensor product of `nodes` in every cell of the meshes' product.
template <class F>
std::vector<double> on_nodes(const std::vector<psiac::mesh<double>>& meshes,
                             const std::vector<double>& nodes, const F& f) {
  std::size_t cells = 1, per_cell = 1;
  for (const auto& mesh : meshes) cells *= mesh.cells(), per_cell *= nodes.size();
  std::vector<double> values;
  for (std::size_t i = 0; i < cells * per_cell; ++i) {
    std::array<double, 3> x{};
    for (std::size_t a = 0, cell = i / per_cell, node = i % per_cell; a < meshes.size(); ++a) {
      const std::size_t own = cell % meshes[a].cells();
      x[a] = meshes[a].break_point(own) + nodes[node % nodes.size()] * meshes[a].width(own);
      cell /= meshes[a].cells();
      node /= nodes.size();
    }
    values.push_back(f(x[0], x[1], x[2]));
  }
  return values;
}

/// Smooth but for a front, so that cells take every size.
inline double wave_and_front(double x, double y, double z) {
  return std::sin(7 * x + 3 * y + 2 * z) + (x + 0.2 * y > 0.71 ? 1 : 0);
}

/// The values of these cells, of an array that holds `cells`.
template <class T>
std::vector<T> cells_of(const std::vector<T>& all, std::size_t cells,
                        const std::vector<std::size_t>& wanted) {
  std::vector<T> part;
  const std::size_t each = all.size() / cells;
  for (const std::size_t cell : wanted)
    part.insert(part.end(), &all[cell * each], &all[cell * each] + each);
  return part;
}

/// The root mean square of a − b.
inline double distance(const std::vector<double>& a, const std::vector<double>& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += std::pow(a[i] - b.at(i), 2);
  return std::sqrt(sum / static_cast<double>(a.size()));
}

/// The product of two profiles, on the grid of their meshes.
struct plane_data {
  trials::profile x, y;

  [[nodiscard]] auto grid() const { return psiac::grid(x.mesh, y.mesh); }
  [[nodiscard]] std::vector<double> u() const { return product(x.u, y.u); }
  [[nodiscard]] std::vector<double> exact(const std::vector<double>& points) const {
    return product(x.exact_values(points), y.exact_values(points));
  }
  [[nodiscard]] std::vector<double> product(const std::vector<double>& along_x,
                                            const std::vector<double>& along_y) const {
    return trials::product(along_x, x.mesh.cells(), along_y, y.mesh.cells());
  }
};
