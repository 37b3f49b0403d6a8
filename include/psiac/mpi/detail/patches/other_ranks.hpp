// The ladder's steps that involve other ranks.
//
// A cluster holds cells of one rank. A patch belongs to the rank of its seed, which receives the
// moments of its nodes and sends its polynomial to all ranks with a node in its support. So all
// ranks blend the same polynomials, and the result has no seam.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/patches/borders.hpp"
#include "psiac/mpi/detail/patches/route.hpp"
#include "psiac/patches/detail/field.hpp"

namespace psiac::mpi::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class other_ranks final : public patches::peers<Real> {
  using level = patches::level<Real>;
  using rung = patches::rung<Real>;

 public:
  /// The team serves only the set-up, and its communicator all calls.
  explicit other_ranks(team& ranks) : team_(&ranks), communicator_(ranks.get()) {}

  void end_set_up() {
    halo_.reset();
    team_ = nullptr;
  }

  /// The other ranks' cells whose moments this one reads.
  [[nodiscard]] index ghost_cells() const { return nodes_[0].received(); }

  /// For one component.
  [[nodiscard]] index ghost_values(const patches::ladder<Real>& steps) const {
    const bool has_bars = steps.method.is_adaptive();
    // Each node has a bar and a wish. A cell has a second wish, and its value at the centre.
    index sum = has_bars ? 2 * ghost_cells() + contacts_->received() : 0;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      sum += nodes_[i].received() * (steps.levels[i].moments + (has_bars ? bar_width + 1 : 0));
    }
    for (std::size_t i = 0; i < patches_.size(); ++i) {
      sum += patches_[i].received() * steps.rungs[i].record_width;
    }
    return sum;
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = contacts_->bytes();
    for (const route<Real>& each : nodes_) sum += each.bytes();
    for (const route<Real>& each : patches_) sum += each.bytes();
    return sum;
  }

  index sum(index own) override { return team_->sum(own); }

  std::vector<std::int64_t> united(std::vector<std::int64_t> own) override {
    std::vector<std::int64_t> all = joined(team_->deliver(mail<std::int64_t>{{0, own}}));
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    all.resize(team_->sum(std::ssize(all)));
    team_->reduce(std::span(all), MPI_SUM);
    return all;
  }

  std::vector<std::pair<index, index>> seams(const patches::cell_samples<Real>& mesh) override {
    std::vector<std::pair<index, index>> own_pairs;
    for (const auto& [cell, other] : seam_contacts(*team_, mesh)) {
      if (other.rank != team_->rank()) seams_.emplace_back(cell, other);
      if (other.rank == team_->rank() && cell < other.node)
        own_pairs.emplace_back(cell, other.node);
    }
    return own_pairs;
  }

  void link_cells(const patches::cell_samples<Real>& mesh, const patches::cell_table<Real>& cells,
                  level& nodes) override {
    std::vector<link> links = links_through_vertices(*team_, mesh, cells, nodes);
    const auto across = renamed(*team_, seams_, [&](id cell) { return cells.node_of[cell]; });
    links.insert(links.end(), across.begin(), across.end());
    halo_.emplace(*team_, std::move(links), nodes);
  }

  void link_clusters(const patches::grouping& groups, level& nodes) override {
    std::vector<link> below;
    for (const auto& [node, others] : halo_->links()) {
      if (node >= std::ssize(groups.parents)) break;
      for (const address& other : others) below.emplace_back(node, other);
    }
    halo_.emplace(*team_, renamed(*team_, below, [&](id node) { return groups.parents[node]; }),
                  nodes);
  }

  bool widen(level& nodes, const patches::fit_rule& rule, bool is_everywhere) override {
    // From the middle of a cube of the patch's nodes to its side.
    const double side =
        std::pow(double(rule.equations) / double(rule.moments), 1.0 / nodes.dimension);
    return halo_->widen(nodes, static_cast<int>(std::ceil(side / 2)), is_everywhere);
  }

  void share(const level& nodes, rung& step) override {
    mail<id> to, from;
    mail<std::byte> parcels;
    for (id number = 0; number < step.own; ++number) {
      mail<patches::influence> reached;
      for (const auto [node, leverage] : step.reach[number]) {
        if (node < nodes.own) continue;
        reached[halo_->origin(node).rank].push_back({halo_->origin(node).node, leverage});
      }
      for (const auto& [rank, list] : reached) {
        to[rank].push_back(number);
        pack(parcels[rank], step.patches[number].box);
        pack_list<patches::influence>(parcels[rank], list);
      }
    }
    for (const auto& [owner, bytes] : team_->deliver(parcels)) {
      for (unpacker parcel{bytes}; !parcel.rest.empty();) {
        from[owner].push_back(static_cast<id>(step.patches.size()));
        step.patches.push_back({parcel.take<patches::frame<Real>>()});
        step.reach.add(parcel.take_list<patches::influence>());
      }
    }
    patches_.emplace_back(std::move(to), std::move(from), step.record_width);
  }

  void settle(const level& nodes, std::span<const rung> steps) override {
    if (!contacts_) route_contacts(nodes);
    std::vector<bool> is_read(nodes.nodes());
    for (const id other : nodes.neighbours.all().first(nodes.neighbours.start(nodes.own))) {
      is_read[other] = true;
    }
    for (const rung& step : steps) {
      for (const auto& each : step.patches) {
        for (const patches::member& one : each.members) is_read[one.node] = true;
      }
    }
    mail<id> there, here;
    for (auto node = static_cast<id>(nodes.own); node < nodes.nodes(); ++node) {
      if (!is_read[node]) continue;
      there[halo_->origin(node).rank].push_back(halo_->origin(node).node);
      here[halo_->origin(node).rank].push_back(node);
    }
    nodes_.emplace_back(team_->deliver(there), std::move(here),
                        (std::max)(nodes.moments, bar_width));
  }

  void complete_nodes(index number, Real* records, index width) override {
    nodes_[number].exchange(communicator_, records, width);
  }

  void complete_patches(index number, Real* records, index width) override {
    patches_[number].exchange(communicator_, records, width);
  }

  void complete_contacts(Real* numbers) override { contacts_->exchange(communicator_, numbers, 1); }

  void add_up(std::span<Real> numbers) override { reduce(communicator_, numbers, MPI_SUM); }

 private:
  static constexpr index bar_width = patches::error_bar<Real>::width;

  /// Both ends order them by the receiver's cell, and then by the sender's.
  void route_contacts(const level& nodes) {
    mail<std::array<id, 3>> sent, received;
    for (id node = 0; node < nodes.nodes(); ++node) {
      auto entry = static_cast<id>(nodes.neighbours.start(node));
      for (const id other : nodes.neighbours[node]) {
        if (node < nodes.own && other >= nodes.own) {
          sent[halo_->origin(other).rank].push_back({halo_->origin(other).node, node, entry});
        } else if (node >= nodes.own && other < nodes.own) {
          received[halo_->origin(node).rank].push_back({other, halo_->origin(node).node, entry});
        }
        ++entry;
      }
    }
    const auto entries = [](mail<std::array<id, 3>>& lists) {
      mail<id> numbers;
      for (auto& [rank, list] : lists) {
        std::sort(list.begin(), list.end());
        for (const auto& each : list) numbers[rank].push_back(each[2]);
      }
      return numbers;
    };
    contacts_.emplace(entries(sent), entries(received), 1);
  }

  team* team_;
  MPI_Comm communicator_;
  std::vector<link> seams_;              ///< by the callers' numbers
  std::optional<node_halo<Real>> halo_;  ///< of the top level
  std::optional<route<Real>> contacts_;
  std::vector<route<Real>> nodes_;    ///< by level
  std::vector<route<Real>> patches_;  ///< by rung
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::mpi::detail
