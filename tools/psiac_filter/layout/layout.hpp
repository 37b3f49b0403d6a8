#pragma once

// The one step from a table of numbers to cells.

#include <optional>

#include "basis_choice.hpp"
#include "psiac_filter/reader/table.hpp"
#include "stated_mesh.hpp"

namespace psiac_filter {

/// What the options say about a table.
struct expectation {
  table_format format;
  basis_choice basis;
  std::optional<stated_mesh> mesh{};
};

struct arrangement {
  cell_layout values;
  std::optional<cell_layout> positions{};  ///< Only if they give the mesh.
  bool is_uniform = false;                 ///< Whether they show equal cells.
};

/// Finds the cells in a table that has one in each row or column, in a flat list, or in a row for
/// each node. Throws an input_error where the table contradicts the options or leaves the cells
/// open. A lesser doubt is added to the table's notes.
arrangement arrange(table& data, const expectation& expected);

}  // namespace psiac_filter
