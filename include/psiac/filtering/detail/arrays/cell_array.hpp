// Values of our own for each cell of a box.
#pragma once

#include <algorithm>
#include <concepts>
#include <type_traits>

#include "psiac/filtering/detail/arrays/halo.hpp"

namespace psiac::detail {

/// A view: cell after cell, with x running fastest.
template <class Element>
requires std::is_object_v<Element>
struct cell_array {
  box cells;
  index values;  ///< in a cell
  Element* data;

  [[nodiscard]] Element* operator[](const cell_number& cell) const {
    return data + place_in(cells, cell) * values;
  }

  /// From a cell to the next along an axis.
  [[nodiscard]] index stride(int axis) const {
    index step = values;
    for (int a = 0; a < axis; ++a) step *= cells[a].size();
    return step;
  }
};

/// Calls action(first cell) for each row along x.
template <std::invocable<cell_number> Action>
void for_each_row(box cells, const Action& action) {
  cells[0].last = (std::min)(cells[0].last, cells[0].first + 1);
  for_each_cell(cells, action);
}

/// Calls action(part) for parts of the box with at most these edges.
template <std::invocable<box> Action>
void for_each_box(const box& whole, const cell_number& edges, const Action& action) {
  box corners;
  for (int a = 0; a < 3; ++a) corners[a] = {0, (whole[a].size() + edges[a] - 1) / edges[a]};
  for_each_cell(corners, [&](const cell_number& corner) {
    box part;
    for (int a = 0; a < 3; ++a) {
      const index first = whole[a].first + corner[a] * edges[a];
      part[a] = overlap(whole[a], {first, first + edges[a]});
    }
    action(part);
  });
}

}  // namespace psiac::detail
