#pragma once

#include <vtkUnstructuredGrid.h>

#include <optional>
#include <string>
#include <vector>

#include "psiac_vtu/options.hpp"
#include "psiac_vtu/sections/section_mesh.hpp"

namespace psiac_vtu {

/// Why a field is left as it was, whatever the filter might make of it.
enum class obstacle {
  none,
  constant,
  not_finite,
  merged_points,
  too_few_points,
  exact,
  too_coarse
};

/// Whether the elements have all the points that the solver's degree needs.
enum class sampling { complete, doubtful, too_sparse };

/// In place of a cell's degree, if the filter is not to read it.
inline constexpr int passed_over = -1;

/// A point field to filter.
struct dg_field {
  vtkDataArray* values;
  std::string name;
  rounding rounded;
  std::vector<int> varying{};  ///< The components that are neither constant nor labels.
  int degree = 0;              ///< The solver's highest, which may be below that of the cells.
  std::vector<int> degrees{};  ///< Of each cell.
  std::size_t not_finite = 0;  ///< How many cells hold NaN or infinity.
  bool is_continuous = false;  ///< Whether almost no vertex shows a jump.
  obstacle kept_by = obstacle::none;
  sampling points = sampling::complete;
};

std::vector<dg_field> chosen_fields(const section_mesh& mesh, vtkUnstructuredGrid& grid,
                                    const options& given);

}  // namespace psiac_vtu
