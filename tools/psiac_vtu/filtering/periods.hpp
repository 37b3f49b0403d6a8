#pragma once

#include <vector>

#include "psiac_vtu/options.hpp"
#include "psiac_vtu/sections/section_mesh.hpp"

namespace psiac_vtu {

/// The translations that --periodic asks for. One across a single layer is left out.
std::vector<Eigen::Vector3d> periods_of(const section_mesh& mesh, const periodicity& wanted);

}  // namespace psiac_vtu
