#pragma once

#include <vector>

#include "reference_cell.hpp"

namespace psiac_vtu {

/// Takes a cell's polynomial apart by degree, in a basis that is orthonormal on the equispaced
/// nodes. A product of modes has the highest degree among its factors.
class spectrum {
 public:
  explicit spectrum(const cell_space& space);

  /// The modes of the polynomial with these values at the nodes, scaled to root mean squares.
  Eigen::VectorXd modes(const Eigen::VectorXd& values) const;

  /// Entry k is the size of the part of degree k or more. The last is 0.
  Eigen::VectorXd tails(const Eigen::VectorXd& modes) const;

  /// The size of the part that varies along one factor.
  double variation(const Eigen::VectorXd& modes, Index factor) const;

 private:
  std::vector<matrix> transforms_;  // of each factor
  matrix degrees_;                  // (mode, factor)
};

}  // namespace psiac_vtu
