// The blend of one size alone. A polynomial has the weight (1 − |s|²)³ in its support, and the
// weights are divided by their sum. The result is thus one function of position, with continuous
// second derivatives, and linear in the data.
#pragma once

#include <algorithm>
#include <concepts>

#include "psiac/patches/detail/blend/cell_rows.hpp"
#include "psiac/patches/detail/weights/trust.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Fills the results. The verdict's error needs the error bars.
template <std::floating_point Real>
verdict<Real> blend_fixed_size(const field<Real>& u, const cell_rows<Real>& at, bool has_bars,
                               arena<Real> room) {
  const int dimension = at.rule.dimension;
  const rows<Real> sums = at.results, totals = at.zeros(room), fit = at.zeros(room);
  Real patch_bar = 0;
  const auto add = [&](const offer<Real>& each) {
    at.evaluate(each, fit);
    patch_bar = (std::max)(patch_bar, each.fit->bar);
    const matrix3<Real>& to_support = each.box->to_support;
    const vector3<Real> centre = to_support * each.way;
    for (index p = 0; p < at.length; ++p) {
      packet<Real> s[max_axes]{}, depth = packet<Real>{} + 1;
      for (int a = 0; a < dimension; ++a) {
        s[a] = mapped(to_support, centre, a, dimension, at.points, p);
        depth -= s[a] * s[a];
      }
      const packet<Real> weight = bump(depth), inside = larger(depth, packet<Real>{});
      totals(0, p) += weight;
      sums(0, p) += weight * fit(0, p);
      for (int b = 0; b < at.slopes; ++b) {
        packet<Real> rate{};  // the weight's derivative
        for (int a = 0; a < dimension; ++a) rate -= 6 * to_support(a, b) * s[a] * inside * inside;
        totals(1 + b, p) += rate;
        sums(1 + b, p) += weight * fit(1 + b, p) + rate * fit(0, p);
      }
    }
  };
  for_each_offer(
      u, 0, at.cell, 0, [](Real /*any*/) { return true; }, add);
  for (index p = 0; p < at.length; ++p) {
    const packet<Real> share = 1 / totals(0, p), value = sums(0, p) *= share;
    for (int b = 1; b <= at.slopes; ++b) sums(b, p) = share * (sums(b, p) - value * totals(b, p));
  }

  const patch_size size = *u.steps.method.fixed_size;
  if (!has_bars) return {size};
  const Real moved = at.change();
  if (moved <= trust::cell_tube * (std::max)(u.bars(0)[at.cell].size, patch_bar))
    return {size, moved};
  return {size, smaller(moved, u.errors()[at.cell]), true};
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
