#pragma once

#include <vector>

#include "psiac_vtu/sections/section_mesh.hpp"

namespace psiac_vtu {

/// Cells that the filter takes at once. Those before `first` and from `last` on only lend their
/// data to the patches of the others.
struct strip {
  std::vector<std::size_t> cells;
  int first, last;
};

/// Cuts a large 2D mesh across its longest axis, so that the filter's memory stays moderate.
std::vector<strip> strips_of(const section_mesh& mesh, std::vector<std::size_t> cells);

}  // namespace psiac_vtu
