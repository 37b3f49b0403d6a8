// The nodes that patches are made of: on the lowest level the cells, and above it ever larger
// clusters of them. Each has an extent, neighbours, and a rule for its low moments.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "psiac/patches/detail/mesh/packet_rows.hpp"
#include "psiac/patches/detail/mesh/periodicity.hpp"
#include "psiac/patches/detail/mesh/ragged.hpp"

namespace psiac::detail::patches {

/// The number of a node, or of a patch.
using id = std::int32_t;

inline constexpr id no_node = -1;

struct rule_shape {
  int samples;
  int moments;
};

inline namespace PSIAC_INSTRUCTION_SET {

/// Moment j of a function f is Σ_q tests(j, q)·f(centre + points(·, q)). Moment 0 is the mean, and
/// the others are those against orthonormal polynomials. Spare lanes hold zeros.
template <std::floating_point Real>
struct node_rule {
  int dimension;
  index samples;
  index packets;
  index moments;
  const_rows<Real> points;
  const_rows<Real> tests;

  [[nodiscard]] const packet<Real>* weights() const { return tests.data; }

  [[nodiscard]] Real moment(index j, const packet<Real>* values) const {
    return inner_product<Real>(&tests(j, 0), values, packets);
  }

  /// The largest magnitude of what row(p) gives, and at least the least normal number.
  template <std::invocable<index> Row>
  [[nodiscard]] Real peak(const Row& row) const {
    packet<Real> top = packet<Real>{} + (std::numeric_limits<Real>::min)();
    for (index p = 0; p < packets; ++p) top = larger(magnitudes<Real>(counted(p, row(p))), top);
    return largest_lane<Real>(top);
  }

  /// The root mean square of what row(p) gives, with no overflow or underflow in the squares. It
  /// is a norm only if negative weights count by their magnitude, and exact only if they do not.
  template <bool IsExact = false, std::invocable<index> Row>
  [[nodiscard]] Real norm(const Row& row) const {
    const Real scale = peak(row), shrink = 1 / scale;
    packet<Real> sum{};
    for (index p = 0; p < packets; ++p) {
      const packet<Real> value = shrink * counted(p, row(p));
      sum += (IsExact ? weights()[p] : magnitudes<Real>(weights()[p])) * value * value;
    }
    return scale * std::sqrt(std::abs(lane_sum<Real>(sum)));
  }

 private:
  [[nodiscard]] packet<Real> counted(index p, const packet<Real>& values) const {
    return weights()[p] != 0 ? values : packet<Real>{};
  }
};

/// Under MPI, the first `own` nodes are followed by a halo of other ranks' nodes.
template <std::floating_point Real>
class level {
 public:
  level(int axes, const periodicity<Real>& periods, index most_moments)
      : dimension(axes), repeats(periods), moments(most_moments) {}

  int dimension;
  periodicity<Real> repeats;
  index moments;  ///< the most that a node has
  index own = 0;
  std::vector<extent<Real>> extents;
  ragged<id> neighbours;
  /// For the halo: whether a patch has grown from the node, and so needs all of its neighbours.
  mutable std::vector<std::atomic<bool>> is_visited;

  [[nodiscard]] index nodes() const { return std::ssize(extents); }
  [[nodiscard]] const rule_shape& shape(index node) const { return entries_[node].shape; }
  [[nodiscard]] index most_packets() const { return most_packets_; }

  [[nodiscard]] std::size_t bytes() const {
    return bytes_of(extents) + neighbours.bytes() + bytes_of(entries_) + rules_.bytes();
  }

  /// Sets aside zeros for the rules of further nodes.
  void add_rules(std::span<const rule_shape> shapes) {
    entries_.reserve(entries_.size() + shapes.size());
    for (const rule_shape& shape : shapes) {
      const index packets = packets_for<Real>(shape.samples);
      entries_.push_back({size_, shape});
      size_ += (dimension + shape.moments) * packets;
      most_packets_ = (std::max)(most_packets_, packets);
    }
    rules_.resize(size_);
  }

  /// The rows of a node's points, and then of its tests, to be filled.
  [[nodiscard]] rows<Real> rows_of(index node) {
    return {rules_.data() + entries_[node].start, packets_for<Real>(shape(node).samples), 1};
  }

  [[nodiscard, gnu::always_inline]] node_rule<Real> rule(index node) const {
    const auto [samples, count] = shape(node);
    const index packets = packets_for<Real>(samples);
    const const_rows<Real> points{rules_.data() + entries_[node].start, packets, 1};
    return {dimension, samples, packets, count, points, points.from(dimension, 0)};
  }

  /// From a point to the node's centre.
  [[nodiscard, gnu::always_inline]] vector3<Real> way(const vector3<Real>& from, index node) const {
    return repeats.way(from, extents[node].centre);
  }

  /// The node's neighbours, for a patch that grows.
  [[nodiscard]] std::span<const id> visit(index node) const {
    if (node >= own) is_visited[node - own].store(true, std::memory_order_relaxed);
    return neighbours[node];
  }

  /// The map under which the nodes around this one are round on average. Distances are measured
  /// after it, so a filter is the same on stretched cells.
  [[nodiscard]] matrix3<Real> metric_at(index node) const {
    matrix3<Real> sum = extents[node].roundness * extents[node].inertia;
    for (const id other : neighbours[node]) {
      sum += extents[other].roundness * extents[other].inertia;
    }
    const matrix3<Real> map = whitening(sum, dimension);
    return map(0, 0) != 0 ? map : whitening(extents[node].inertia, dimension);
  }

 private:
  struct entry {
    index start;
    rule_shape shape;
  };

  std::vector<entry> entries_;
  packet_array<Real> rules_;
  index size_ = 0;
  index most_packets_ = 1;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
