#include "cell_rule.hpp"

#include <cmath>

#include "decompositions.hpp"
#include "derivatives.hpp"
#include "psiac/patches/quadrature.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr double least_unfolded = 0.5;  // Mesh generators leave slight folds at walls.

template <int D>
std::pair<matrix, Eigen::VectorXd> rule_on(psiac::cell_shape shape, int degree) {
  const auto rule = psiac::quadrature<double, D>(shape, degree);
  matrix points(std::ssize(rule.points), D);
  for (Index i = 0; i < points.rows(); ++i)
    points.row(i) = Eigen::RowVectorXd::Map(rule.points[i].data(), D);
  return {points, Eigen::VectorXd::Map(rule.weights.data(), points.rows())};
}

std::pair<matrix, Eigen::VectorXd> rule_on(const cell_space& space, int degree) {
  using enum psiac::cell_shape;
  const bool is_simplex = space.size() == 1;
  if (dimension_of(space) == 1) return rule_on<1>(interval, degree);
  if (dimension_of(space) == 2) return rule_on<2>(is_simplex ? triangle : quadrilateral, degree);
  return rule_on<3>(is_simplex ? tetrahedron : is_box(space) ? hexahedron : prism, degree);
}

}  // namespace

cell_rule::cell_rule(const cell_space& space, int degree) : space_(space) {
  std::tie(points_, weights_) = rule_on(space, degree);
  basis_ = lagrange_basis(space, points_);
  slopes_ = lagrange_slopes(space, points_);
}

Eigen::VectorXd cell_rule::weights(const matrix& coordinates, Index cell) const {
  const derivatives map(slopes_, coordinates);
  Eigen::VectorXd all = weights_;
  for (Index i = 0; i < all.size(); ++i) all[i] *= map.determinant_at(i);
  if (!(std::abs(all.sum()) > least_unfolded * all.cwiseAbs().sum())) {
    throw input_error("cell ", cell,
                      " has no volume, or folds over itself: are its points out of order?");
  }
  return all.cwiseAbs();
}

matrix cell_rule::projection(int degree, const matrix& places) const {
  const cell_space lower = with_degree(space_, degree);
  const Eigen::VectorXd roots = weights_.cwiseSqrt();
  const matrix design = roots.asDiagonal() * lagrange_basis(lower, points_);
  return lagrange_basis(lower, places) * least_squares(design, roots.asDiagonal() * basis_);
}

}  // namespace psiac_vtu
