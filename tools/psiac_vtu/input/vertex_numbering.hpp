#pragma once

#include <vtkIncrementalOctreePointLocator.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

/// Gives one number to all copies of a vertex, which may differ in their last digits.
class vertex_numbering {
 public:
  /// `bounds` are VTK's: the least and the greatest x, then y, then z. `rounding` is the relative
  /// error of a coordinate.
  vertex_numbering(const double* bounds, double rounding);

  /// Appends the numbers of one cell's vertices, given as (vertex, x y z).
  void number(const matrix& vertices, std::vector<vtkIdType>& numbers);

  vtkIdType count() const { return points_->GetNumberOfPoints(); }

 private:
  double rounding_;
  vtkNew<vtkPoints> points_;
  vtkNew<vtkIncrementalOctreePointLocator> locator_;
};

}  // namespace psiac_vtu
