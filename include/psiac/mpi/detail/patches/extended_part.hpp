// A rank's own cells, followed by a halo of other ranks' cells that grows where it is wanted.
//
// The halo grows by rings: a rank asks all ranks at some vertices for their cells there. A cell
// comes with the ranks at its own vertices, so the next ring may reach ranks that are further away.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/communicator.hpp"
#include "psiac/mpi/detail/patches/shared_vertices.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"

namespace psiac::mpi::detail {

using core::index;
namespace patches = core::patches;

/// A cell as its owner knows it.
struct address {
  int rank;
  index cell;
};

template <std::floating_point Real>
class extended_part {
 public:
  /// Collective. The halo starts empty.
  extended_part(communicator& ranks, const patches::cell_samples<Real>& own)
      : cells_(own), own_(own.cells()) {
    for (index cell = 0; cell < own_; ++cell) {
      for (const vertex& corner : corners_of(cell)) own_corners_.emplace_back(corner, cell);
    }
    std::sort(own_corners_.begin(), own_corners_.end());
    std::vector<vertex> distinct;
    for (const auto& [corner, cell] : own_corners_) {
      if (distinct.empty() || distinct.back() != corner) distinct.push_back(corner);
    }
    unasked_ = shared_ = shared_vertices(ranks, distinct);
  }

  [[nodiscard]] const patches::cell_samples<Real>& cells() const { return cells_; }
  [[nodiscard]] index own() const { return own_; }

  /// Of a cell of the halo.
  [[nodiscard]] address origin(index cell) const { return origins_[cell - own_]; }

  /// Whether some of the cell's neighbours may be missing here.
  [[nodiscard]] bool is_open(index cell) const {
    return std::ranges::any_of(corners_of(cell), [&](const vertex& corner) {
      const auto found = unasked_.find(corner);
      return found != unasked_.end() && !found->second.empty();
    });
  }

  /// Collective. Adds so many rings around these cells. Those here keep their numbers.
  void extend(communicator& ranks, std::vector<index> front, int rings) {
    for (int ring = 0; ring < rings && ranks.on_any_rank(!front.empty()); ++ring) {
      mail<vertex> requests;
      for (const index cell : std::exchange(front, {})) {
        for (const vertex& corner : corners_of(cell)) {
          for (const int rank : std::exchange(unasked_[corner], {})) {
            requests[rank].push_back(corner);
          }
        }
      }
      const index before = cells_.cells();
      fetch(ranks, requests);
      for (index cell = before; cell < cells_.cells(); ++cell) front.push_back(cell);
    }
  }

 private:
  /// Cells on their way. For each, the integers are its number, region and count of samples, then
  /// the list of its vertices, then the list of other ranks at each; a list starts with its length.
  /// The reals are its coordinates and weights.
  struct parcel {
    std::span<const std::int64_t> integers;
    std::span<const Real> reals;

    std::int64_t integer() { return take(integers, 1).front(); }
    std::span<const std::int64_t> list() { return take(integers, integer()); }

    template <number Item>
    static std::span<const Item> take(std::span<const Item>& items, std::int64_t count) {
      const auto length = static_cast<std::size_t>(count);
      return std::exchange(items, items.subspan(length)).first(length);
    }
  };

  [[nodiscard]] std::vector<vertex> corners_of(index cell) const {
    std::vector<vertex> corners;
    for (const std::int64_t number : cells_.vertices[cell]) {
      corners.push_back({cells_.regions[cell], number});
    }
    return corners;
  }

  [[nodiscard]] std::span<const std::pair<vertex, index>> own_cells_at(const vertex& corner) const {
    const auto place = &std::pair<vertex, index>::first;
    return {std::ranges::lower_bound(own_corners_, corner, {}, place),
            std::ranges::upper_bound(own_corners_, corner, {}, place)};
  }

  void fetch(communicator& ranks, const mail<vertex>& requests) {
    const mail<vertex> wishes = ranks.deliver(requests);
    mail<std::int64_t> integers;
    mail<Real> reals;
    ranks.all_or_none([&] {
      for (const auto& [reader, corners] : wishes) {
        for (const vertex& corner : corners) {
          for (const auto& [same, cell] : own_cells_at(corner)) {
            if (sent_[reader].insert(cell).second) pack(cell, integers[reader], reals[reader]);
          }
        }
      }
    });
    integers = ranks.deliver(integers);
    reals = ranks.deliver(reals);
    ranks.all_or_none([&] {
      for (const auto& [owner, numbers] : integers) {
        for (parcel rest{numbers, reals[owner]}; !rest.integers.empty();) unpack(owner, rest);
      }
    });
  }

  void pack(index cell, std::vector<std::int64_t>& integers, std::vector<Real>& reals) const {
    const auto add_list = [&](const auto& list) {
      integers.push_back(std::ssize(list));
      integers.insert(integers.end(), list.begin(), list.end());
    };
    integers.insert(integers.end(), {cell, cells_.regions[cell], cells_.weights.length(cell)});
    add_list(cells_.vertices[cell]);
    for (const vertex& corner : corners_of(cell)) {
      const auto found = shared_.find(corner);
      add_list(found == shared_.end() ? std::span<const int>() : found->second);
    }
    for (const auto list : {cells_.coordinates[cell], cells_.weights[cell]}) {
      reals.insert(reals.end(), list.begin(), list.end());
    }
  }

  void unpack(int owner, parcel& rest) {
    const index cell = rest.integer();
    const std::int64_t region = rest.integer(), samples = rest.integer();
    const auto vertices = rest.list();
    for (const std::int64_t number : vertices) {
      const auto others = rest.list();
      // A vertex of this rank's own is never new, so it is not among the others.
      const auto [entry, is_new] =
          unasked_.try_emplace({region, number}, others.begin(), others.end());
      if (is_new) entry->second.push_back(owner);
    }
    const auto coordinates = parcel::take(rest.reals, samples * cells_.dimension);
    for (const auto& [same, twin] : own_cells_at({region, vertices.front()})) {
      if (std::ranges::equal(coordinates, std::as_const(cells_).coordinates[twin])) {
        fail("cell ", twin, " is also cell ", cell, " of rank ", owner,
             ", but each rank must give only its own cells, and no ghosts");
      }
    }
    cells_.add(vertices, coordinates, parcel::take(rest.reals, samples), region);
    origins_.push_back({owner, cell});
  }

  patches::cell_samples<Real> cells_;
  index own_;
  std::vector<address> origins_;
  std::vector<std::pair<vertex, index>> own_corners_;  ///< ascending
  ranks_at_vertices shared_;                           ///< the other ranks at own vertices
  ranks_at_vertices unasked_;                          ///< those that may have cells to add
  std::map<int, std::set<index>> sent_;
};

}  // namespace psiac::mpi::detail
