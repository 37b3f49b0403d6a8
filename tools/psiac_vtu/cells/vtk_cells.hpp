// VTK's cell types, as spaces of polynomials.
#pragma once

#include <array>
#include <vector>

#include "cell_form.hpp"

namespace psiac_vtu {

/// What a file says about one cell.
struct cell_header {
  int type;
  Index points;
  std::array<int, 3> degrees{};  ///< Along each axis, or zeros if the points alone tell.
  bool operator==(const cell_header&) const = default;
};

struct vtk_cell {
  cell_header header;
  cell_form form;
  bool is_linear;             ///< A Lagrange cell is not, even of degree 1.
  std::vector<Index> places;  ///< For each node, its place in VTK's list of the cell's points.
};

/// Throws if the type is not supported, or does not go with the number of points.
vtk_cell cell_for(const cell_header& header, Index cell);

/// The Lagrange cell of a space, or the linear cell of its shape.
vtk_cell lagrange_cell(const cell_space& space);
vtk_cell linear_cell(const cell_space& space);

/// VTK 8 and 9 list the two upright edges at the back of a Lagrange hexahedron in opposite orders.
/// These are the pairs of nodes that change places.
std::vector<std::array<Index, 2>> back_edges(const cell_space& space);

}  // namespace psiac_vtu
