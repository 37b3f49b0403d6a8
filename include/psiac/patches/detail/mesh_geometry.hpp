// Where the cells lie, how far they extend, and which of them touch.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <atomic>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {

/// Axes beyond the mesh's dimension hold zeros. Eigen neither aligns nor allocates these sizes, so
/// they are the same under all compiler flags.
template <std::floating_point Real>
using vector3 = Eigen::Matrix<Real, max_axes, 1>;

template <std::floating_point Real>
using matrix3 = Eigen::Matrix<Real, max_axes, max_axes>;

template <std::floating_point Real>
vector3<Real> point_of(const cell_samples<Real>& mesh, index cell, index sample) {
  vector3<Real> x = vector3<Real>::Zero();
  for (int a = 0; a < mesh.dimension; ++a) x[a] = mesh.points(cell)(sample, a);
  return x;
}

/// The lower triangular map under which a spread of points becomes the identity, or zero if the
/// points lie flat.
template <std::floating_point Real>
matrix3<Real> whitening(matrix3<Real> spread, int dimension) {
  constexpr Real flat = 16 * std::numeric_limits<Real>::epsilon();
  for (int a = dimension; a < max_axes; ++a) spread(a, a) = 1;
  const Eigen::LLT<matrix3<Real>> cholesky(spread);
  matrix3<Real> map = matrix3<Real>::Zero();
  if (cholesky.info() != Eigen::Success) return map;
  for (int a = 0; a < dimension; ++a) {
    const vector3<Real> column = cholesky.matrixL().solve(vector3<Real>(vector3<Real>::Unit(a)));
    if (!(flat * spread(a, a) * column[a] * column[a] < 1)) return matrix3<Real>::Zero();
    map.col(a) = column;
  }
  return map;
}

template <std::floating_point Real>
struct cell_extent {
  Real volume;
  vector3<Real> centre;
  matrix3<Real> inertia;  ///< the mean of (x − centre)(x − centre)ᵀ
  Real roundness;         ///< the factor that gives the inertia the determinant 1
  Real radius;            ///< of an ellipsoid of inertia that holds the cell, in its own metric
};

template <std::floating_point Real>
cell_extent<Real> extent_of(const cell_samples<Real>& mesh, index cell) {
  const int dimension = mesh.dimension;
  const std::span<const Real> weights = mesh.weights[cell];
  const index count = std::ssize(weights);
  // No convex body reaches further than a simplex does.
  cell_extent<Real> extent{0, vector3<Real>::Zero(), matrix3<Real>::Zero(), 1,
                           std::sqrt(Real(dimension * (dimension + 2)))};
  for (const Real weight : weights) extent.volume += weight;

  const auto is_weighted = [](Real weight) { return weight != 0; };
  const vector3<Real> origin =
      point_of(mesh, cell, std::ranges::find_if(weights, is_weighted) - weights.begin());
  for (index q = 0; q < count; ++q) {
    extent.centre += weights[q] / extent.volume * (point_of(mesh, cell, q) - origin);
  }
  extent.centre += origin;
  for (index q = 0; q < count; ++q) {
    const vector3<Real> offset = point_of(mesh, cell, q) - extent.centre;
    extent.inertia += (weights[q] / extent.volume * offset).lazyProduct(offset.transpose());
  }

  matrix3<Real> map = whitening(extent.inertia, dimension);
  if (map(0, 0) == 0) {  // A rule for constants shows no shape, so take a cube's.
    const Real edge = std::pow(extent.volume, Real(1) / Real(dimension));
    extent.inertia.setZero();
    for (int a = 0; a < dimension; ++a) extent.inertia(a, a) = edge * edge / 12;
    map = whitening(extent.inertia, dimension);
  }
  for (int a = 0; a < dimension; ++a) {
    extent.roundness *= std::pow(map(a, a), Real(2) / Real(dimension));
  }
  for (index q = 0; q < count; ++q) {
    const vector3<Real> offset = point_of(mesh, cell, q) - extent.centre;
    extent.radius = (std::max)(extent.radius, (map * offset).norm());
  }
  return extent;
}

/// For each cell, the others of its region that share a vertex number with it, ascending.
template <std::floating_point Real>
ragged<index> neighbours_of(const cell_samples<Real>& mesh) {
  std::vector<std::tuple<std::int64_t, std::int64_t, index>> corners;  // region, vertex, cell
  corners.reserve(mesh.vertices.items());
  for (index cell = 0; cell < mesh.cells(); ++cell) {
    for (const auto vertex : mesh.vertices[cell]) {
      corners.emplace_back(mesh.regions[cell], vertex, cell);
    }
  }
  std::sort(corners.begin(), corners.end());

  ragged<index> cells_at_vertex;
  std::vector<index> list;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto [region, vertex, cell] = corners[i];
    list.push_back(cell);
    if (i + 1 == corners.size() || std::get<0>(corners[i + 1]) != region ||
        std::get<1>(corners[i + 1]) != vertex) {
      cells_at_vertex.add(list);
      list.clear();
    }
  }

  const ragged<index> vertices_of_cell = transposed(cells_at_vertex, mesh.cells());
  ragged<index> neighbours;
  std::vector<index> last_seen_from(mesh.cells(), -1);
  for (index cell = 0; cell < mesh.cells(); ++cell) {
    last_seen_from[cell] = cell;
    for (const index vertex : vertices_of_cell[cell]) {
      for (const index other : cells_at_vertex[vertex]) {
        if (std::exchange(last_seen_from[other], cell) != cell) list.push_back(other);
      }
    }
    std::sort(list.begin(), list.end());
    neighbours.add(list);
    list.clear();
  }
  return neighbours;
}

template <std::floating_point Real>
struct mesh_geometry {
  int dimension;
  std::vector<cell_extent<Real>> extents;
  ragged<index> neighbours;
  /// The cells that patches have grown from. MPI plans learn from it where a halo was too thin.
  mutable std::vector<std::atomic<bool>> is_visited;

  mesh_geometry(const cell_samples<Real>& mesh, int threads)
      : dimension(mesh.dimension),
        extents(mesh.cells()),
        neighbours(neighbours_of(mesh)),
        is_visited(mesh.cells()) {
    share_among_threads(mesh.cells(), threads, [&](index first, index last) {
      for (index cell = first; cell < last; ++cell) extents[cell] = extent_of(mesh, cell);
    });
  }

  /// The cell's neighbours, for a patch that grows.
  [[nodiscard]] std::span<const index> visit(index cell) const {
    if (!is_visited[cell].load(std::memory_order_relaxed)) is_visited[cell] = true;
    return neighbours[cell];
  }

  /// The map under which the cells around this one are round on average. Distances are measured
  /// after it, so a filter is the same on stretched cells.
  [[nodiscard]] matrix3<Real> metric_at(index cell) const {
    matrix3<Real> sum = extents[cell].roundness * extents[cell].inertia;
    for (const index other : neighbours[cell]) {
      sum += extents[other].roundness * extents[other].inertia;
    }
    const matrix3<Real> map = whitening(sum, dimension);
    return map(0, 0) != 0 ? map : whitening(extents[cell].inertia, dimension);
  }
};

}  // namespace psiac::detail::patches
