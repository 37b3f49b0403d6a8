// Cells with fewer nodes than their space of polynomials has: serendipity cells and pyramids.
#pragma once

#include <string>

#include "reference_cell.hpp"

namespace psiac_vtu {

struct cell_form {
  /// A pyramid is a hexahedron whose top is one point, since VTK has no Lagrange pyramid to write.
  cell_space space;
  bool is_pyramid = false;
  bool is_serendipity = false;  ///< Of degree 2, with nodes on the edges only.

  bool is_complete() const { return !is_pyramid && !is_serendipity; }
  bool operator==(const cell_form&) const = default;
};

cell_form pyramid(int degree);

/// (node, axis): the equispaced nodes, counted in steps. The layers of a pyramid get ever smaller.
matrix lattice_of(const cell_form& form);

/// The same on the reference cell.
matrix nodes_of(const cell_form& form);

/// From the values at `nodes` to the coefficients in `lagrange_basis`.
matrix interpolation(const cell_form& form, const matrix& nodes);

/// Such as "triangles of degree 2".
std::string plural_name(const cell_form& form);

}  // namespace psiac_vtu
