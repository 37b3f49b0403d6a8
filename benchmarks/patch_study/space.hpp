// DG on triangles as sparse matrices from coefficients to values at quadrature points. A weak form
// is then a product such as valuesᵀ · weights · values.
#pragma once

#include <Eigen/SparseCore>
#include <array>
#include <functional>
#include <vector>

#include "triangles.hpp"

namespace bench {

using sparse_matrix = Eigen::SparseMatrix<double>;
using field = std::function<double(const point&)>;

/// A row for each point, and a column for each function of a basis that is orthonormal on the mesh.
struct basis_table {
  sparse_matrix values;
  std::array<sparse_matrix, 2> slopes;
};

struct quadrature {
  std::vector<point> points;
  Eigen::VectorXd weights;

  [[nodiscard]] Eigen::VectorXd sample(const field& f) const;
};

/// The points of `triangle_rule` in every cell.
struct cell_quadrature : quadrature {
  cell_quadrature(const triangle_mesh& mesh, int degree);

  basis_table basis;
};

/// Gauss points on every edge, once.
struct edge_quadrature : quadrature {
  edge_quadrature(const triangle_mesh& mesh, int degree);

  basis_table inside;
  basis_table outside;                    ///< zero on the boundary
  std::array<Eigen::VectorXd, 2> normal;  ///< from inside to outside
  Eigen::VectorXd on_boundary;            ///< 1 or 0
  Eigen::VectorXd height;                 ///< over the edge, of its flatter cell
};

}  // namespace bench
