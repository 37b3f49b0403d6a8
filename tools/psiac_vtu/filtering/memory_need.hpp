// What the arrays that grow with the mesh will take.
#pragma once

#include <vector>

#include "pass.hpp"
#include "psiac_vtu/input/fields.hpp"

namespace psiac_vtu {

/// One column of a pass, before and after the filter.
double bytes_of_column(const section_mesh& mesh, int degree, int node_degree);

bool has_room_for_plans(const section_mesh& mesh);

/// Throws if the machine is too small for the passes or their result.
void require_memory(const section_mesh& mesh, const std::vector<dg_field>& fields,
                    const std::vector<pass_shape>& passes, const options& given);

}  // namespace psiac_vtu
