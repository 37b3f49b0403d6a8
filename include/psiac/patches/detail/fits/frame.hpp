// A patch's own coordinates, and the weight that its polynomial has in the blend.
#pragma once

#include <concepts>
#include <limits>
#include <span>

#include "psiac/patches/detail/mesh/level.hpp"

namespace psiac::detail::patches {

/// A node in a patch or a cluster.
struct member {
  id node;
  float taper;  ///< the factor of its equations, from 1 at the seed to 0 at the rim
};

inline namespace PSIAC_INSTRUCTION_SET {

/// With w = x − origin, the patch's nodes about fill the box |z| ≤ 2 in z = to_box·w + shift, and
/// its support is the unit ball in s = to_support·w.
template <std::floating_point Real>
struct frame {
  vector3<Real> origin;
  matrix3<Real> to_support;
  matrix3<Real> to_box = matrix3<Real>::Zero();
  vector3<Real> shift = vector3<Real>::Zero();

  /// Takes the smaller of two boxes: along the axes of the support, and along the members'
  /// principal axes. Polynomials are the better conditioned, the more of their box the members
  /// fill.
  void fit_box(const level<Real>& nodes, std::span<const member> members) {
    vector3<Real> mean = vector3<Real>::Zero();
    matrix3<Real> spread = matrix3<Real>::Zero();
    for (const member& each : members) {
      const vector3<Real> s = times(to_support, nodes.way(origin, each.node));
      mean += s;
      spread += s.lazyProduct(s.transpose());
    }
    spread -= mean.lazyProduct(mean.transpose()) / Real(members.size());
    const Real plain = set_box(nodes, members, to_support);

    constexpr Real nearly_round = 0.9;
    const Real diagonal = product_of<Real>(spread.diagonal(), nodes.dimension);
    matrix3<Real> padded = spread;
    for (int a = nodes.dimension; a < max_axes; ++a) padded(a, a) = 1;
    if (!(padded.determinant() < nearly_round * diagonal)) return;
    const matrix3<Real> turned = principal_axes(spread, nodes.dimension) * to_support;
    if (!(set_box(nodes, members, turned) < plain)) set_box(nodes, members, to_support);
  }

 private:
  /// Returns its volume.
  Real set_box(const level<Real>& nodes, std::span<const member> members,
               const matrix3<Real>& axes) {
    vector3<Real> low = vector3<Real>::Zero(), high = low;
    for (const member& each : members) {
      const vector3<Real> middle = times(axes, nodes.way(origin, each.node));
      const matrix3<Real> products = (axes * nodes.extents[each.node].inertia).cwiseProduct(axes);
      const vector3<Real> half = (3 * products.rowwise().sum()).cwiseAbs().cwiseSqrt();
      low = low.cwiseMin(middle - half);
      high = high.cwiseMax(middle + half);
    }
    for (int a = 0; a < nodes.dimension; ++a) {
      to_box.row(a) = 4 / (high[a] - low[a]) * axes.row(a);
      shift[a] = -2 * (high[a] + low[a]) / (high[a] - low[a]);
    }
    return product_of<Real>(high - low, nodes.dimension);
  }
};

/// Row `axis` of map·x + shift, at packet p of some points x.
template <std::floating_point Real>
[[gnu::always_inline]] inline packet<Real> mapped(const matrix3<Real>& map,
                                                  const vector3<Real>& shift, int axis,
                                                  int dimension, const_rows<Real> points, index p) {
  packet<Real> sum = shift[axis] + map(axis, 0) * points(0, p);
  if (dimension > 1) sum += map(axis, 1) * points(1, p);
  if (dimension > 2) sum += map(axis, 2) * points(2, p);
  return sum;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
