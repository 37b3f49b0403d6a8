// A solver's element that its writer has split into linear cells.
#pragma once

#include <optional>
#include <vector>

#include "cell_form.hpp"

namespace psiac_vtu {

struct linear_part {
  cell_form form;
  std::vector<int> points;  ///< In the order of the form's nodes.
};

struct split_element {
  cell_form form;
  std::vector<int> points;  ///< In the order of the form's nodes.
};

/// The element whose lattice the parts fill, if there is one. Their points count from 0 to
/// `points` − 1. Only how they are joined matters, so they may come in any order, and be curved.
std::optional<split_element> element_of(const std::vector<linear_part>& parts, int points);

}  // namespace psiac_vtu
