#pragma once

#include <Eigen/Core>
#include <optional>

#include "psiac_vtu/input/dg_mesh.hpp"

namespace psiac_vtu {

/// If the mesh is a flat one extruded by a single cell, the step from its bottom to its top. The
/// cells are then turned so that their last axis takes that step.
std::optional<Eigen::RowVector3d> find_layer(dg_mesh& mesh, double tolerance);

}  // namespace psiac_vtu
