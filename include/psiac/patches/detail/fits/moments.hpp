// The first step: the data's moments in the cells, and from them those in the clusters.
#pragma once

#include <concepts>

#include "psiac/patches/detail/field.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Both leave out one value of the data, so that rounding follows their variation and not their
/// offset.
template <std::floating_point Real>
void measure_cell(const field<Real>& u, index cell) {
  const node_rule<Real> rule = u.steps.levels[0].rule(cell);
  const packet<Real>* const data = u.data(cell);
  const Real offset = *reals<Real>(data);
  for (index j = 0; j < rule.moments; ++j) {
    packet<Real> sum{};
    for (index p = 0; p < rule.packets; ++p) sum += rule.tests(j, p) * (data[p] - offset);
    u.moments(0)(cell, j) = lane_sum<Real>(sum) + (j == 0 ? offset : 0);
  }
}

template <std::floating_point Real>
void measure_cluster(const field<Real>& u, index level, index cluster) {
  const ascent<Real>& way_up = u.steps.ascents[level - 1];
  const std::span<const id> children = way_up.groups.children[cluster];
  const strided<Real> below = u.moments(level - 1);
  const Real offset = below(children[0], 0), *share = way_up.transfers[cluster].data();
  for (index j = 0; j < u.steps.levels[level].shape(cluster).moments; ++j) {
    Real sum = 0;
    for (const id child : children) {
      const index count = way_up.moments_of(u.steps.levels[level - 1], child);
      for (index k = 0; k < count; ++k) sum += *share++ * (below(child, k) - (k == 0 ? offset : 0));
    }
    u.moments(level)(cluster, j) = sum + (j == 0 ? offset : 0);
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
