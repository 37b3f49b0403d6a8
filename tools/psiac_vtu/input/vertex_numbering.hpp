#pragma once

#include <vtkIncrementalOctreePointLocator.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <Eigen/Geometry>
#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

/// Gives one number to all copies of a vertex, which may differ in their last digits.
class vertex_numbering {
 public:
  /// `box` holds the nodes. `rounding` is the relative error of a coordinate.
  vertex_numbering(const Eigen::AlignedBox3d& box, double rounding);

  /// Appends the numbers of one cell's vertices, given as (vertex, x y z).
  void number(const matrix& vertices, bool are_extrapolated, std::vector<vtkIdType>& numbers);

  vtkIdType count() const { return points_->GetNumberOfPoints(); }

 private:
  vtkIdType number_of(const Eigen::Vector3d& vertex, double reach);

  double rounding_;
  vtkNew<vtkPoints> points_;
  vtkNew<vtkIncrementalOctreePointLocator> locator_;
  std::vector<vtkIdType> recent_;  // by a hash of their coordinates
};

}  // namespace psiac_vtu
