// Where on the reference cell a file's nodes lie. The format says equispaced, but some writers put
// their solver's own nodes there, and only the coordinates tell.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

struct node_set {
  matrix points;
  std::string name;
};

node_set named_nodes(const cell_space& space, node_family family);

/// From x, y and z of some cells' nodes, which are known to the relative error `rounding`.
/// Straight cells show the nodes exactly. If there are none, it takes the family that the user
/// has stated, or says which it takes.
node_set recover_nodes(const cell_space& space, const std::vector<matrix>& cells, double rounding,
                       std::optional<node_family> stated);

}  // namespace psiac_vtu
