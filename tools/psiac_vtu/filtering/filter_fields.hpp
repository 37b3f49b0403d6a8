#pragma once

#include <vtkSmartPointer.h>

#include <array>
#include <vector>

#include "psiac_vtu/input/fields.hpp"
#include "psiac_vtu/progress.hpp"

namespace psiac_vtu {

/// How often each patch size was taken, over the cells and the components that vary.
using size_counts = std::array<std::size_t, size_names.size()>;

struct filtered_grid {
  vtkSmartPointer<vtkUnstructuredGrid> grid;
  int degree;
  std::vector<size_counts> sizes;  ///< One for each field.
};

filtered_grid filter_fields(const dg_mesh& mesh, const std::vector<dg_field>& fields,
                            const options& given, progress& status);

}  // namespace psiac_vtu
