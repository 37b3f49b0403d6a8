// Where a cell or a cluster of cells lies, and how far it extends.
#pragma once

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/patches/detail/mesh/cell_samples.hpp"

namespace psiac::detail::patches {

/// Axes beyond the mesh's dimension hold zeros. Eigen neither aligns nor allocates these sizes, so
/// they are the same under all compiler flags.
template <std::floating_point Real>
using vector3 = Eigen::Matrix<Real, max_axes, 1>;

template <std::floating_point Real>
using matrix3 = Eigen::Matrix<Real, max_axes, max_axes>;

/// Over the mesh's axes.
template <std::floating_point Real>
Real product_of(const vector3<Real>& factors, int dimension) {
  return factors[0] * (dimension > 1 ? factors[1] : 1) * (dimension > 2 ? factors[2] : 1);
}

/// map·x. Eigen's own product is not inlined, which would cost a tenth of a call.
template <std::floating_point Real>
[[gnu::always_inline]] inline vector3<Real> times(const matrix3<Real>& map,
                                                  const vector3<Real>& x) {
  const Real *m = map.data(), *v = x.data();
  return {m[0] * v[0] + m[3] * v[1] + m[6] * v[2], m[1] * v[0] + m[4] * v[1] + m[7] * v[2],
          m[2] * v[0] + m[5] * v[1] + m[8] * v[2]};
}

template <std::floating_point Real>
vector3<Real> point_of(const cell_samples<Real>& mesh, index cell, index sample) {
  const Real* const x = &mesh.points(cell)(sample, 0);
  return {x[0], mesh.dimension > 1 ? x[1] : 0, mesh.dimension > 2 ? x[2] : 0};
}

/// The lower triangular map under which a spread of points becomes the identity, or zero if the
/// points lie flat. It is Gram and Schmidt's process on the axes.
template <std::floating_point Real>
matrix3<Real> whitening(const matrix3<Real>& spread, int dimension) {
  constexpr Real flat = 16 * std::numeric_limits<Real>::epsilon();
  matrix3<Real> map = matrix3<Real>::Zero();
  for (int a = 0; a < dimension; ++a) {
    const vector3<Real> explained = map * spread.col(a);
    const Real rest = spread(a, a) - explained.squaredNorm();
    if (!(rest > flat * spread(a, a))) return matrix3<Real>::Zero();
    map.row(a) = (vector3<Real>::Unit(a) - map.transpose() * explained) / std::sqrt(rest);
  }
  return map;
}

/// As unit rows, the longest first.
template <std::floating_point Real>
matrix3<Real> principal_axes(matrix3<Real> spread, int dimension) {
  spread /= spread.trace();
  for (int a = dimension; a < max_axes; ++a) spread(a, a) = -1;  // Unused axes sort first.
  matrix3<Real> axes =
      Eigen::SelfAdjointEigenSolver<matrix3<Real>>(spread).eigenvectors().rowwise().reverse();
  for (int a = dimension; a < max_axes; ++a) axes.col(a).setZero();
  return axes.transpose();
}

template <std::floating_point Real>
struct extent {
  vector3<Real> centre = vector3<Real>::Zero();
  Real volume = 0;
  matrix3<Real> inertia = matrix3<Real>::Zero();  ///< the mean of (x − centre)(x − centre)ᵀ
  Real roundness = 1;                             ///< gives the inertia the determinant 1
  index cells = 1;

  /// The root mean square of direction·(x − centre).
  [[nodiscard]] Real deviation(const vector3<Real>& direction) const {
    return std::sqrt(std::abs(direction.dot(inertia * direction)));
  }

  /// Whether it is more than about 2.5 times as long as it is thick.
  [[nodiscard]] bool is_thin(int dimension) const {
    return roundness * inertia.trace() > Real(1.4) * Real(dimension);
  }

  /// Turns the integrals of x − origin and of its square into the centre and the inertia.
  void finish(const vector3<Real>& origin, int dimension) {
    centre /= volume;
    inertia = inertia / volume - centre.lazyProduct(centre.transpose());
    centre += origin;
    const matrix3<Real> map = whitening(inertia, dimension);
    if (map(0, 0) == 0) {  // A rule for constants shows no shape, so take a cube's.
      const Real edge = std::pow(volume, Real(1) / Real(dimension));
      inertia.setZero();
      for (int a = 0; a < dimension; ++a) inertia(a, a) = edge * edge / 12;
      roundness = 1 / inertia(0, 0);
      return;
    }
    const Real product = product_of<Real>(map.diagonal(), dimension);
    roundness = dimension == 2 ? product : std::pow(product, Real(2) / Real(dimension));
  }
};

template <std::floating_point Real>
extent<Real> extent_of(const cell_samples<Real>& mesh, index cell) {
  const std::span<const Real> weights = mesh.weights[cell];
  const auto is_weighted = [](Real weight) { return weight != 0; };
  const vector3<Real> origin =
      point_of(mesh, cell, std::ranges::find_if(weights, is_weighted) - weights.begin());
  extent<Real> found;
  for (index q = 0; q < std::ssize(weights); ++q) {
    const vector3<Real> offset = point_of(mesh, cell, q) - origin, moment = weights[q] * offset;
    found.volume += weights[q];
    found.centre += moment;
    found.inertia += moment.lazyProduct(offset.transpose());
  }
  found.finish(origin, mesh.dimension);
  return found;
}

}  // namespace psiac::detail::patches
