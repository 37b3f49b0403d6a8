#pragma once

#include <span>

#include "filtered_component.hpp"
#include "psiac_vtu/input/fields.hpp"

namespace psiac_vtu {

/// Whether the field's cells only interpolate a solution of a higher degree. Its values at their
/// points are then accurate and its averages are not, so that filtering does harm.
///
/// The filtered components stand in for the solution. Such data jump far less between cells than
/// its projection does, and differ from it far less at their own points than between them.
sampling sampling_of(const section_mesh& mesh, const dg_field& field,
                     std::span<const filtered_component> components);

}  // namespace psiac_vtu
