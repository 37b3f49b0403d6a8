#include "solution.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace patch_study {
namespace {

psiac::sampled_mesh<double, 2> sampled(const triangle_space& space) {
  psiac::quadrature_rule<double, 2> rule;
  for (const point& xi : space.rule.points) rule.points.push_back({xi.x(), xi.y()});
  for (const double share : space.rule.shares) rule.weights.push_back(share / 2);
  std::vector<point> nodes;
  std::vector<std::array<std::size_t, 3>> connectivity;
  for (const bench::triangle& cell : space.mesh) {
    connectivity.push_back(cell.vertices);
    nodes.resize(std::max(nodes.size(), std::ranges::max(cell.vertices) + 1), point::Zero());
    for (int k = 0; k < 3; ++k) nodes[cell.vertices[k]] = cell.corners[k];
  }
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(psiac::cell_shape::triangle, nodes, connectivity, rule);
  return cells;
}

}  // namespace

dg_solution::dg_solution(const problem& posed, int degree, std::size_t divisions)
    : mesh(bench::irregular_triangles(divisions)) {
  const triangle_space space(mesh, degree);
  cells = sampled(space);
  weights = cells.weights();
  const field solution = posed.exact();
  const std::array slopes{posed.exact_slope(0), posed.exact_slope(1)};
  const MatrixXd coefficients = posed.solve(space, solution);
  for (Eigen::Index c = 0; c < space.cells(); ++c) {
    const piece cell = space.cell(c);
    for (Eigen::Index q = 0; q < std::ssize(cell.points); ++q) {
      u.push_back(cell.basis.values.row(q).dot(coefficients.col(c)));
      exact.push_back(solution(cell.points[q]));
      for (int a = 0; a < 2; ++a) {
        gradient.push_back(cell.basis.slopes[a].row(q).dot(coefficients.col(c)));
        exact_gradient.push_back(slopes[a](cell.points[q]));
      }
    }
  }
}

double dg_solution::error(const samples& values, const samples& mask) const {
  double squares = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    if (mask.empty() || std::isfinite(mask[i]))
      squares += weights[i] * std::pow(values[i] - exact[i], 2);
  }
  return std::sqrt(squares);
}

double dg_solution::gradient_error(const samples& gradients) const {
  double squares = 0;
  for (std::size_t i = 0; i < exact_gradient.size(); ++i) {
    squares += weights[i / 2] * std::pow(gradients[i] - exact_gradient[i], 2);
  }
  return std::sqrt(squares);
}

double dg_solution::largest_error(const samples& values) const {
  double largest = 0;
  for (std::size_t i = 0; i < exact.size(); ++i)
    largest = std::max(largest, std::abs(values[i] - exact[i]));
  return largest;
}

}  // namespace patch_study
