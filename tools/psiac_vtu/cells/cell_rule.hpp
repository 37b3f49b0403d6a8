// The library's quadrature rules, as tables for one kind of cell.
#pragma once

#include <vector>

#include "reference_cell.hpp"

namespace psiac_vtu {

class cell_rule {
 public:
  /// Exact to `degree` on the reference cell. Values come at the space's equispaced nodes.
  cell_rule(const cell_space& space, int degree);

  const matrix& points() const { return points_; }

  /// (point, column) from (node, column)
  matrix sampled(const matrix& values) const { return interpolated(basis_, values); }

  /// In the cell with these coordinates. Throws, naming the cell, if it has no volume.
  Eigen::VectorXd weights(const matrix& coordinates, Index cell) const;

  /// From values at the nodes to the values at `places` of their L2 projection on a lower degree.
  matrix projection(int degree, const matrix& places) const;

 private:
  cell_space space_;
  matrix points_, basis_;
  Eigen::VectorXd weights_;
  std::vector<matrix> slopes_;
};

}  // namespace psiac_vtu
