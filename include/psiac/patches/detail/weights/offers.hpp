// The patches that may reach a cell or a cluster, from all rungs.
#pragma once

#include <algorithm>
#include <concepts>

#include "psiac/patches/detail/field.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// A patch's weight at the depth 1 − |s|² in its support. Outside all supports, they count alike.
template <std::copyable Value>
[[gnu::always_inline]] inline Value bump(const Value& depth) {
  const Value inside = larger(depth, Value{});
  return inside * inside * inside + 1e-24;
}

/// A patch as one node sees it.
template <std::floating_point Real>
struct offer {
  const frame<Real>* box;
  fit_record<Real>* fit;
  index rung;
  vector3<Real> way;  ///< from its origin to the node's centre
  Real doubt;         ///< σ times the leverage at the node
  Real weight = 1;

  [[nodiscard]] patch_basis<Real> basis(int dimension) const {
    return {*box, dimension, static_cast<int>(fit->degree)};
  }

  [[nodiscard]] Real bump_at_centre() const {
    return bump(1 - times(box->to_support, way).squaredNorm());
  }
};

/// Calls `action` with each offer to a node whose doubt `is_wanted`, from the widest rung down to
/// the lowest.
template <std::floating_point Real, std::predicate<Real> Wanted, std::invocable<offer<Real>> Action>
void for_each_offer(const field<Real>& u, index own_level, index own, index lowest,
                    const Wanted& is_wanted, const Action& action) {
  const ladder<Real>& steps = u.steps;
  constexpr int most_levels = 32;
  id ancestors[most_levels];
  ancestors[own_level] = static_cast<id>(own);
  for (index level = own_level; level < std::ssize(steps.ascents); ++level) {
    const id node = ancestors[level];
    ancestors[level + 1] = node == no_node ? no_node : steps.ascents[level].groups.parents[node];
  }
  for (index rung = std::ssize(steps.rungs) - 1; rung >= lowest; --rung) {
    const auto& step = steps.rungs[rung];
    const level<Real>& nodes = steps.levels[step.level];
    const id node = ancestors[step.level];
    if (node == no_node) continue;
    // On a periodic mesh, the node's image is the one that goes with its cluster's.
    const vector3<Real> within = steps.levels[own_level].way(nodes.extents[node].centre, own);
    for (const auto [number, leverage] : step.patches_of_node[node]) {
      fit_record<Real>& fit = u.fit(rung, number);
      if (!is_wanted(fit.doubt * leverage)) continue;
      const frame<Real>& box = step.patches[number].box;
      action({&box, &fit, rung, nodes.way(box.origin, node) + within, fit.doubt * leverage});
    }
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
