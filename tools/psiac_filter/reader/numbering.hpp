#pragma once

// Row and column numbers are numbers too, and would pass for coefficients.

#include "splitting.hpp"
#include "table.hpp"

namespace psiac_filter {

/// Drops a first row that can only be pandas' header 0,1,2,..., and refuses one that may be.
void settle_column_numbers(table& data, const table_format& format, separator between);

/// Refuses a first column that counts the rows.
void refuse_row_numbers(const table& data, const table_format& format);

}  // namespace psiac_filter
