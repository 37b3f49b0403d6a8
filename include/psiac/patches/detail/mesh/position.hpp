// Points and vectors in space, as the plain arrays that callers pass.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <vector>

namespace psiac::detail::patches {

inline constexpr int max_axes = 3;

/// Axes beyond the mesh's dimension hold zeros.
template <std::floating_point Real>
using position = std::array<Real, max_axes>;

template <std::floating_point Real>
position<Real> scaled(Real factor, const position<Real>& v) {
  return {factor * v[0], factor * v[1], factor * v[2]};
}

/// a + factor · b.
template <std::floating_point Real>
position<Real> plus_scaled(const position<Real>& a, Real factor, const position<Real>& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

template <std::floating_point Real>
position<Real> difference(const position<Real>& a, const position<Real>& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

template <std::floating_point Real>
Real dot(const position<Real>& a, const position<Real>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <std::floating_point Real>
position<Real> cross(const position<Real>& a, const position<Real>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <std::floating_point Real>
Real length(const position<Real>& v) {
  return std::hypot(v[0], v[1], v[2]);
}

/// The volume that the vectors span, once each has length 1.
template <std::floating_point Real>
Real independence(std::vector<position<Real>> vectors) {
  for (position<Real>& v : vectors) v = scaled(1 / length(v), v);
  if (vectors.size() == 1) return 1;
  const position<Real> normal = cross(vectors[0], vectors[1]);
  return vectors.size() == 2 ? length(normal) : std::abs(dot(normal, vectors[2]));
}

}  // namespace psiac::detail::patches
