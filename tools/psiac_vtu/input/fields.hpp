#pragma once

#include <string>
#include <vector>

#include "dg_mesh.hpp"
#include "psiac_vtu/options.hpp"

namespace psiac_vtu {

/// A point field to filter. All its values are finite.
struct dg_field {
  vtkDataArray* values;
  std::string name;
  rounding rounded;
  int degree;                ///< The solver's, which may be below that of the cells.
  std::vector<int> varying;  ///< The components that are neither constant nor labels.
  double continuity;         ///< The share of the copies of vertices that show no jump.
};

std::vector<dg_field> chosen_fields(const dg_mesh& mesh, const options& given);

/// A number for each cell, from a cell field, or from a point field that is constant in each cell.
std::vector<int> regions_of(const dg_mesh& mesh, const std::optional<std::string>& name);

}  // namespace psiac_vtu
