// VTK's cell types, as spaces of polynomials.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "reference_cell.hpp"

namespace psiac_vtu {

/// What a file says about one cell.
struct cell_header {
  int type;
  Index points;
  std::array<int, 3> degrees{};  ///< Along each axis, or zeros if the points alone tell.
  bool operator==(const cell_header&) const = default;
};

/// Throws if the type is not supported, or does not go with the number of points.
cell_space space_of(const cell_header& header, Index cell);

/// The Lagrange cell of a space.
cell_header header_of(const cell_space& space);

bool is_linear_type(int type);

/// Such as "triangles of degree 2".
std::string plural_name(const cell_space& space);

/// For each node of the space, its place in VTK's list of the cell's points.
std::vector<Index> vtk_places(const cell_header& header, const cell_space& space);

}  // namespace psiac_vtu
