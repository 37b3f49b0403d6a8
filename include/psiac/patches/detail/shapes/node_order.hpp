// The nodes of Lagrange cells in Gmsh's order: the corners, then those inside each edge, each face
// and the cell. The nodes inside a face or a cell form a smaller one, which is ordered likewise.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "psiac/patches/detail/shapes/reference_cell.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac::detail::shapes {

struct cell_topology {
  std::string_view corners;  ///< each as its three coordinates
  std::string_view sides;    ///< the edges and then the faces, each as its corners' numbers
  int inner_loss;            ///< the inner nodes form a cell of an order this much lower
};

/// In the order of `cell_shape`.
inline constexpr std::array<cell_topology, reference_cells.size()> topologies{{
    {"000 100", "", 2},
    {"000 100 010", "01 12 20", 3},
    {"000 100 110 010", "01 12 23 30", 2},
    {"000 100 010 001", "01 12 20 30 32 31 021 013 032 312", 4},
    {"000 100 110 010 001 101 111 011",
     "01 03 04 12 15 23 26 37 45 47 56 67 0321 0154 0473 1265 2376 4567", 2},
    {"000 100 010 001 101 011", "01 02 03 12 14 25 34 35 45 021 345 0143 0352 1254", 3},
    {"000 100 110 010 001", "01 03 04 12 14 23 24 34 014 304 124 234 0321", 3},
}};

inline std::vector<std::vector<int>> digits_of_words(std::string_view text) {
  std::vector<std::vector<int>> words(text.empty() ? 0 : 1);
  for (const char letter : text) {
    if (letter == ' ') {
      words.emplace_back();
    } else {
      words.back().push_back(letter - '0');
    }
  }
  return words;
}

inline std::vector<lattice_point> ordered_nodes(cell_shape shape, int order);

inline std::vector<lattice_point> inner_nodes(cell_shape shape, int order) {
  const int lower = order - topologies[static_cast<std::size_t>(shape)].inner_loss;
  std::vector<lattice_point> nodes;
  if (shape == cell_shape::interval) {
    nodes = reference_of(shape).lattice(lower);
  } else if (shape == cell_shape::prism) {
    for (const lattice_point& base : ordered_nodes(cell_shape::triangle, lower)) {
      for (const lattice_point& height : ordered_nodes(cell_shape::interval, order - 2)) {
        nodes.push_back({base[0], base[1], height[0]});
      }
    }
  } else {
    nodes = ordered_nodes(shape, lower);
  }
  for (lattice_point& node : nodes) {
    for (int a = 0; a < reference_of(shape).dimension; ++a) ++node[a];
  }
  return nodes;
}

/// As points of `reference_cell::lattice(order)`.
inline std::vector<lattice_point> ordered_nodes(cell_shape shape, int order) {
  if (order <= 0) return std::vector<lattice_point>(order == 0 ? 1 : 0);
  const cell_topology& topology = topologies[static_cast<std::size_t>(shape)];
  const std::vector<std::vector<int>> corners = digits_of_words(topology.corners);
  std::vector<lattice_point> nodes;
  for (const auto& c : corners) nodes.push_back({order * c[0], order * c[1], order * c[2]});

  constexpr std::array side_shapes{cell_shape::interval, cell_shape::triangle,
                                   cell_shape::quadrilateral};
  for (const std::vector<int>& side : digits_of_words(topology.sides)) {
    const auto &from = corners[side.front()], &next = corners[side[1]],
               &last = corners[side.back()];
    for (const lattice_point& i : inner_nodes(side_shapes[side.size() - 2], order)) {
      lattice_point& node = nodes.emplace_back();
      for (int a = 0; a < max_axes; ++a) {
        node[a] = order * from[a] + i[0] * (next[a] - from[a]) + i[1] * (last[a] - from[a]);
      }
    }
  }
  for (const lattice_point& node : inner_nodes(shape, order)) nodes.push_back(node);
  return nodes;
}

inline int checked_order(int order) { return checked("the cells' order", order, 1, max_degree); }

}  // namespace psiac::detail::shapes
