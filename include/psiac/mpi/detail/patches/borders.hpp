// Finds the cells of other ranks that touch the own ones: at shared vertices, and across periodic
// seams.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/patches/node_halo.hpp"
#include "psiac/mpi/detail/patches/shared_vertices.hpp"
#include "psiac/patches/detail/mesh/cell_table.hpp"
#include "psiac/patches/detail/mesh/seams.hpp"

namespace psiac::mpi::detail {

/// An own cell that touches a cell of some rank, maybe this one. Both have their callers' numbers.
struct seam_contact {
  id cell;
  address other;
};

/// Collective. The first rank matches the cells along the seams, which are few.
template <std::floating_point Real>
std::vector<seam_contact> seam_contacts(team& ranks, const patches::cell_samples<Real>& mesh) {
  if (mesh.periods.empty()) return {};
  const auto ranges = patches::ranges_along_periods(mesh);
  patches::period_range<Real> whole;
  for (const auto& range : ranges) whole.include(range);
  ranks.reduce(std::span<Real>(whole.lower), MPI_MIN);
  ranks.reduce(std::span<Real>(whole.upper), MPI_MAX);
  mail<std::byte> sent;
  for (id cell = 0; cell < mesh.cells(); ++cell) {
    if (!patches::near_seam(ranges[cell], whole, mesh.periods.size())) continue;
    pack(sent[0], cell);
    pack(sent[0], mesh.regions[cell]);
    pack_list(sent[0], mesh.vertices[cell]);
    pack_list(sent[0], mesh.coordinates[cell]);
    pack_list(sent[0], mesh.weights[cell]);
  }

  patches::cell_samples<Real> gathered{mesh.dimension, mesh.epsilon};
  gathered.periods = mesh.periods;
  std::vector<address> origins;
  for (const auto& [owner, bytes] : ranks.deliver(sent)) {
    for (unpacker parcel{bytes}; !parcel.rest.empty();) {
      origins.push_back({owner, parcel.take<id>()});
      const auto region = parcel.take<std::int64_t>();
      const auto vertices = parcel.take_list<std::int64_t>();
      const auto coordinates = parcel.take_list<Real>();
      gathered.add(vertices, coordinates, parcel.take_list<Real>(), region);
    }
  }
  patches::check_periods(gathered, [&](index cell) {
    return std::to_string(origins[cell].node) + " of rank " + std::to_string(origins[cell].rank);
  });
  mail<seam_contact> contacts;
  for (const auto& [a, b] : patches::seam_pairs(gathered)) {
    contacts[origins[a].rank].push_back({origins[a].node, origins[b]});
    contacts[origins[b].rank].push_back({origins[b].node, origins[a]});
  }
  return joined(ranks.deliver(contacts));
}

inline namespace PSIAC_INSTRUCTION_SET {

/// Collective. Refuses a cell that two ranks give.
template <std::floating_point Real>
std::vector<link> links_through_vertices(team& ranks, const patches::cell_samples<Real>& mesh,
                                         const patches::cell_table<Real>& cells,
                                         const patches::level<Real>& nodes) {
  struct corner {
    vertex at;
    id node, cell;
    std::array<Real, patches::max_axes + 1> centre_and_volume;
  };
  std::vector<corner> own;
  for (id node = 0; node < nodes.own; ++node) {
    const id cell = cells.entries[node].cell;
    const patches::extent<Real>& body = nodes.extents[node];
    for (const std::int64_t number : mesh.vertices[cell]) {
      own.push_back({{mesh.regions[cell], number},
                     node,
                     cell,
                     {body.centre[0], body.centre[1], body.centre[2], body.volume}});
    }
  }
  std::ranges::stable_sort(own, {}, &corner::at);
  const auto corners_at = [](const std::vector<corner>& list, const vertex& at) {
    return std::span(std::ranges::lower_bound(list, at, {}, &corner::at),
                     std::ranges::upper_bound(list, at, {}, &corner::at));
  };
  std::vector<vertex> distinct;
  for (const corner& each : own) {
    if (distinct.empty() || distinct.back() != each.at) distinct.push_back(each.at);
  }

  const ranks_at_vertices shared = shared_vertices(ranks, distinct);
  mail<corner> offered;
  for (const auto& [at, others] : shared) {
    const auto here = corners_at(own, at);
    for (const int rank : others)
      offered[rank].insert(offered[rank].end(), here.begin(), here.end());
  }
  const mail<corner> received = ranks.deliver(offered);
  std::vector<link> links;
  for (const auto& [at, others] : shared) {
    const auto here = corners_at(own, at);
    for (const int rank : others) {
      const auto there = corners_at(received.at(rank), at);
      for (index i = 0; i < std::ssize(here); ++i) {
        const auto [first, last] = patches::linked_places(i, std::ssize(there));
        for (index j = first; j < last; ++j) {
          if (here[i].centre_and_volume == there[j].centre_and_volume) {
            fail("cell ", here[i].cell, " is also cell ", there[j].cell, " of rank ", rank,
                 ", but each rank must give only its own cells, and no ghosts");
          }
          links.push_back({here[i].node, {rank, there[j].node}});
        }
      }
    }
  }
  return links;
}

}  // namespace PSIAC_INSTRUCTION_SET

/// Collective. Links are mutual, so each rank tells the others what its end of one is called now.
/// Two ends that both have a new name are linked under these.
template <std::invocable<id> Rename>
std::vector<link> renamed(team& ranks, std::span<const link> links, const Rename& rename) {
  mail<std::array<id, 2>> names;  // the receiver's old one, and the sender's new one
  for (const auto& [node, other] : links) {
    if (rename(node) != patches::no_node) names[other.rank].push_back({other.node, rename(node)});
  }
  std::vector<link> found;
  for (const auto& [rank, pairs] : ranks.deliver(names)) {
    for (const auto& [node, other] : pairs) {
      if (rename(node) != patches::no_node) found.push_back({rename(node), {rank, other}});
    }
  }
  return found;
}

}  // namespace psiac::mpi::detail
