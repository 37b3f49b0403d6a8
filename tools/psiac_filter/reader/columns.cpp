#include "columns.hpp"

#include <algorithm>

#include "characters.hpp"
#include "headings.hpp"
#include "numbers.hpp"

namespace psiac_filter {
namespace {

// x, X, "x [m]" or "x (m)".
bool names_positions(std::string_view name) {
  name = trimmed(name.substr(0, name.find_first_of("[(")));
  return name == "x" || name == "X";
}

std::optional<std::size_t> named_positions(const field_list& names, const table_format& format) {
  if (!format.column || format.column == format.first_column) return std::nullopt;
  for (std::size_t i = format.skipped_columns(); i < names.size(); ++i) {
    if (names_positions(names[i]) && i + 1 != *format.column) return i;
  }
  return std::nullopt;
}

}  // namespace

std::optional<column_roles> roles_in(const field_list& row, const field_list& names,
                                     const table_format& format) {
  const std::size_t named = filled_width(names), skipped = format.skipped_columns();
  const bool has_header = filled_width(row) <= named && named <= row.size();
  const std::size_t width = has_header ? named : filled_width(row);
  column_roles roles;
  if (has_header) roles.positions = named_positions(names, format);
  for (std::size_t i = skipped; i < width; ++i) {
    if (parse_number(row[i])) continue;
    const bool is_label = !format.column && format.holds == content::cells_in_rows && has_header &&
                          !row[i].empty() && !resembles_number(row[i]);
    if (is_label || is_unused(i, roles, format)) roles.text.push_back(i);
  }
  // A title has numbers among its words too.
  const bool is_mostly_words = 2 * roles.text.size() + skipped >= width;
  if (format.column ? *format.column > width : is_mostly_words) roles.text.clear();
  if (!format.first_line && !holds_only_numbers(without_text(row, roles), skipped))
    return std::nullopt;
  return roles;
}

std::optional<std::size_t> column_named(std::string_view name, const field_list& names) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return found - names.begin() + 1;
}

bool is_unused(std::size_t column, const column_roles& roles, const table_format& format) {
  return format.column && column + 1 != *format.column &&
         column != roles.positions.value_or(format.skipped_columns());
}

field_list without_text(field_list row, const column_roles& roles) {
  for (auto column = roles.text.rbegin(); column != roles.text.rend(); ++column) {
    if (*column < row.size()) row.erase(row.begin() + static_cast<std::ptrdiff_t>(*column));
  }
  return row;
}

}  // namespace psiac_filter
