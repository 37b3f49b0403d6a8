// DG on triangles. A basis is a table with a row for each point of a rule, so that the matrix of a
// weak form on one cell or edge is a product such as valuesᵀ · weights · values.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "triangles.hpp"

namespace patch_study {

using bench::point;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using field = std::function<double(const point&)>;

struct basis_table {
  MatrixXd values;
  std::array<MatrixXd, 2> slopes;

  [[nodiscard]] MatrixXd along(const point& direction) const {
    return direction.x() * slopes[0] + direction.y() * slopes[1];
  }
};

/// A rule on a cell or on one of its edges, with that cell's basis.
struct piece {
  std::vector<point> points;
  VectorXd weights;
  basis_table basis;

  [[nodiscard]] VectorXd sample(const field& f) const;

  /// The matrix of ∫ test · trial.
  [[nodiscard]] MatrixXd form(const MatrixXd& test, const MatrixXd& trial) const;
};

struct edge_piece : piece {
  point normal;   ///< outwards
  double height;  ///< over the edge, of its flatter cell
  std::optional<std::size_t> neighbour;
  basis_table outside;  ///< the neighbour's basis, if there is one
};

/// Its basis is orthonormal on each cell. Coefficients are a matrix with a column for each cell.
class triangle_space {
 public:
  triangle_space(bench::triangle_mesh cells, int polynomial_degree);

  [[nodiscard]] Eigen::Index modes() const { return bench::monomial_count(degree); }
  [[nodiscard]] Eigen::Index cells() const { return std::ssize(mesh); }

  /// With the points of `bench::triangle_rule`.
  [[nodiscard]] piece cell(Eigen::Index number) const;
  [[nodiscard]] edge_piece edge(Eigen::Index number, int side) const;

  [[nodiscard]] MatrixXd projection(const field& f) const;

  const bench::triangle_mesh mesh;
  const int degree;
  const bench::triangle_rule rule;

 private:
  std::vector<double> edge_nodes_, edge_weights_;
  basis_table inner_;                 ///< on the reference cell
  std::array<basis_table, 3> edges_;  ///< on its edges
};

}  // namespace patch_study
