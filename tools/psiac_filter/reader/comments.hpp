#pragma once

#include <string_view>

namespace psiac_filter {

/// The line up to its comment, which starts with #, % or !. A spreadsheet's #N/A starts none.
std::string_view without_comment(std::string_view line);

}  // namespace psiac_filter
