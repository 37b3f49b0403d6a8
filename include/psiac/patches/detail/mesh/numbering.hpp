// Puts the cells in an order of their own, and finds which of them touch.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/level.hpp"

namespace psiac::detail::patches {

/// The cells along Morton's curve through their centres. So the caller's order sways nothing, and
/// cells that are close in space are close in memory.
template <std::floating_point Real>
std::vector<id> order_by_position(std::span<const extent<Real>> cells, int dimension) {
  if (cells.empty()) return {};
  vector3<Real> low = cells[0].centre, high = low;
  for (const extent<Real>& cell : cells) {
    low = low.cwiseMin(cell.centre);
    high = high.cwiseMax(cell.centre);
  }
  // The box is a little odd, so that no lattice's centres lie where rounding would decide.
  const Real size = Real(1.0137) * (high - low).maxCoeff() + cells[0].deviation({1, 0, 0});
  const Real steps = Real(1 << 20) / size, margin = Real(0.00731) * size;
  std::vector<std::pair<std::uint64_t, id>> keys;
  keys.reserve(cells.size());
  for (const extent<Real>& cell : cells) {
    std::uint64_t key = 0;
    for (int a = 0; a < dimension; ++a) {
      const auto step = static_cast<std::uint64_t>((cell.centre[a] - low[a] + margin) * steps);
      for (int bit = 0; bit < 20; ++bit) key |= (step >> bit & 1) << (bit * dimension + a);
    }
    keys.emplace_back(key, static_cast<id>(keys.size()));
  }
  std::sort(keys.begin(), keys.end(), [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    const vector3<Real>&x = cells[a.second].centre, &y = cells[b.second].centre;
    return std::tie(x[0], x[1], x[2], a.second) < std::tie(y[0], y[1], y[2], b.second);
  });
  std::vector<id> order;
  order.reserve(cells.size());
  for (const auto& key : keys) order.push_back(key.second);
  return order;
}

/// Of so many cells at a vertex, those [first, last) that the one at some place is linked to. That
/// is all of them on usual meshes, and keeps the cost linear where thousands meet.
inline std::pair<index, index> linked_places(index place, index count) {
  constexpr index each_way = 64;
  return {(std::max)(place - each_way, index{0}), (std::min)(place + each_way + 1, count)};
}

/// For each node below `count`, the others that share a group with it.
inline ragged<id> neighbours_in(const ragged<id>& groups, index count) {
  const ragged<id> groups_of_node = transposed(groups, count);
  std::vector<index> places(groups.lists());  // Each group's nodes ascend.
  std::vector<id> list, last_seen_from(count, no_node);
  ragged<id> neighbours;
  for (id node = 0; node < count; ++node) {
    last_seen_from[node] = node;
    list.clear();
    for (const id group : groups_of_node[node]) {
      const std::span<const id> others = groups[group];
      const auto [first, last] = linked_places(places[group]++, std::ssize(others));
      for (index i = first; i < last; ++i) {
        if (std::exchange(last_seen_from[others[i]], node) != node) list.push_back(others[i]);
      }
    }
    std::sort(list.begin(), list.end());
    neighbours.add(list);
  }
  return ragged<id>(neighbours);  // A copy has no spare capacity.
}

/// The nodes at each vertex of each region, where node i is the cell `order[i]`.
template <std::floating_point Real>
ragged<id> nodes_at_vertices(const cell_samples<Real>& mesh, std::span<const id> order) {
  // Sorting all corners at once would take a tenth of a direct call, so they are hashed first.
  const index buckets = mesh.vertices.items() / 4 + 1;
  ragged<id> buckets_of_node(std::ssize(order),
                             [&](index node) { return mesh.vertices.length(order[node]); });
  const auto bucket_of = [&](std::int64_t vertex) {
    const auto bits = static_cast<std::uint64_t>(vertex);
    return static_cast<id>((bits ^ bits >> 29 ^ bits >> 47) % buckets);
  };
  for (index node = 0; node < std::ssize(order); ++node) {
    std::ranges::transform(mesh.vertices[order[node]], buckets_of_node[node].begin(), bucket_of);
  }
  const ragged<id> nodes_in_bucket = transposed(buckets_of_node, buckets);

  ragged<id> groups;
  std::vector<std::tuple<std::int64_t, std::int64_t, id>> corners;  // region, vertex, node
  std::vector<id> group;
  for (id bucket = 0; bucket < buckets; ++bucket) {
    corners.clear();
    for (const id node : nodes_in_bucket[bucket]) {
      const std::span<const std::int64_t> vertices = mesh.vertices[order[node]];
      for (std::size_t k = 0; k < vertices.size(); ++k) {
        if (buckets_of_node[node][k] != bucket) continue;
        corners.emplace_back(mesh.regions[order[node]], vertices[k], node);
      }
    }
    std::sort(corners.begin(), corners.end());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const auto [region, vertex, node] = corners[i];
      if (group.empty() || group.back() != node) group.push_back(node);
      if (i + 1 == corners.size() || std::get<0>(corners[i + 1]) != region ||
          std::get<1>(corners[i + 1]) != vertex) {
        groups.add(group);
        group.clear();
      }
    }
  }
  return groups;
}

}  // namespace psiac::detail::patches
