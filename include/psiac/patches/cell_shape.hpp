// The usual shapes of cells.
#pragma once

namespace psiac {

/// Every reference cell lies in the unit cube, with a corner at the origin and an edge of length 1
/// along each axis. The prism is the triangle times [0, 1]. The pyramid has the unit square for its
/// base, and its apex at (0, 0, 1).
enum class cell_shape {
  interval,
  triangle,
  quadrilateral,
  tetrahedron,
  hexahedron,
  prism,
  pyramid
};

}  // namespace psiac
