// Places the patches of one rung, until every node lies well inside the support of one.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/fits/patch.hpp"
#include "psiac/patches/detail/mesh/cell_table.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// The own nodes, small ones first, so that no patch of large nodes stands in for them. Those of
/// about one size are shuffled within blocks, since in rows they would seed more patches.
template <std::floating_point Real>
std::vector<id> seeding_order(const level<Real>& nodes) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  constexpr int block_bits = 10;
  std::vector<std::pair<std::uint64_t, id>> keys;
  keys.reserve(nodes.own);
  for (id node = 0; node < nodes.own; ++node) {
    // Sizes double from class to class, and no lattice has one on the border of two.
    const Real ratio = Real(1.37) * nodes.extents[node].volume / nodes.extents[0].volume;
    const auto size = static_cast<std::uint64_t>(std::clamp(std::ilogb(ratio), -999, 999) + 999);
    const std::uint64_t block = static_cast<std::uint64_t>(node) >> block_bits;
    std::uint64_t shuffled = golden_ratio * static_cast<std::uint64_t>(node);
    shuffled = (shuffled ^ shuffled >> 32) * golden_ratio >> 40;
    keys.emplace_back(size << 48 | block << 24 | shuffled, node);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<id> order;
  order.reserve(keys.size());
  for (const auto& key : keys) order.push_back(key.second);
  return order;
}

/// A fixed size has nothing to fall back on, so it must cover every sample of the cells. On the
/// ladder a node's centre stands for all of it.
template <std::floating_point Real>
class cover_builder {
 public:
  cover_builder(const level<Real>& nodes, const cell_table<Real>& cells, const fit_rule& rule)
      : nodes_(nodes),
        cells_(cells),
        rule_(rule),
        grown_(nodes),
        is_covered_(nodes.own,
                    [&](index node) { return rule.is_fixed ? cells.entries[node].samples : 1; }),
        is_spent_(nodes.own) {}

  /// Gives the rung its patches, with their members and their reach. Returns for each node whether
  /// one patch holds all of its part of the mesh, so that no wider rung can serve it.
  std::vector<bool> build(std::span<const id> order, rung<Real>& step) && {
    // Samples of weight zero come last, so they rarely change the result elsewhere.
    for (const bool is_weighted : {true, false}) {
      if (!is_weighted && !rule_.is_fixed) break;
      for (const id node : order) {
        const std::span<const unsigned char> marks = is_covered_[node];
        const index count = is_weighted && rule_.is_fixed ? nodes_.shape(node).samples : 0;
        const auto wanted = count > 0 ? marks.first(count) : marks;
        if (std::ranges::find(wanted, 0) != wanted.end()) add_patch(node, is_weighted);
      }
    }
    sort_into(step);
    return std::move(is_spent_);
  }

 private:
  /// The share of a patch's radius that is its support.
  [[nodiscard]] Real support_share() const {
    if (rule_.is_fixed) return nodes_.dimension == 3 ? Real(0.9) : Real(0.7);
    return rule_.picks_degree() ? Real(0.85) : Real(0.9);
  }

  /// The share of the support within which a point is covered. On the ladder, a tenth less gains no
  /// more on DG's solutions, and takes an eighth more memory.
  [[nodiscard]] Real cover_share(bool is_weighted) const {
    if (rule_.picks_degree()) return Real(0.9);
    return is_weighted ? Real(0.8) : Real(0.97);
  }

  /// Calls action(mark, square of the distance, is_weighted) for the points that stand for a node.
  template <std::invocable<unsigned char&, Real, bool> Action>
  void for_each_mark(id node, const Action& action) {
    unsigned char* mark = is_covered_[node].data();
    const vector3<Real> centre = grown_.offset(node);
    if (!rule_.is_fixed) return action(*mark, centre.squaredNorm(), true);
    const node_rule<Real> rule = nodes_.rule(node);
    for (index p = 0; p < rule.packets; ++p) {
      packet<Real> squares{};
      for (int a = 0; a < rule.dimension; ++a) {
        const packet<Real> s = mapped(grown_.metric(), centre, a, rule.dimension, rule.points, p);
        squares += s * s;
      }
      const index count = std::min<index>(lanes<Real>, rule.samples - p * lanes<Real>);
      for (index lane = 0; lane < count; ++lane) action(*mark++, reals<Real>(&squares)[lane], true);
    }
    for (const place<Real>& each : cells_.unweighted[node]) {
      action(*mark++, (centre + grown_.metric() * each.offset).squaredNorm(), false);
    }
  }

  /// By how far the node extends towards the seed. No convex body extends further than a simplex.
  [[nodiscard]] bool may_reach(const typename growth<Real>::reached& each, Real support) const {
    if (each.square <= support * support) return true;
    const Real distance = std::sqrt(each.square), axes = Real(nodes_.dimension);
    const vector3<Real> direction = grown_.metric().transpose() * grown_.offset(each.node);
    const Real deviation = nodes_.extents[each.node].deviation(direction) / distance;
    return distance - std::sqrt(axes * (axes + 2)) * deviation < support;
  }

  void add_patch(id seed, bool is_weighted) {
    const filling filled = grow_patch(grown_, nodes_, seed, rule_);
    const bool is_too_small =
        rule_.picks_degree() && !filled.reaches(rule_, rung_table::least_filling);
    for (const auto& [square, node] : grown_.members()) {
      if (node >= nodes_.own || !grown_.is_exhausted()) continue;
      is_spent_[node] = true;
      if (is_too_small) is_covered_[node][0] = 1;
    }
    if (is_too_small) return;

    const extent<Real>& body = nodes_.extents[seed];
    const matrix3<Real>& metric = grown_.metric();
    const Real own_size = std::sqrt((metric * body.inertia).cwiseProduct(metric).sum());
    Real support = (std::max)(support_share() * grown_.radius(), own_size);
    for_each_mark(seed, [&](unsigned char& /*mark*/, Real square, bool has_weight) {
      if (has_weight != is_weighted) return;
      support = (std::max)(support, std::sqrt(square) * Real(1 + tie) / cover_share(is_weighted));
    });

    add_reached(grown_.members(), support);
    if (rule_.is_fixed) add_reached(grown_.frontier(), support);
    reach_.close();
    patches_.push_back({{body.centre, metric / support}});
    patches_.back().enrol(grown_);
  }

  void add_reached(std::span<const typename growth<Real>::reached> candidates, Real support) {
    for (const auto& each : candidates) {
      if (!may_reach(each, support)) continue;
      reach_.push({each.node});
      if (each.node >= nodes_.own) continue;
      for_each_mark(each.node, [&](unsigned char& mark, Real square, bool is_weighted) {
        const Real limit = cover_share(is_weighted) * support;
        mark |= square < limit * limit ? 1 : 0;
      });
    }
  }

  /// By their seeds, so that patches that are close in space are close in memory.
  void sort_into(rung<Real>& step) {
    std::vector<std::pair<id, id>> seeds;
    for (const patch<Real>& each : patches_) {
      seeds.emplace_back(each.members[0].node, static_cast<id>(seeds.size()));
    }
    std::sort(seeds.begin(), seeds.end());
    step.patches = {};
    step.reach = {};
    step.patches.reserve(seeds.size());
    step.reach.make_room(reach_.lists(), reach_.items());
    for (const auto& [seed, number] : seeds) {
      step.patches.push_back(std::move(patches_[number]));
      step.reach.add(reach_[number]);
    }
  }

  const level<Real>& nodes_;
  const cell_table<Real>& cells_;
  fit_rule rule_;
  growth<Real> grown_;
  ragged<unsigned char> is_covered_;
  std::vector<bool> is_spent_;
  std::vector<patch<Real>> patches_;
  ragged<influence> reach_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
