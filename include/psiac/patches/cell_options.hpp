// How the nodes given to `sampled_mesh::add_cells` describe cells.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/detail/shapes/node_order.hpp"

namespace psiac {

/// The evenly spaced nodes of a Lagrange cell, on the reference cell and in Gmsh's order: the
/// corners, then the nodes inside each edge, each face and the cell.
template <std::floating_point Real, std::size_t D>
requires(D >= 1 && D <= 3) std::vector<std::array<Real, D>> lagrange_nodes(cell_shape shape,
                                                                           int order) {
  namespace shapes = detail::shapes;
  shapes::checked_reference(shape, D);
  std::vector<std::array<Real, D>> nodes;
  for (const auto& i : shapes::ordered_nodes(shape, shapes::checked_order(order))) {
    std::array<Real, D>& node = nodes.emplace_back();
    for (std::size_t a = 0; a < D; ++a) node[a] = Real(i[a]) / Real(order);
  }
  return nodes;
}

template <std::floating_point Real, std::size_t D>
struct cell_options {
  /// The degree of the map from the reference cell. Straight cells have 1.
  int order = 1;
  /// None, one for all these cells, or one for each.
  std::vector<std::int64_t> regions{};
  /// Where a cell's nodes lie on the reference cell, if not as in `lagrange_nodes`. They may be in
  /// any order and unevenly spaced, but must include the corners.
  std::vector<std::array<Real, D>> reference_nodes{};
  /// The vertex number of each node, if that is not its place in the list of nodes: for nodes that
  /// each cell repeats, or a part of a distributed mesh.
  std::vector<std::int64_t> vertex_numbers{};
};

}  // namespace psiac
