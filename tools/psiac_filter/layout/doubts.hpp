#pragma once

// Signs that a table's rows or columns are not the cells that they are taken for. A solver's cells
// nearly meet at their ends, and a wrong reading's do not.

#include "layout.hpp"

namespace psiac_filter {

/// Whether the cells' first numbers run as positions do.
bool starts_with_positions(const table& data, const expectation& expected);

/// Refuses a table that starts with positions, unless its cells meet, as those of u = x do.
void refuse_positions_as_coefficients(const table& data, const expectation& expected);

/// Whether the cells meet far better with rows and columns exchanged.
bool joins_better_transposed(const table& data, const basis_choice& basis);

}  // namespace psiac_filter
