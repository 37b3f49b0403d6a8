#pragma once

#include <vector>

#include "psiac_vtu/cells/derivatives.hpp"
#include "psiac_vtu/input/dg_mesh.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {

/// The samples in the cells of one kind: a quadrature rule of degree 2d + 2, and then the nodes to
/// write, with weight zero.
class cell_sampler {
 public:
  cell_sampler(const cell_kind& kind, int degree, const matrix& output_nodes)
      : rule_(rule_for(kind.space, degree)),
        at_rule_(kind.slopes(rule_.points)),
        at_nodes_(kind.slopes(output_nodes)) {
    matrix points(output_nodes.rows() + rule_.points.rows(), output_nodes.cols());
    points << rule_.points, output_nodes;
    evaluation_ = kind.evaluation(points);
  }

  static quadrature rule_for(const cell_space& space, int degree) {
    return gauss_rule(with_degree(space, 2 * degree + 2));
  }

  /// (sample, column) from (node, column)
  matrix sampled(const matrix& values) const { return interpolated(evaluation_, values); }

  Eigen::VectorXd weights(const dg_cell& cell, const matrix& coordinates) const {
    const derivatives map(at_rule_, coordinates);
    Eigen::VectorXd all = Eigen::VectorXd::Zero(evaluation_.rows());
    for (Index i = 0; i < rule_.weights.size(); ++i) {
      all[i] = rule_.weights[i] * map.determinant_at(i);
    }
    const double volume = std::abs(all.sum());
    all = all.cwiseAbs();
    if (!(volume > least_unfolded * all.sum())) {
      throw input_error("cell ", cell.number,
                        " has no volume, or folds over itself: are its points out of order?");
    }
    return all;
  }

  /// Puts the gradient of the cell's own polynomial in the rows of the output nodes, except where
  /// the cell collapses and has none.
  void write_gradient(const matrix& coordinates, const matrix& values, matrix& gradients) const {
    const derivatives map(at_nodes_, coordinates), slopes(at_nodes_, values);
    Eigen::VectorXd volumes(at_nodes_.front().rows());
    for (Index i = 0; i < volumes.size(); ++i) volumes[i] = std::abs(map.determinant_at(i));
    const double least = collapsed * volumes.maxCoeff();
    for (Index i = 0; i < volumes.size(); ++i) {
      if (volumes[i] > least) gradients.row(i) = (map.inverse_at(i) * slopes.at(i)).transpose();
    }
  }

 private:
  static constexpr double least_unfolded = 0.5;  // Mesh generators leave slight folds at walls.
  static constexpr double collapsed = 1e-6;      // of the cell's largest Jacobian

  quadrature rule_;
  std::vector<matrix> at_rule_, at_nodes_;
  matrix evaluation_;
};

}  // namespace psiac_vtu
