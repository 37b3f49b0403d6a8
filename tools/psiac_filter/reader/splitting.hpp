#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace psiac_filter {

/// `space` is any run of blanks. The others stand once between fields, which can thus be empty.
enum class separator : char { semicolon = ';', tab = '\t', comma = ',', space = ' ' };

using field_list = std::vector<std::string_view>;

/// The fields of a line, without the blanks and quotes around them. Stops after max_numbers + 1.
field_list split(std::string_view line, separator between);

/// The same for a row of numbers, where spaces may stand in for tabs.
field_list split_row(std::string_view line, separator between);

/// The separator under which the line holds only numbers after `skipped` fields, or else the most.
separator find_separator(std::string_view line, std::size_t skipped);

/// How many fields there are before the trailing separators.
std::size_t filled_width(const field_list& fields);

/// Whether every field after the first `skipped` is a number or empty, and one is a number.
bool holds_only_numbers(const field_list& fields, std::size_t skipped);

/// Whether the line reads both as 2n numbers and as n with decimal commas, like "1,5,-2,25".
bool pairs_up(std::string_view line);

}  // namespace psiac_filter
