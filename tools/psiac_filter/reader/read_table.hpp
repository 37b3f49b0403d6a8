#pragma once

#include <istream>
#include <string>

#include "table.hpp"

namespace psiac_filter {

/// Reads a table in one pass, in time and memory proportional to its numbers. Where the text has
/// no reading or more than one, throws an input_error that names `file`, the place and the cause.
table read_table(std::istream& input, const std::string& file, const table_format& format);

/// The same from a path; "-" is standard input.
table read_table(const std::string& path, const table_format& format);

}  // namespace psiac_filter
