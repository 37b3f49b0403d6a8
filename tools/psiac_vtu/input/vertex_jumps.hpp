#pragma once

#include <vtkType.h>

#include <cmath>
#include <concepts>
#include <limits>
#include <span>
#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

/// How far each cell's value at a vertex lies from that of the first cell there.
class vertex_jumps {
 public:
  explicit vertex_jumps(vtkIdType vertices)
      : first_(vertices, std::numeric_limits<double>::quiet_NaN()) {}

  void add(std::span<const vtkIdType> vertices, const Eigen::VectorXd& values,
           const std::invocable<double> auto& take_jump) {
    for (Index i = 0; i < values.size(); ++i) {
      double& seen = first_[vertices[i]];
      if (std::isnan(seen)) {
        seen = values[i];
      } else {
        take_jump(std::abs(values[i] - seen));
      }
    }
  }

 private:
  std::vector<double> first_;
};

}  // namespace psiac_vtu
