#pragma once

#include "psiac_vtu/input/fields.hpp"
#include "result_grid.hpp"

namespace psiac_vtu {

/// Makes --bounds hold at the nodes to write, and --conserve for the polynomials through them.
/// Neither would follow from a filtered function that keeps them: the nodes only interpolate it,
/// and a cell that is not filtered may pass a bound between its old nodes. Returns how many values
/// lay out of bounds.
std::size_t keep_constraints(const section_mesh& mesh, const result_grid& result,
                             const dg_field& field, const options& given);

/// Throws if --bounds names a field or a component that is not among those to filter.
void check_bounds(const std::vector<dg_field>& fields, const options& given);

}  // namespace psiac_vtu
