// The ladder is worked from the top, and a rung is skipped where the wider ones leave it no weight
// to win. On fine meshes that saves most of a call.
#pragma once

#include <algorithm>
#include <concepts>

#include "psiac/patches/detail/weights/offers.hpp"
#include "psiac/patches/detail/weights/trust.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Whether one of its nodes has use for a rung, once all wider ones are fitted.
template <std::floating_point Real>
bool has_use_for(const field<Real>& u, index node, index rung) {
  const index level = u.steps.rungs[rung].level;
  const Real bar = u.bars(level)[node].size;
  Real next = 0, beyond = 0;  // the greatest weights of the next rung, and of those above it
  const auto is_wanted = [&](Real doubt) {
    return trust::weight_of(doubt, bar) > (std::max)(next, beyond);
  };
  for_each_offer(u, level, node, rung + 1, is_wanted, [&](const offer<Real>& each) {
    Real& top = each.rung == rung + 1 ? next : beyond;
    top = (std::max)(top, trust::weight_of(each.doubt, bar) * each.bump_at_centre());
  });
  // Fits get noisier on the way down, once they have begun to.
  const Real enough = Real(next > beyond ? trust::exact : trust::sure);
  return (std::max)(next, beyond) < trust::weight_of(enough, Real(1));
}

/// Whether one of the nodes of a patch has, but for those at its rim.
template <std::floating_point Real>
bool is_of_use(const field<Real>& u, const patch<Real>& own) {
  constexpr float rim = 0.3;
  return std::ranges::any_of(own.members, [&](const member& each) {
    return each.taper > rim && u.wishes()[each.node] != 0;
  });
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
