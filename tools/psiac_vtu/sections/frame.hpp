#pragma once

#include <Eigen/Core>

#include "psiac_vtu/input/dg_mesh.hpp"

namespace psiac_vtu {

/// Cartesian coordinates on the line, in the plane or in the space that a mesh fills.
struct frame {
  Eigen::RowVector3d origin;
  matrix axes;       ///< (x y z, axis), orthonormal
  double tolerance;  ///< How far rounding may have moved a point.
  double distance;   ///< The largest coordinate, in lengths of the mesh.

  matrix operator()(const matrix& positions) const { return (positions.rowwise() - origin) * axes; }
};

/// Throws if the mesh is a curved line or surface.
frame frame_of(const dg_mesh& mesh);

/// The length of the mesh along a direction.
double extent_along(const dg_mesh& mesh, const Eigen::Vector3d& direction);

}  // namespace psiac_vtu
