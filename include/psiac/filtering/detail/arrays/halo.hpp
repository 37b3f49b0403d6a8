// The cells that a block of a mesh reads, and where each lies: in the block or among its ghosts.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/dg/detail/geometry.hpp"

namespace psiac::detail {

/// Meshes and 2D grids have one cell along each axis that they lack.
using box = std::array<interval, 3>;
using cell_number = std::array<index, 3>;

inline constexpr box single_cell{{{0, 1}, {0, 1}, {0, 1}}};

constexpr index volume(const box& cells) {
  return cells[0].size() * cells[1].size() * cells[2].size();
}

/// The whole domain of these axes.
template <class Axis>
requires requires(const Axis& along) { along.cells(); }
box all_cells(const std::vector<Axis>& axes) {
  box cells = single_cell;
  for (std::size_t a = 0; a < axes.size(); ++a) cells[a] = {0, static_cast<index>(axes[a].cells())};
  return cells;
}

/// The cell's place in the box, with x running fastest.
constexpr index place_in(const box& cells, const cell_number& cell) {
  index place = 0;
  for (int a = 2; a >= 0; --a) place = place * cells[a].size() + cell[a] - cells[a].first;
  return place;
}

template <std::invocable<cell_number> Action>
void for_each_cell(const box& cells, const Action& action) {
  for (index z = cells[2].first; z < cells[2].last; ++z) {
    for (index y = cells[1].first; y < cells[1].last; ++y) {
      for (index x = cells[0].first; x < cells[0].last; ++x) action(cell_number{x, y, z});
    }
  }
}

/// The distinct cells read along one axis are 0 .. head − 1 and then `rest`. Their ranks are slots.
struct axis_halo {
  index cells = 1;
  index head = 0;
  interval rest{0, 1};

  axis_halo() = default;
  axis_halo(index mesh_cells, const interval& reads) : cells(mesh_cells), rest{0, mesh_cells} {
    if (reads.size() >= cells) return;
    const index first = wrapped(reads.first, cells), last = first + reads.size();
    head = std::max<index>(last - cells, 0);
    rest = {first, (std::min)(last, cells)};
  }

  [[nodiscard]] index slots() const { return head + rest.size(); }
  [[nodiscard]] index slot(index cell) const {
    return cell < head ? cell : head + cell - rest.first;
  }
  [[nodiscard]] index cell(index slot) const {
    return slot < head ? slot : rest.first + slot - head;
  }
};

/// Cells that follow each other in one of the caller's arrays.
struct stretch {
  bool is_ghost;
  index place;
  index cells;
};

struct halo {
  box own = single_cell;
  std::array<axis_halo, 3> axes{};

  [[nodiscard]] index ghost_count() const {
    return volume(own) == 0 ? 0 : axes[0].slots() * axes[1].slots() * axes[2].slots() - volume(own);
  }

  /// The stretch along x that starts at `cell`, which may lie past a periodic end.
  [[nodiscard]] stretch find(cell_number cell) const {
    if (owns(cell)) return {false, place_in(own, cell), own[0].last - cell[0]};
    for (int a = 0; a < 3; ++a) cell[a] = wrapped(cell[a], axes[a].cells);
    const index x = cell[0];
    const index next = x < own[0].first  ? own[0].first
                       : x < own[0].last ? own[0].last
                                         : axes[0].cells;
    if (owns(cell)) return {false, place_in(own, cell), next - x};
    // A ghost's place is its rank among all cells read, less the block's own cells before it.
    index rank = 0, own_before = 0;
    bool level_with_own = true;
    for (int a = 2; a >= 0; --a) {
      rank = rank * axes[a].slots() + axes[a].slot(cell[a]);
      own_before *= own[a].size();
      if (level_with_own) own_before += std::clamp<index>(cell[a] - own[a].first, 0, own[a].size());
      level_with_own = level_with_own && own[a].contains(cell[a]);
    }
    return {true, rank - own_before, next - x};
  }

  /// By their numbers in the whole mesh, ascending.
  [[nodiscard]] std::vector<std::size_t> ghost_cells() const {
    std::vector<std::size_t> ghosts;
    if (ghost_count() == 0) return ghosts;
    ghosts.reserve(static_cast<std::size_t>(ghost_count()));
    const box whole{{{0, axes[0].cells}, {0, axes[1].cells}, {0, axes[2].cells}}};
    for (index z = 0; z < axes[2].slots(); ++z) {
      for (index y = 0; y < axes[1].slots(); ++y) {
        for (index x = 0; x < axes[0].slots();) {
          const cell_number cell{axes[0].cell(x), axes[1].cell(y), axes[2].cell(z)};
          if (!owns(cell)) ghosts.push_back(static_cast<std::size_t>(place_in(whole, cell)));
          x += owns(cell) ? own[0].size() : 1;
        }
      }
    }
    return ghosts;
  }

 private:
  [[nodiscard]] bool owns(const cell_number& cell) const {
    return own[0].contains(cell[0]) && own[1].contains(cell[1]) && own[2].contains(cell[2]);
  }
};

}  // namespace psiac::detail
