// Gathers the nodes of one level into clusters, which are the nodes of the next.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/growth.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

struct grouping {
  std::vector<id> parents;  ///< of the own nodes, or `no_node`
  ragged<id> children;
};

/// Clusters of about so many cells, from the own nodes that are not spent.
template <std::floating_point Real>
grouping group_nodes(const level<Real>& nodes, const std::vector<bool>& is_spent, index target) {
  // A rank's cells may be scattered, so a cluster grows past other ranks' nodes, but not far.
  constexpr index most_passed = 8;
  std::vector<id> parents(nodes.own, no_node), taken;
  std::vector<index> sizes;
  growth<Real> grown(nodes);
  const auto is_free = [&](id node) {
    return node >= nodes.own || (parents[node] == no_node && !is_spent[node]);
  };
  for (id seed = 0; seed < nodes.own; ++seed) {
    if (!is_free(seed)) continue;
    index cells = 0, passed = 0;
    taken.clear();
    grown.start(seed);
    do {
      const id node = grown.take(is_free);
      (node < nodes.own ? cells : passed) += nodes.extents[node].cells;
      if (node < nodes.own) taken.push_back(node);
    } while (!grown.is_exhausted() && passed < most_passed * target &&
             (cells + cells / (2 * std::ssize(taken)) < target || grown.is_tied()));

    // What is left between clusters joins the smallest that it touches.
    id parent = no_node;
    for (index i = 0; 2 * cells < target && i < std::ssize(taken); ++i) {
      for (const id other : nodes.neighbours[taken[i]]) {
        const id beside = other < nodes.own ? parents[other] : no_node;
        if (beside == no_node) continue;
        if (parent == no_node ||
            std::pair(sizes[beside], beside) < std::pair(sizes[parent], parent)) {
          parent = beside;
        }
      }
    }
    if (parent == no_node) {
      parent = static_cast<id>(sizes.size());
      sizes.push_back(0);
    }
    sizes[parent] += cells;
    for (const id node : taken) parents[node] = parent;
  }

  ragged<id> lists(nodes.own, [&](index node) { return parents[node] == no_node ? 0 : 1; });
  for (index node = 0; node < nodes.own; ++node) std::ranges::fill(lists[node], parents[node]);
  return {std::move(parents), transposed(lists, std::ssize(sizes))};
}

template <std::floating_point Real>
extent<Real> extent_of(const level<Real>& nodes, std::span<const id> children) {
  const vector3<Real>& origin = nodes.extents[children[0]].centre;
  extent<Real> whole{.cells = 0};
  for (const id child : children) {
    const extent<Real>& part = nodes.extents[child];
    const vector3<Real> way = nodes.way(origin, child);
    whole.cells += part.cells;
    whole.volume += part.volume;
    whole.centre += part.volume * way;
    whole.inertia += part.volume * (part.inertia + way.lazyProduct(way.transpose()));
  }
  whole.finish(origin, nodes.dimension);
  return whole;
}

/// Clusters touch where their children do.
template <std::floating_point Real>
ragged<id> neighbours_of(const level<Real>& nodes, const grouping& groups) {
  ragged<id> neighbours;
  std::vector<id> list, last_seen_from(groups.children.lists(), no_node);
  for (id cluster = 0; cluster < groups.children.lists(); ++cluster) {
    last_seen_from[cluster] = cluster;
    list.clear();
    for (const id child : groups.children[cluster]) {
      for (const id other : nodes.neighbours[child]) {
        const id parent = other < nodes.own ? groups.parents[other] : no_node;
        if (parent != no_node && std::exchange(last_seen_from[parent], cluster) != cluster) {
          list.push_back(parent);
        }
      }
    }
    neighbours.add(list);
  }
  return neighbours;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
