// Finds which ranks meet at each vertex, without any rank learning of all vertices.
//
// Vertex numbers are cut into pages, and a hash gives each page a keeper. Every rank names its
// vertices to their keepers, who introduce the ranks that named the same one.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "psiac/mpi/detail/patches/team.hpp"

namespace psiac::mpi::detail {

/// Cells of different regions are no neighbours, so they have no vertex in common.
struct vertex {
  std::int64_t region, number;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const vertex&, const vertex&) = default;
};

/// For each vertex, some ranks that have cells there.
using ranks_at_vertices = std::map<vertex, std::vector<int>>;

/// With pages, a rank whose numbers lie close together writes to few keepers.
inline int keeper_of(const vertex& corner, int ranks) {
  constexpr std::uint64_t page_size = 64, golden_ratio = 0x9e3779b97f4a7c15;
  const std::uint64_t page = static_cast<std::uint64_t>(corner.number) / page_size;
  return static_cast<int>((page * golden_ratio >> 32) * static_cast<std::uint64_t>(ranks) >> 32);
}

/// Collective. Those of this rank's distinct vertices that other ranks have too, with these ranks.
inline ranks_at_vertices shared_vertices(team& ranks, std::span<const vertex> own) {
  struct visit {
    vertex corner;
    std::int64_t rank;
  };
  mail<visit> claims, introductions;
  for (const vertex& corner : own) {
    claims[keeper_of(corner, ranks.size())].push_back({corner, ranks.rank()});
  }
  std::vector<visit> kept = joined(ranks.deliver(claims));
  std::ranges::stable_sort(kept, {}, &visit::corner);
  for (const visit& one : kept) {
    for (auto other = std::ranges::lower_bound(kept, one.corner, {}, &visit::corner);
         other != kept.end() && other->corner == one.corner; ++other) {
      if (other->rank != one.rank) introductions[static_cast<int>(one.rank)].push_back(*other);
    }
  }
  ranks_at_vertices shared;
  for (const auto& [corner, rank] : joined(ranks.deliver(introductions))) {
    shared[corner].push_back(static_cast<int>(rank));
  }
  return shared;
}

}  // namespace psiac::mpi::detail
