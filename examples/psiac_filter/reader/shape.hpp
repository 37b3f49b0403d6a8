#pragma once

#include <cstddef>
#include <string>

#include "table.hpp"

namespace psiac_filter {

/// Refuses a table that no further row can mend, so that the rest need not be read.
void check_growing_shape(const table& data);

/// Refuses a list that is no single row or column, and cells that look transposed.
void check_shape(const table& data, const table_format& format);

/// Says how to read the table the other way round.
std::string how_to_transpose(const table& data);

}  // namespace psiac_filter
