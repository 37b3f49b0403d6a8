#pragma once

#include <string>
#include <vector>

#include "result/assembly.hpp"

namespace psiac_vtu {

/// Says which digits the writer lost, what that costs, and how to write the file instead.
void warn_of_rounding(const section_mesh& mesh, const std::vector<dg_field>& fields);

/// What was written: the cells, and for each field its degree, its filter and its range, or why it
/// stays as it was. The lines about fields start with `label`.
void summarise(const section_mesh& mesh, const std::vector<dg_field>& fields,
               const filtered_grid& result, const options& given, const std::string& label);

}  // namespace psiac_vtu
