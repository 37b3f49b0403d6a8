// The other ranks' nodes that follow a rank's own on one level. The halo grows by rings, where it
// is wanted: a node comes with its neighbours' addresses, so the next ring may reach further ranks.
#pragma once

#include <algorithm>
#include <atomic>
#include <compare>
#include <concepts>
#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/patches/team.hpp"
#include "psiac/patches/detail/mesh/level.hpp"

namespace psiac::mpi::detail {

using core::index;
namespace patches = core::patches;
using patches::id;

/// A node as its owner knows it.
struct address {
  int rank;
  id node;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
  friend auto operator<=>(const address&, const address&) = default;
};

/// An own node, and a neighbour on another rank.
using link = std::pair<id, address>;

inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class node_halo {
 public:
  /// Collective. It starts as the first ring. So far, the level knows only its own nodes.
  node_halo(team& ranks, std::vector<link> borders, patches::level<Real>& nodes)
      : ranks_(ranks), own_(nodes.own), inner_(nodes.neighbours) {
    std::sort(borders.begin(), borders.end());
    borders.erase(std::unique(borders.begin(), borders.end()), borders.end());
    for (const auto& [node, other] : borders) links_[node].push_back(other);
    widen(nodes, 1, true);
  }

  /// For each own node at a border and each node of the halo, its neighbours that are not both own.
  [[nodiscard]] const std::map<id, std::vector<address>>& links() const { return links_; }

  [[nodiscard]] address origin(id node) const { return origins_[node - own_]; }

  /// Collective. Adds so many rings, around all nodes or only around those that were visited.
  /// Returns whether any rank lacked a neighbour of these.
  bool widen(patches::level<Real>& nodes, int rings, bool is_everywhere) {
    std::vector<id> front;
    for (const auto& [node, others] : links_) {
      if (is_everywhere || (node >= own_ && nodes.is_visited[node - own_])) front.push_back(node);
    }
    std::vector<mail<std::byte>> arrivals;
    std::vector<patches::rule_shape> shapes;
    std::vector<unpacker> rules;
    for (int ring = 0; ring < rings; ++ring) {
      const mail<id> requests = missing_around(std::exchange(front, {}));
      if (ranks_.sum(std::ssize(requests)) == 0) break;
      for (const auto& [owner, bytes] : arrivals.emplace_back(fetch(requests, nodes))) {
        unpacker parcel{bytes};
        for (const id node : requests.at(owner)) {
          front.push_back(numbers_[{owner, node}] = static_cast<id>(nodes.nodes()));
          origins_.push_back({owner, node});
          nodes.extents.push_back(parcel.take<patches::extent<Real>>());
          links_[front.back()] = parcel.take_list<address>();
          const auto [samples, moments] = shapes.emplace_back(parcel.take<patches::rule_shape>());
          rules.push_back(parcel);
          parcel.rest = parcel.rest.subspan((nodes.dimension + moments) * samples * sizeof(Real));
        }
      }
    }
    if (!shapes.empty()) add_to_level(nodes, shapes, rules);
    return !arrivals.empty();
  }

 private:
  [[nodiscard]] id number_of(const address& other) const {
    if (other.rank == ranks_.rank()) return other.node;
    const auto found = numbers_.find(other);
    return found == numbers_.end() ? patches::no_node : found->second;
  }

  [[nodiscard]] mail<id> missing_around(std::span<const id> front) const {
    mail<id> requests;
    for (const id node : front) {
      for (const address& other : links_.at(node)) {
        if (number_of(other) == patches::no_node) requests[other.rank].push_back(other.node);
      }
    }
    for (auto& [owner, list] : requests) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return requests;
  }

  /// Rules travel without their padding, which differs between ranks built with different flags.
  mail<std::byte> fetch(const mail<id>& requests, const patches::level<Real>& nodes) {
    mail<std::byte> parcels;
    for (const auto& [reader, list] : ranks_.deliver(requests)) {
      std::vector<std::byte>& parcel = parcels[reader];
      for (const id node : list) {
        const auto found = links_.find(node);
        std::vector<address> all = found == links_.end() ? std::vector<address>() : found->second;
        for (const id other : inner_[node]) all.push_back({ranks_.rank(), other});
        pack(parcel, nodes.extents[node]);
        pack_list<address>(parcel, all);
        pack(parcel, nodes.shape(node));
        const patches::node_rule<Real> rule = nodes.rule(node);
        for (index row = 0; row < rule.dimension + rule.moments; ++row) {
          pack(parcel, std::span(patches::reals<Real>(&rule.points(row, 0)), rule.samples));
        }
      }
    }
    return ranks_.deliver(parcels);
  }

  void add_to_level(patches::level<Real>& nodes, std::span<const patches::rule_shape> shapes,
                    std::span<unpacker> rules) const {
    nodes.add_rules(shapes);
    for (index i = 0; i < std::ssize(shapes); ++i) {
      const patches::rows<Real> rule = nodes.rows_of(nodes.nodes() - std::ssize(shapes) + i);
      for (index row = 0; row < nodes.dimension + shapes[i].moments; ++row) {
        rules[i].take(std::span(patches::reals<Real>(&rule(row, 0)), shapes[i].samples));
      }
    }
    nodes.is_visited = std::vector<std::atomic<bool>>(nodes.nodes() - own_);
    nodes.neighbours = {};
    auto linked = links_.begin();
    for (id node = 0; node < nodes.nodes(); ++node) {
      if (node < own_) nodes.neighbours.push(inner_[node]);
      if (linked != links_.end() && linked->first == node) {
        for (const address& other : linked++->second) {
          if (const id number = number_of(other); number >= 0) nodes.neighbours.push(number);
        }
      }
      nodes.neighbours.close();
    }
  }

  team& ranks_;
  index own_;
  patches::ragged<id> inner_;  ///< the own nodes' own neighbours
  std::map<id, std::vector<address>> links_;
  std::map<address, id> numbers_;
  std::vector<address> origins_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::mpi::detail
