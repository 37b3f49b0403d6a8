// The unit cube cut into cells of one shape, and then bent.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <psiac/patches/sampled_mesh.hpp>
#include <span>
#include <type_traits>
#include <vector>

#include "support/catch.hpp"

namespace cubes {

using psiac::cell_shape;

/// Calls `action.template operator()<D>(shape)` for every shape.
template <class Action>
requires std::is_class_v<Action>
void for_each_shape(const Action& action) {
  using enum cell_shape;
  for (const auto shape :
       {interval, triangle, quadrilateral, tetrahedron, hexahedron, prism, pyramid}) {
    CAPTURE(shape);
    if (shape == interval) {
      action.template operator()<1>(shape);
    } else if (shape <= quadrilateral) {
      action.template operator()<2>(shape);
    } else {
      action.template operator()<3>(shape);
    }
  }
}

/// Axes beyond the mesh's dimension hold zeros.
using point = std::array<double, 3>;
using mapping = std::function<point(const point&)>;

/// The images of the origin and of the axes' ends, for each cell in a cube.
inline std::vector<std::array<point, 4>> pieces(cell_shape shape, std::size_t dimension) {
  using enum cell_shape;
  const std::array<point, 4> whole{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  if (shape == triangle || shape == prism) {
    return {whole, {{{1, 1, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}}}};
  }
  std::vector<std::array<point, 4>> all;
  std::array axes{0, 1, 2};
  if (shape == tetrahedron) {
    do {
      auto& path = all.emplace_back();
      for (int k = 0; k < 3; ++k) (path[k + 1] = path[k])[axes[k]] = 1;
    } while (std::next_permutation(axes.begin(), axes.end()));
  } else if (shape == pyramid) {
    for (const int a : axes) {
      auto& corners = all.emplace_back();
      corners.fill({1, 1, 1});
      for (int k = 0; k < 3; ++k) corners[k][a] = corners[k][(a + k) % dimension] = 0;
    }
  } else {
    all.push_back(whole);
  }
  return all;
}

struct recipe {
  int count;  ///< of cubes along each axis
  int order = 1;
  int rule_degree = 4;
  mapping bend = [](const point& x) { return x; };
};

/// Where each cell of the mesh takes these reference points.
template <std::size_t D>
std::vector<point> images(cell_shape shape, const recipe& mesh,
                          const std::vector<std::array<double, D>>& reference) {
  std::vector<point> all;
  for (int cube = 0; cube < std::pow(mesh.count, D); ++cube) {
    for (const auto& frame : pieces(shape, D)) {
      for (const auto& xi : reference) {
        point x{};
        for (int a = 0, rest = cube; a < static_cast<int>(D); ++a, rest /= mesh.count) {
          x[a] = rest % mesh.count + frame[0][a];
          for (std::size_t b = 0; b < D; ++b) x[a] += xi[b] * (frame[b + 1][a] - frame[0][a]);
          x[a] /= mesh.count;
        }
        all.push_back(mesh.bend(x));
      }
    }
  }
  return all;
}

/// Each cell has nodes of its own.
template <std::size_t D>
psiac::sampled_mesh<double, D> make_mesh(cell_shape shape, const recipe& mesh) {
  const auto nodes = images<D>(shape, mesh, psiac::lagrange_nodes<double, D>(shape, mesh.order));
  std::vector<int> connectivity(nodes.size());
  std::iota(connectivity.begin(), connectivity.end(), 0);
  psiac::sampled_mesh<double, D> cells;
  cells.add_cells(shape, nodes, connectivity, psiac::quadrature<double, D>(shape, mesh.rule_degree),
                  {.order = mesh.order});
  return cells;
}

/// The same samples, without the cells' outlines.
template <std::size_t D>
psiac::sampled_mesh<double, D> by_rules_alone(const psiac::sampled_mesh<double, D>& mesh) {
  const auto points = mesh.points();
  const auto weights = mesh.weights();
  const std::size_t count = mesh.samples() / mesh.cells();
  psiac::sampled_mesh<double, D> copy;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    copy.add_cell(samples_of(mesh).vertices[cell], std::span(&points[cell * count], count),
                  std::span(&weights[cell * count], count));
  }
  return copy;
}

}  // namespace cubes
