#pragma once

#include <vector>

#include "filtering/filter_fields.hpp"

namespace psiac_vtu {

/// Says what the writer lost, what that costs, and how to write the file instead.
void warn_of_losses(const dg_mesh& mesh, const std::vector<dg_field>& fields);

/// The cells, each field's degree and sizes, and the likely reasons if almost no cell improved.
void summarise(const dg_mesh& mesh, const std::vector<dg_field>& fields,
               const filtered_grid& result, const options& given);

}  // namespace psiac_vtu
