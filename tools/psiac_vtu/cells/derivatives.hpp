#pragma once

#include <Eigen/LU>
#include <vector>

#include "reference_cell.hpp"

namespace psiac_vtu {

/// Of some functions along the reference axes, at some points. For coordinates, the Jacobians.
class derivatives {
 public:
  /// `slopes` are (point, node) for each axis, and `values` are (node, function).
  derivatives(const std::vector<matrix>& slopes, const matrix& values) {
    const matrix changes = values.rowwise() - values.row(0);
    for (const matrix& table : slopes) along_.emplace_back(table * changes);
  }

  /// (axis, function)
  matrix at(Index point) const {
    matrix result(axes(), along_.front().cols());
    for (Index axis = 0; axis < axes(); ++axis) result.row(axis) = along_[axis].row(point);
    return result;
  }

  /// With a function for each axis. The inverse of a singular Jacobian is not finite.
  double determinant_at(Index point) const { return padded(point).determinant(); }
  matrix inverse_at(Index point) const {
    return padded(point).inverse().eval().topLeftCorner(axes(), axes());
  }

 private:
  Index axes() const { return std::ssize(along_); }

  Eigen::Matrix3d padded(Index point) const {
    Eigen::Matrix3d result = Eigen::Matrix3d::Identity();
    for (Index axis = 0; axis < axes(); ++axis)
      result.row(axis).head(axes()) = along_[axis].row(point);
    return result;
  }

  std::vector<matrix> along_;
};

}  // namespace psiac_vtu
