// Finds the nodes around a seed, always through neighbours, so that nothing reaches across a slit,
// a thin wall or a region's border.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <vector>

#include "psiac/patches/detail/mesh/level.hpp"

namespace psiac::detail::patches {

/// Lengths that differ by less than this share count as equal, so that rounding does not decide.
inline constexpr double tie = 1e-4;

inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class growth {
 public:
  struct reached {
    Real square;  ///< of the distance of its centre from the seed's
    id node;
  };

  explicit growth(const level<Real>& nodes) : nodes_(nodes), last_seen_(nodes.nodes()) {}

  void start(id seed) {
    origin_ = nodes_.extents[seed].centre;
    metric_ = nodes_.metric_at(seed);
    members_.clear();
    frontier_.assign(1, {0, seed});
    last_seen_[seed] = ++round_;
    furthest_ = 0;
  }

  /// Takes in the nearest node, and puts those of its neighbours in line that `admits`.
  template <std::predicate<id> Admits>
  id take(const Admits& admits) {
    constexpr auto is_further = [](const reached& a, const reached& b) {
      return a.square > b.square;
    };
    std::pop_heap(frontier_.begin(), frontier_.end(), is_further);
    const reached nearest = members_.emplace_back(frontier_.back());
    frontier_.pop_back();
    furthest_ = (std::max)(furthest_, nearest.square);
    const std::span<const id> others = nodes_.visit(nearest.node);
    fresh_.resize((std::max)(fresh_.size(), others.size()));
    index count = 0;
    for (const id other : others) {  // A branch here would often be mispredicted.
      fresh_[count] = other;
      count += last_seen_[other] != round_ ? 1 : 0;
      last_seen_[other] = round_;
    }
    for (const id other : std::span(fresh_).first(count)) {
      if (!admits(other)) continue;
      frontier_.push_back({offset(other).squaredNorm(), other});
      std::push_heap(frontier_.begin(), frontier_.end(), is_further);
    }
    return nearest.node;
  }

  /// Whether the next node is as near as the last, and so belongs with it.
  [[nodiscard]] bool is_tied() const {
    return !is_exhausted() && frontier_.front().square <= furthest_ * Real(1 + 2 * tie);
  }

  /// Whether the members are all of their part of the mesh.
  [[nodiscard]] bool is_exhausted() const { return frontier_.empty(); }

  /// The distance to the nearest node outside, or a margin beyond the members if there is none.
  [[nodiscard]] Real radius() const {
    constexpr Real margin = 1.25;
    const Real widest = margin * std::sqrt(furthest_);
    if (is_exhausted()) return widest;
    return std::clamp(std::sqrt(frontier_.front().square), widest / margin * Real(1 + tie), widest);
  }

  /// The seed comes first.
  [[nodiscard]] std::span<const reached> members() const { return members_; }
  [[nodiscard]] std::span<const reached> frontier() const { return frontier_; }
  [[nodiscard]] const matrix3<Real>& metric() const { return metric_; }

  /// Of a node's centre from the seed's, in the metric.
  [[nodiscard]] vector3<Real> offset(id node) const {
    return times(metric_, nodes_.way(origin_, node));
  }

 private:
  const level<Real>& nodes_;
  std::vector<id> last_seen_, fresh_;
  std::vector<reached> members_, frontier_;
  vector3<Real> origin_;
  matrix3<Real> metric_;
  Real furthest_ = 0;
  id round_ = 0;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
