// Reads the caller's nodes and connectivity, and hands each cell to a `cell_builder`.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

#include "psiac/patches/cell_options.hpp"
#include "psiac/patches/detail/mesh/point_lists.hpp"
#include "psiac/patches/detail/shapes/cell_builder.hpp"
#include "psiac/patches/quadrature.hpp"

namespace psiac::detail::shapes {

/// The number of cells, if each has `width` nodes.
template <patches::cell_list Connectivity>
std::size_t checked_cell_count(const Connectivity& connectivity, std::size_t width,
                               patches::cell_outline outline, std::size_t first_cell) {
  const auto size = [](const auto& range) {
    return static_cast<std::size_t>(std::distance(std::begin(range), std::end(range)));
  };
  const char* const name = reference_of(outline.shape).name;
  if constexpr (patches::integer_range<Connectivity>) {
    if (size(connectivity) % width != 0) {
      fail("the connectivity has ", size(connectivity), " node numbers, but each ", name,
           " of order ", outline.order, " needs ", width);
    }
    return size(connectivity) / width;
  } else {
    std::size_t count = 0;
    for (const auto& row : connectivity) {
      if (size(row) != width) {
        fail("cell ", first_cell + count, " has ", size(row), " nodes, but a Lagrange ", name,
             " of order ", outline.order, " has ", width);
      }
      ++count;
    }
    return count;
  }
}

/// As `sampled_mesh::add_cells`.
template <std::floating_point Real, std::size_t D, patches::node_list<Real> Nodes,
          patches::cell_list Connectivity>
void add_noded_cells(patches::cell_samples<working_t<Real>>& mesh, cell_shape shape,
                     const Nodes& nodes, const Connectivity& connectivity,
                     const quadrature_rule<Real, D>& rule, const cell_options<Real, D>& options) {
  using working = working_t<Real>;
  const patches::cell_outline outline{shape, checked_order(options.order)};
  const auto places = patches::positions_of(options.reference_nodes.empty()
                                                ? lagrange_nodes<Real, D>(shape, options.order)
                                                : options.reference_nodes);
  cell_builder<working> builder(mesh, outline, places, patches::positions_of(rule.points),
                                convert_all<working>(rule.weights));

  const patches::node_reader<Real, D, Nodes> read(nodes);
  const index first_cell = mesh.cells();
  const std::size_t count = checked_cell_count(connectivity, places.size(), outline, first_cell);
  const std::vector<std::int64_t>&regions = options.regions, &vertices = options.vertex_numbers;
  if (regions.size() > 1 && regions.size() != count) {
    fail("there are ", regions.size(), " regions for ", count,
         " cells, but there must be none, one for all, or one for each");
  }
  if (!vertices.empty() && vertices.size() != read.count()) {
    fail("there are ", vertices.size(), " vertex numbers for ", read.count(),
         " nodes, but there must be none, or one for each");
  }

  std::vector<std::int64_t> numbers;
  std::vector<position<working>> positions;
  const auto take = [&](const auto& node_numbers) {
    for (const auto node : node_numbers) {
      positions.push_back(read(mesh.cells(), node));
      numbers.push_back(vertices.empty() ? static_cast<std::int64_t>(node) : vertices[node]);
      if (numbers.size() < places.size()) continue;
      const index entry = regions.size() == 1 ? 0 : mesh.cells() - first_cell;
      builder.add(numbers, positions, regions.empty() ? 0 : regions[entry]);
      numbers.clear();
      positions.clear();
    }
  };
  builder.make_room(static_cast<index>(count));
  mesh.all_or_nothing([&] {
    if constexpr (patches::integer_range<Connectivity>) {
      take(connectivity);
    } else {
      for (const auto& row : connectivity) take(row);
    }
  });
}

}  // namespace psiac::detail::shapes
