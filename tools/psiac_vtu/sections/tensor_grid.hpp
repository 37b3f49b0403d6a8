#pragma once

#include <optional>
#include <set>
#include <vector>

#include "frame.hpp"

namespace psiac_vtu {

/// Cells that are all the boxes between some lines or planes, which may be tilted and graded.
struct tensor_grid {
  matrix axes;                              ///< (x y z, axis), orthonormal
  std::vector<std::vector<double>> breaks;  ///< Along each axis, from 0.
  std::vector<bool> is_uniform;             ///< Along each axis, to within rounding.
  std::vector<std::size_t> cells;           ///< The mesh's, with the first axis fastest.
  double tolerance;                         ///< Of the breaks.
  /// Along each axis, the breaks at which two regions meet anywhere. Break 0 is the seam of a
  /// period.
  std::vector<std::set<std::size_t>> borders{};
};

/// Looks for a grid along as many of the cells' first axes as the frame has. If there is one, the
/// cells are turned so that their axes are the grid's.
std::optional<tensor_grid> find_grid(dg_mesh& mesh, const frame& section);

}  // namespace psiac_vtu
