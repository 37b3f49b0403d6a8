#include "space.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

namespace bench {
namespace {

using cell_of_point = std::vector<std::optional<std::size_t>>;

Eigen::VectorXd as_vector(const std::vector<double>& values) {
  return Eigen::Map<const Eigen::VectorXd>(values.data(), std::ssize(values));
}

/// Its columns combine the monomials into functions that are orthonormal on a triangle of area 1.
Eigen::MatrixXd orthonormaliser(int degree) {
  const triangle_rule rule(degree);
  const Eigen::Index modes = monomial_count(degree);
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(modes, modes);
  for (std::size_t q = 0; q < rule.points.size(); ++q) {
    const Eigen::RowVectorXd values = monomials(degree, rule.points[q]);
    gram += rule.shares[q] * values.transpose() * values;
  }
  return gram.llt().matrixU().solve(Eigen::MatrixXd::Identity(modes, modes));
}

Eigen::RowVectorXd monomial_slopes(int degree, const point& xi, const point& direction) {
  return direction.x() * monomials(degree, xi, 0) + direction.y() * monomials(degree, xi, 1);
}

basis_table tabulate(const triangle_mesh& mesh, int degree, const std::vector<point>& points,
                     const cell_of_point& cells) {
  const Eigen::MatrixXd to_basis = orthonormaliser(degree);
  const Eigen::Index modes = to_basis.cols();
  const auto table_of = [&](const auto& monomials_at) {
    std::vector<Eigen::Triplet<double, Eigen::Index>> entries;
    for (Eigen::Index q = 0; q < std::ssize(points); ++q) {
      if (!cells[q]) continue;
      const triangle& cell = mesh[*cells[q]];
      const Eigen::RowVectorXd row =
          monomials_at(cell, cell.reference_point(points[q])) * to_basis / std::sqrt(cell.area());
      const Eigen::Index first = static_cast<Eigen::Index>(*cells[q]) * modes;
      for (Eigen::Index mode = 0; mode < modes; ++mode)
        entries.emplace_back(q, first + mode, row[mode]);
    }
    sparse_matrix table(std::ssize(points), std::ssize(mesh) * modes);
    table.setFromTriplets(entries.begin(), entries.end());
    return table;
  };
  const auto slopes_along = [&](const point& axis) {
    return table_of([&](const triangle& cell, const point& xi) {
      return monomial_slopes(degree, xi, cell.reference_direction(axis));
    });
  };
  return {table_of([&](const triangle&, const point& xi) { return monomials(degree, xi); }),
          {slopes_along(point::UnitX()), slopes_along(point::UnitY())}};
}

}  // namespace

Eigen::VectorXd quadrature::sample(const field& f) const {
  Eigen::VectorXd values(std::ssize(points));
  std::transform(points.begin(), points.end(), values.begin(), f);
  return values;
}

cell_quadrature::cell_quadrature(const triangle_mesh& mesh, int degree) {
  const triangle_rule rule(degree);
  cell_of_point cells;
  std::vector<double> areas;
  for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
    std::ranges::copy(rule.points_in(mesh[cell]), std::back_inserter(points));
    std::ranges::copy(rule.weights_in(mesh[cell]), std::back_inserter(areas));
    cells.resize(points.size(), cell);
  }
  weights = as_vector(areas);
  basis = tabulate(mesh, degree, points, cells);
}

edge_quadrature::edge_quadrature(const triangle_mesh& mesh, int degree) {
  const auto nodes = psiac::gauss_nodes<double>(degree + 2);
  const auto shares = psiac::gauss_weights<double>(degree + 2);
  cell_of_point own, other;
  std::vector<double> lengths, normal_x, normal_y, boundary, heights;
  for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
    for (int e = 0; e < 3; ++e) {
      const auto neighbour = mesh[cell].neighbours[e];
      if (neighbour && *neighbour < cell) continue;
      const point edge = mesh[cell].edge(e);
      const double area = std::min(mesh[cell].area(), mesh[neighbour.value_or(cell)].area());
      for (std::size_t q = 0; q < nodes.size(); ++q) {
        points.emplace_back(mesh[cell].corners[e] + nodes[q] * edge);
        lengths.push_back(shares[q] * edge.norm());
      }
      own.resize(points.size(), cell);
      other.resize(points.size(), neighbour);
      normal_x.resize(points.size(), edge.y() / edge.norm());
      normal_y.resize(points.size(), -edge.x() / edge.norm());
      boundary.resize(points.size(), neighbour ? 0 : 1);
      heights.resize(points.size(), 2 * area / edge.norm());
    }
  }
  weights = as_vector(lengths);
  normal = {as_vector(normal_x), as_vector(normal_y)};
  on_boundary = as_vector(boundary);
  height = as_vector(heights);
  inside = tabulate(mesh, degree, points, own);
  outside = tabulate(mesh, degree, points, other);
}

}  // namespace bench
