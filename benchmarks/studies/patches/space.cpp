#include "space.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <psiac/dg/nodes.hpp>
#include <utility>

namespace patch_study {
namespace {

VectorXd as_vector(const std::vector<double>& values) {
  return Eigen::Map<const VectorXd>(values.data(), std::ssize(values));
}

/// Of the combinations of monomials that the columns of `to_basis` give.
basis_table tabulate(int degree, const std::vector<point>& points, const MatrixXd& to_basis) {
  const auto table = [&](std::optional<int> along) {
    MatrixXd rows(std::ssize(points), to_basis.rows());
    for (Eigen::Index q = 0; q < rows.rows(); ++q) {
      rows.row(q) = bench::monomials(degree, points[q] - point(1, 1) / 3, along);
    }
    return MatrixXd(rows * to_basis);
  };
  return {table({}), {table(0), table(1)}};
}

basis_table mapped_to(const bench::triangle& cell, const basis_table& reference) {
  const double scale = 1 / std::sqrt(cell.area());
  return {scale * reference.values,
          {reference.along(scale * cell.reference_direction(point::UnitX())),
           reference.along(scale * cell.reference_direction(point::UnitY()))}};
}

}  // namespace

VectorXd piece::sample(const field& f) const {
  VectorXd values(std::ssize(points));
  std::transform(points.begin(), points.end(), values.begin(), f);
  return values;
}

MatrixXd piece::form(const MatrixXd& test, const MatrixXd& trial) const {
  return test.transpose() * MatrixXd(weights.asDiagonal() * trial);
}

triangle_space::triangle_space(bench::triangle_mesh cells, int polynomial_degree)
    : mesh(std::move(cells)),
      degree(polynomial_degree),
      rule(degree),
      edge_nodes_(psiac::gauss_nodes<double>(degree + 2)),
      edge_weights_(psiac::gauss_weights<double>(degree + 2)) {
  const MatrixXd identity = MatrixXd::Identity(modes(), modes());
  const piece unit{rule.points, as_vector(rule.shares), tabulate(degree, rule.points, identity)};
  const MatrixXd to_basis =
      unit.form(unit.basis.values, unit.basis.values).llt().matrixU().solve(identity);
  inner_ = tabulate(degree, rule.points, to_basis);
  const std::array corners{point(0, 0), point(1, 0), point(0, 1), point(0, 0)};
  for (int side = 0; side < 3; ++side) {
    std::vector<point> points;
    for (const double t : edge_nodes_)
      points.emplace_back((1 - t) * corners[side] + t * corners[side + 1]);
    edges_[side] = tabulate(degree, points, to_basis);
  }
}

piece triangle_space::cell(Eigen::Index number) const {
  const bench::triangle& own = mesh[number];
  return {rule.points_in(own), as_vector(rule.weights_in(own)), mapped_to(own, inner_)};
}

edge_piece triangle_space::edge(Eigen::Index number, int side) const {
  const bench::triangle& own = mesh[number];
  const point along = own.edge(side);
  edge_piece result{{{}, along.norm() * as_vector(edge_weights_), mapped_to(own, edges_[side])},
                    point(along.y(), -along.x()).normalized(),
                    2 * own.area() / along.norm(),
                    own.neighbours[side],
                    {}};
  for (const double t : edge_nodes_) result.points.emplace_back(own.corners[side] + t * along);
  if (!result.neighbour) return result;

  const bench::triangle& other = mesh[*result.neighbour];
  const auto facing = std::ranges::find(other.neighbours, std::optional<std::size_t>(number));
  result.height = std::min(result.height, 2 * other.area() / along.norm());
  result.outside = mapped_to(other, edges_[facing - other.neighbours.begin()]);
  // The neighbour runs along the edge the other way.
  result.outside.values.colwise().reverseInPlace();
  for (MatrixXd& slopes : result.outside.slopes) slopes.colwise().reverseInPlace();
  return result;
}

MatrixXd triangle_space::projection(const field& f) const {
  MatrixXd coefficients(modes(), cells());
  for (Eigen::Index c = 0; c < cells(); ++c) {
    const piece inner = cell(c);
    coefficients.col(c) = inner.form(inner.basis.values, inner.sample(f));
  }
  return coefficients;
}

}  // namespace patch_study
