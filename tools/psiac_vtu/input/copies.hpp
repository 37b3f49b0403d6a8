#pragma once

#include <vector>

#include "dg_mesh.hpp"

namespace psiac_vtu {

/// Deals with the cells of one region that have the same vertices, and counts them. Ghosts and
/// exact copies are erased. One with data of its own moves to a new region.
void settle_copies(std::vector<dg_cell>& cells, vtkUnstructuredGrid& grid, odd_cells& counts);

}  // namespace psiac_vtu
