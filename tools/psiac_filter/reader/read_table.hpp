#pragma once

#include <istream>
#include <string>

#include "table.hpp"

namespace psiac_filter {

/// Reads a table in one pass, in time and memory proportional to its numbers. Where the text has
/// no reading or more than one, throws an input_error that names `file`, the place and the cause.
///
/// Fields may be quoted, a row may end in a separator, and the text may have a byte-order mark and
/// any line ending. Empty rows, closing lines such as $EndValues, and a column of text that the
/// header names are skipped. So is pandas' header 0,1,2,..., if every number below it has a decimal
/// mark or an exponent. An Octave file must hold one full real matrix, of the size that it states.
/// Reading stops at the first line past a limit.
///
/// To fuzz it, configure with clang++, build the target table-reader-fuzzer, and run that with
/// -max_len=200 -max_total_time=60.
table read_table(std::istream& input, const std::string& file, const table_format& format);

/// The same from a path; "-" is standard input.
table read_table(const std::string& path, const table_format& format);

}  // namespace psiac_filter
