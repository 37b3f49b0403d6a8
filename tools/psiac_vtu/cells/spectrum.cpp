#include "spectrum.hpp"

#include <cmath>

#include "decompositions.hpp"

namespace psiac_vtu {

spectrum::spectrum(const cell_space& space) : degrees_(1, 0) {
  for (const simplex& factor : space) {
    const matrix nodes = nodes_of(cell_space{factor});
    matrix basis(nodes.rows(), nodes.rows()), degrees(nodes.rows(), 1);
    Index known = 0;
    for (int degree = 0; degree <= factor.degree; ++degree) {
      matrix rest = lagrange_basis({{factor.dimension, degree}}, nodes);
      const Index added = rest.cols() - known;
      for (int twice = 0; twice < 2; ++twice)
        rest -= basis.leftCols(known) * (basis.leftCols(known).transpose() * rest);
      basis.middleCols(known, added) = orthonormal_columns(rest, added);
      degrees.middleRows(known, added).setConstant(degree);
      known += added;
    }
    transforms_.emplace_back(basis / std::sqrt(nodes.rows()));
    degrees_ = all_pairs(degrees_, degrees);
  }
}

// Each step transforms the fastest factor, and makes it the slowest.
Eigen::VectorXd spectrum::modes(const Eigen::VectorXd& values) const {
  Eigen::VectorXd result = values.array() - values[0];
  for (const matrix& transform : transforms_) {
    const matrix turned =
        matrix::Map(result.data(), transform.rows(), result.size() / transform.rows()).transpose() *
        transform;
    result = turned.reshaped();
  }
  return result;
}

Eigen::VectorXd spectrum::tails(const Eigen::VectorXd& modes) const {
  Eigen::VectorXd squares = Eigen::VectorXd::Zero(std::lround(degrees_.maxCoeff()) + 2);
  for (Index i = 0; i < modes.size(); ++i) {
    squares.head(std::lround(degrees_.row(i).maxCoeff()) + 1).array() += modes[i] * modes[i];
  }
  return squares.cwiseSqrt();
}

double spectrum::variation(const Eigen::VectorXd& modes, Index factor) const {
  return (modes.array() * degrees_.col(factor).array().min(1)).matrix().norm();
}

}  // namespace psiac_vtu
