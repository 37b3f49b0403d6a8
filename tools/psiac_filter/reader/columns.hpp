// Which columns of a table hold its data.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "splitting.hpp"
#include "table.hpp"

namespace psiac_filter {

/// Columns count from 0 here, as the file has them.
struct column_roles {
  std::vector<std::size_t> text{};         ///< Ascending. These are left out.
  std::optional<std::size_t> positions{};  ///< The one that the header calls x.
};

/// The roles, if `row` can be the table's first. `names` is the line above it.
std::optional<column_roles> roles_in(const field_list& row, const field_list& names,
                                     const table_format& format);

/// The number, from 1, of the first column of this name.
std::optional<std::size_t> column_named(std::string_view name, const field_list& names);

/// Whether a column holds neither the positions nor the values that --column asks for.
bool is_unused(std::size_t column, const column_roles& roles, const table_format& format);

field_list without_text(field_list row, const column_roles& roles);

}  // namespace psiac_filter
