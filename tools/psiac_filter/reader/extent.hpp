#pragma once

#include <string>

#include "table.hpp"

namespace psiac_filter {

/// Refuses a list that is no single row or column, and cells of too many numbers.
void check_extent(const table& data, const table_format& format);

/// The same once no further row can mend the table, so that the rest need not be read.
void check_growing_extent(const table& data, const table_format& format);

/// Says how to read the table the other way round.
std::string how_to_transpose(const table& data);

}  // namespace psiac_filter
