#include "cell_form.hpp"

#include <algorithm>
#include <cmath>

#include "decompositions.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

/// The rows of the space's lattice that the form has, be they nodes or the orders of modes.
matrix rows_kept(const cell_form& form, const auto& is_beyond_serendipity) {
  const matrix all = lattice_of(form.space);
  std::vector<Index> kept;
  for (Index i = 0; i < all.rows(); ++i) {
    const Eigen::RowVectorXd row = all.row(i);
    if (form.is_pyramid && std::max(row[0], row[1]) + row[2] > degree_of(form.space)) continue;
    if (!form.is_serendipity || !is_beyond_serendipity(row)) kept.push_back(i);
  }
  return all(kept, Eigen::indexing::all);
}

/// Whether the parts of `row` that belong to two or more factors of the space pass a test.
bool holds_twice(const cell_space& space, const Eigen::RowVectorXd& row, const auto& test) {
  int count = 0, first = 0;
  for (const simplex& factor : space) {
    count += test(row.segment(first, factor.dimension)) ? 1 : 0;
    first += factor.dimension;
  }
  return count > 1;
}

/// (point, function): products of Chebyshev's polynomials T_i·T_j·T_k. On a pyramid each has the
/// factor (1 − z)^max(i, j), which gives the space of Bergot, Cohen and Duruflé.
matrix modes_at(const cell_form& form, const matrix& points) {
  const matrix orders = rows_kept(form, [&](const Eigen::RowVectorXd& mode) {
    return holds_twice(form.space, mode, [](const auto& order) { return order.sum() == 2; });
  });
  const Eigen::ArrayXXd angles = (2 * points.array() - 1).min(1).max(-1).acos();
  matrix table(points.rows(), orders.rows());
  for (Index mode = 0; mode < table.cols(); ++mode) {
    table.col(mode) = (angles.rowwise() * orders.row(mode).array()).cos().rowwise().prod();
    if (!form.is_pyramid) continue;
    table.col(mode).array() *= (1 - points.col(2).array()).pow(orders.row(mode).head(2).maxCoeff());
  }
  return table;
}

const char* shapes_name(const cell_form& form) {
  if (form.is_pyramid) return "pyramids";
  const bool is_simplex = form.space.size() == 1;
  if (dimension_of(form.space) == 1) return "curves";
  if (dimension_of(form.space) == 2) return is_simplex ? "triangles" : "quadrilaterals";
  return is_simplex ? "tetrahedra" : form.space.size() == 2 ? "wedges" : "hexahedra";
}

}  // namespace

cell_form pyramid(int degree) { return {cell_space(3, simplex{1, degree}), true}; }

matrix lattice_of(const cell_form& form) {
  return rows_kept(form, [&](const Eigen::RowVectorXd& node) {
    if (form.is_pyramid) return node == Eigen::RowVector3d(1, 1, 0);
    return holds_twice(form.space, node, [](const auto& steps) { return steps.maxCoeff() == 1; });
  });
}

matrix nodes_of(const cell_form& form) {
  if (form.is_complete()) return nodes_of(form.space);
  const double degree = degree_of(form.space);
  matrix nodes = lattice_of(form) / degree;
  if (!form.is_pyramid) return nodes;
  const Eigen::ArrayXd widths = (1 - nodes.col(2).array()).max(1 / degree);
  nodes.leftCols(2).array().colwise() /= widths;
  return nodes;
}

matrix interpolation(const cell_form& form, const matrix& nodes) {
  matrix identity = matrix::Identity(nodes.rows(), nodes.rows());
  if (!form.is_complete()) {
    return modes_at(form, nodes_of(form.space)) * least_squares(modes_at(form, nodes), identity);
  }
  if (nodes == nodes_of(form.space)) return identity;
  return least_squares(lagrange_basis(form.space, nodes), identity);
}

std::string plural_name(const cell_form& form) {
  std::string degrees = text(degree_of(form.space));
  if (form.space != with_degree(form.space, degree_of(form.space))) {
    degrees.clear();
    for (const simplex& factor : form.space)
      degrees += text(degrees.empty() ? "" : " by ", factor.degree);
  }
  return text(form.is_serendipity && !form.is_pyramid ? "serendipity " : "", shapes_name(form),
              " of degree ", degrees);
}

}  // namespace psiac_vtu
