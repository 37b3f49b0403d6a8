// The simplex that has a cell's moments up to degree 3.
//
// Where the cell's inertia is the identity a simplex is regular, with |v_i|² = D(D + 2), and
//
//     mean of y (u·y)²  =  2 / ((D + 1)(D + 2)(D + 3)) · Σ_i v_i (u·v_i)².
//
// Adding 4(D + 2)/(D + 3) · u to that squares u's barycentric coordinates, up to a factor.
// Repeating this converges quadratically to the vertex whose coordinate was largest.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <vector>

#include "psiac/patches/detail/shapes/local_frame.hpp"

namespace psiac::detail::shapes {

/// The mean of y ⊗ y ⊗ y.
template <std::floating_point Real>
struct third_moments {
  std::array<three_rows<Real>, max_axes> slices{};

  void add(Real weight, const position<Real>& y) {
    for (int a = 0; a < max_axes; ++a) add_square(slices[a], weight * y[a], y);
  }

  /// The mean of y (u·y)².
  [[nodiscard]] position<Real> along(const position<Real>& u) const {
    return times({times(slices[0], u), times(slices[1], u), times(slices[2], u)}, u);
  }

  [[nodiscard]] Real norm() const {
    Real squares = 0;
    for (const three_rows<Real>& slice : slices) {
      for (const position<Real>& row : slice) squares += dot(row, row);
    }
    return std::sqrt(squares);
  }
};

template <std::floating_point Real>
struct moment_simplex {
  std::vector<position<Real>> vertices;
  Real misfit;  ///< of its third moments

  moment_simplex(third_moments<Real> moments, int dimension) : vertices(dimension + 1) {
    const Real d = dimension, radius = std::sqrt(d * (d + 2));
    // Any direction that is no axis of symmetry will do.
    position<Real> start{1, std::sqrt(Real(0.3)), dimension == 3 ? std::sqrt(Real(0.07)) : 0};
    std::vector<position<Real>> found;  // orthonormal
    for (int k = 0; k < dimension; ++k) {
      position<Real> u = start;
      for (int step = 0; step < max_steps; ++step) {
        const position<Real> last = scaled(radius / length(u), u);
        u = plus_scaled(moments.along(last), 4 * (d + 2) / (d + 3), last);
        vertices[k] = scaled(radius / length(u), u);
        const position<Real> change = difference(vertices[k], last);
        if (dot(change, change) < std::numeric_limits<Real>::epsilon()) break;
      }
      vertices[dimension] = difference(vertices[dimension], vertices[k]);
      // At right angles to the vertices found so far, another has the largest coordinate.
      for (const position<Real>& other : found) u = plus_scaled(u, -dot(u, other), other);
      found.push_back(scaled(1 / length(u), u));
      start = plus_scaled(start, -dot(start, found.back()), found.back());
    }
    for (const position<Real>& v : vertices) moments.add(-2 / ((d + 1) * (d + 2) * (d + 3)), v);
    misfit = moments.norm();
  }

 private:
  static constexpr int max_steps = 30;
};

}  // namespace psiac::detail::shapes
