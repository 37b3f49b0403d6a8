// The solver's degree in each cell. Writers often sample a polynomial at more nodes than it needs.
#pragma once

#include <vector>

#include "psiac_vtu/sections/section_mesh.hpp"

namespace psiac_vtu {

struct solver_degrees {
  int highest = 0;
  std::vector<int> of_cells;
  bool fades_into_noise = true;  ///< Whether the next degree would vanish in the rounding anyway.
  /// Of each cell: by what factor its modes shrink from degree to degree, in its best component.
  std::vector<double> decays;
};

/// For the listed cells, and with the noise that rounding leaves in each component.
solver_degrees degrees_in(const section_mesh& mesh, const std::vector<std::size_t>& cells,
                          vtkDataArray& array, const Eigen::RowVectorXd& noise);

}  // namespace psiac_vtu
