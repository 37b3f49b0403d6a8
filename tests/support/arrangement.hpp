// Data for systems and grids, put together from one-dimensional arrays by the documented order.
#pragma once

#include <cstddef>
#include <vector>

#include "cell_values.hpp"
#include "library.hpp"

inline constexpr std::array every_layout{psiac::layout::component_fastest, psiac::layout::per_cell,
                                         psiac::layout::whole_arrays};

/// One array for a system, from one array for each component.
template <class T>
std::vector<T> interleaved(const std::vector<std::vector<T>>& components, std::size_t cells,
                           psiac::layout layout) {
  const std::size_t size = components[0].size();
  std::size_t run = size;
  if (layout == psiac::layout::per_cell && cells > 0) run = size / cells;
  if (layout == psiac::layout::component_fastest) run = 1;
  std::vector<T> result;
  for (std::size_t first = 0; first < size; first += run) {
    for (const auto& component : components) {
      result.insert(result.end(), &component[first], &component[first] + run);
    }
  }
  return result;
}

/// The numbers of a block's cells, in the grid with so many cells along each axis.
inline std::vector<std::size_t> cells_in(const std::vector<psiac::cell_range>& block,
                                         const std::vector<std::size_t>& extents) {
  std::vector<std::size_t> cells{0};
  std::size_t stride = 1;
  for (std::size_t axis = 0; axis < block.size(); ++axis) {
    std::vector<std::size_t> grown;
    for (std::size_t index = block[axis].first; index < block[axis].last; ++index) {
      for (const std::size_t cell : cells) grown.push_back(cell + stride * index);
    }
    cells = grown;
    stride *= extents[axis];
  }
  return cells;
}
