#pragma once

// Tables with a row for each node: its position, and then the fields.

#include <cstddef>
#include <optional>

#include "layout.hpp"
#include "positions.hpp"

namespace psiac_filter {

/// `count` numbers, `step` apart from `first` on, as cells. Throws if some are left over.
cell_layout folded(const table& data, std::size_t count, std::size_t per_cell, std::size_t first,
                   std::size_t step);

/// The nodes of a cell, where repeated positions, empty lines or the spacing of a named basis show
/// them.
std::optional<std::size_t> nodes_shown(const table& data, const positions& x);

/// The cells of the field that stands `offset` columns after the positions.
arrangement node_rows(const table& data, std::size_t offset, const expectation& expected);

}  // namespace psiac_filter
