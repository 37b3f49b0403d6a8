// Polynomials on reference cells. Every shape is a product of simplices: a quadrilateral of two
// lines, a wedge of a triangle and a line. So each formula is written for a simplex alone.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "node_family.hpp"

namespace psiac_vtu {

using Eigen::Index;
using matrix = Eigen::MatrixXd;  ///< A list of points has one a row, and a column for each axis.

struct simplex {
  int dimension;
  int degree;
  bool operator==(const simplex&) const = default;
};

/// A shape and the polynomials on it: products of one of each factor, of at most its degree.
using cell_space = std::vector<simplex>;

int dimension_of(const cell_space& space);
int degree_of(const cell_space& space);  ///< The highest among the factors.
Index node_count(const cell_space& space);
Index vertex_count_of(const cell_space& space);
bool is_box(const cell_space& space);  ///< A product of lines.
cell_space with_degree(cell_space space, int degree);
cell_space up_to_degree(cell_space space, int degree);

/// Every row of `fast` beside every row of `slow`.
matrix all_pairs(const matrix& fast, const matrix& slow);

/// (node, axis): the equispaced nodes, counted in steps.
matrix lattice_of(const cell_space& space);

/// In the order of `lagrange_basis`. Nodes inside the cell exist on products of lines only.
matrix nodes_of(const cell_space& space, node_family family = node_family::equispaced);
bool has_nodes(const cell_space& space, node_family family);

/// (point, function): the Lagrange basis of the equispaced nodes.
matrix lagrange_basis(const cell_space& space, const matrix& points);

/// Its derivatives along each axis.
std::vector<matrix> lagrange_slopes(const cell_space& space, const matrix& points);

/// evaluation · values, but exact for a constant, and with no digits lost to a large offset.
matrix interpolated(const matrix& evaluation, const matrix& values);

/// Orthonormal columns that span the polynomials' values at some points.
class polynomial_fit {
 public:
  polynomial_fit(const cell_space& space, const matrix& points);

  /// What the least-squares fit leaves of each column.
  matrix residual(const matrix& values) const;

 private:
  matrix span_;
};

/// The coordinates that sum to 1, of points in a simplex. The first belongs to the origin.
matrix barycentric(const matrix& points);

}  // namespace psiac_vtu
