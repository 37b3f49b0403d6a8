// The solver's elements in a grid: its cells, or groups of the linear ones.
#pragma once

#include <vtkDataSetAttributes.h>
#include <vtkUnstructuredGrid.h>

#include <cmath>
#include <functional>
#include <span>

#include "psiac_vtu/cells/cell_form.hpp"

namespace psiac_vtu {

enum class cell_origin {
  whole,   ///< a Lagrange or quadratic cell
  linear,  ///< one or more linear cells that have their points to themselves
  merged   ///< a linear cell that shares its points with more than an element
};

struct element {
  const cell_form& form;
  cell_origin origin;
  std::span<const vtkIdType> points;  ///< In the order of the form's nodes.
  std::span<const vtkIdType> cells;   ///< The file's, ascending.
};

/// In the order of their first cells. Cells that are hidden or refined, or have a hidden point, are
/// left out, and their count is returned.
vtkIdType for_each_element(vtkUnstructuredGrid& grid,
                           const std::function<void(const element&)>& take);

/// The cell field of each cell's degrees along the axes, or null.
vtkDataArray* degrees_field(vtkUnstructuredGrid& grid);

/// Whether the data have VTK's ghost field, with any of these flags at this tuple.
class ghost_flags {
 public:
  ghost_flags(vtkDataSetAttributes& data, int flags)
      : array_(data.GetArray(vtkDataSetAttributes::GhostArrayName())), flags_(flags) {}

  bool operator()(vtkIdType tuple) const {
    return array_ != nullptr && (std::lround(array_->GetComponent(tuple, 0)) & flags_) != 0;
  }

 private:
  vtkDataArray* array_;
  int flags_;
};

}  // namespace psiac_vtu
