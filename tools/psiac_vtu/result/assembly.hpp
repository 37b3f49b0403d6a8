#pragma once

#include <vtkSmartPointer.h>

#include <array>
#include <vector>

#include "psiac_vtu/filtering/filtered_component.hpp"
#include "psiac_vtu/input/fields.hpp"

namespace psiac_vtu {

/// What became of a field.
struct field_outcome {
  /// How often each patch size was written, over the cells and the components that vary.
  std::array<std::size_t, size_names.size()> sizes{};
  bool is_on_grid = false;
  std::size_t clipped = 0;  ///< How many values --bounds has moved.
  matrix before, after;     ///< The least and the greatest finite value of each component, as rows.
};

struct filtered_grid {
  vtkSmartPointer<vtkUnstructuredGrid> grid;
  int degree;
  std::vector<field_outcome> fields;
};

/// Puts the filtered components, and all else that `source` holds, in the grid to write.
filtered_grid assemble(const section_mesh& mesh, vtkUnstructuredGrid& source,
                       const std::vector<dg_field>& fields,
                       const std::vector<filtered_component>& components, const options& given);

}  // namespace psiac_vtu
