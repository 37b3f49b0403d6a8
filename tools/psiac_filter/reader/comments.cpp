#include "comments.hpp"

#include <algorithm>

#include "characters.hpp"

namespace psiac_filter {
namespace {

// #N/A, #DIV/0! and their translations, or the ### of a column that was too narrow.
bool starts_with_spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t,;"));
  if (word.size() < 3) return false;
  if (word.find_first_not_of('#') == std::string_view::npos) {
    const std::string_view rest = without_leading(text.substr(word.size()), " \t,;#+-.");
    return rest.empty() || is_digit(rest.front());
  }
  const bool is_capitals =
      std::ranges::none_of(word, [](char c) { return is_letter(c) && !is_upper(c); }) &&
      std::ranges::any_of(word, is_upper);
  return is_capitals && (is_one_of(word.back(), "!?") || word.starts_with("#N/") || word == "#NV");
}

}  // namespace

std::string_view without_comment(std::string_view line) {
  const std::string_view text = trimmed(line);
  if (text.starts_with('%') || text.starts_with('!')) return {};
  if (text.starts_with('#') && without_leading(text, "#-+. ").empty()) return {};  // A ruler.
  if (text.starts_with('#')) return starts_with_spreadsheet_error(text) ? line : std::string_view{};

  for (std::size_t i = 1; i < line.size(); ++i) {
    const char mark = line[i];
    if ((mark != '#' && mark != '%' && mark != '!') || !is_blank(line[i - 1])) continue;
    const std::string_view rest = without_leading(line.substr(i + 1), " %!");
    // Words must follow % and !, or "5 %" would pass for 5.
    const bool is_comment = mark == '#' ? !starts_with_spreadsheet_error(line.substr(i))
                                        : !rest.empty() && is_letter(rest.front());
    return is_comment ? line.substr(0, i) : line;
  }
  return line;
}

}  // namespace psiac_filter
