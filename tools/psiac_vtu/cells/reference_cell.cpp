#include "reference_cell.hpp"

#include <algorithm>
#include <optional>

#include "psiac/dg/nodes.hpp"

#include "decompositions.hpp"

namespace psiac_vtu {
namespace {

matrix column_of(const std::vector<double>& values) {
  return matrix::Map(values.data(), std::ssize(values), 1);
}

/// The points with whole coordinates that sum to at most the degree.
matrix lattice(simplex shape) {
  const matrix line = Eigen::VectorXd::LinSpaced(shape.degree + 1, 0, shape.degree);
  matrix box(1, 0);
  for (int axis = 0; axis < shape.dimension; ++axis) box = all_pairs(box, line);
  matrix inside(node_count({shape}), shape.dimension);
  for (Index i = 0, kept = 0; i < box.rows(); ++i) {
    if (box.row(i).sum() <= shape.degree) inside.row(kept++) = box.row(i);
  }
  return inside;
}

/// Silvester's formula: the function of the lattice point α is Π_k Π_{j < α_k} (d·λ_k − j)/(j + 1).
matrix simplex_basis(simplex shape, const matrix& points, std::optional<int> axis) {
  const matrix lambda = barycentric(points);
  matrix alpha = barycentric(lattice(shape));
  alpha.col(0).array() += shape.degree - 1;
  matrix table(points.rows(), alpha.rows());
  for (Index function = 0; function < table.cols(); ++function) {
    for (Index point = 0; point < table.rows(); ++point) {
      double value = 1, slope = 0;
      for (int k = 0; k <= shape.dimension; ++k) {
        const int direction = k == 0 ? -1 : int{k - 1 == axis};
        for (int j = 0; j < alpha(function, k); ++j) {
          const double factor = (shape.degree * lambda(point, k) - j) / (j + 1);
          slope = slope * factor + value * direction * shape.degree / (j + 1);
          value *= factor;
        }
      }
      table(point, function) = axis ? slope : value;
    }
  }
  return table;
}

matrix product_basis(const cell_space& space, const matrix& points, std::optional<int> axis) {
  matrix table = matrix::Ones(points.rows(), 1);
  int first = 0;
  for (const simplex& factor : space) {
    const bool along = axis && *axis >= first && *axis < first + factor.dimension;
    const matrix own = simplex_basis(factor, points.middleCols(first, factor.dimension),
                                     along ? std::optional(*axis - first) : std::nullopt);
    matrix products(points.rows(), table.cols() * own.cols());
    for (Index i = 0; i < own.cols(); ++i) {
      products.middleCols(i * table.cols(), table.cols()) = own.col(i).asDiagonal() * table;
    }
    table = std::move(products);
    first += factor.dimension;
  }
  return table;
}

/// Warburton's warp without its blending parameter: λ_i grows by Σ_j λ_i·λ_j·w(t)/(t·(1 − t)) at
/// t = (1 + λ_i − λ_j)/2, where w takes the equispaced nodes of a line to Gauss–Lobatto's.
matrix warped(simplex shape, matrix points) {
  const simplex line{1, shape.degree};
  const matrix shifts = column_of(psiac::gauss_lobatto_nodes<double>(shape.degree + 1)) -
                        lattice(line) / shape.degree;
  const matrix lambda = barycentric(points);
  for (int i = 1; i <= shape.dimension; ++i) {
    for (int j = 0; j <= shape.dimension; ++j) {
      const matrix t = (1 + (lambda.col(i) - lambda.col(j)).array()) / 2;
      const matrix w = simplex_basis(line, t, std::nullopt) * shifts;
      for (Index p = 0; p < points.rows(); ++p) {
        const double ends = t(p) * (1 - t(p));
        if (ends > 0) points(p, i - 1) += lambda(p, i) * lambda(p, j) * w(p) / ends;
      }
    }
  }
  return points;
}

matrix simplex_nodes(simplex shape, node_family family) {
  if (family == node_family::gauss) return column_of(psiac::gauss_nodes<double>(shape.degree + 1));
  if (family == node_family::midpoints) return (lattice(shape).array() + 0.5) / (shape.degree + 1);
  const matrix equispaced = lattice(shape) / shape.degree;
  return family == node_family::equispaced ? equispaced : warped(shape, equispaced);
}

}  // namespace

int dimension_of(const cell_space& space) {
  int sum = 0;
  for (const simplex& factor : space) sum += factor.dimension;
  return sum;
}

int degree_of(const cell_space& space) {
  return std::ranges::max(space, {}, &simplex::degree).degree;
}

Index node_count(const cell_space& space) {
  Index count = 1;
  for (const simplex& factor : space) {
    for (int k = 1; k <= factor.dimension; ++k) count = count * (factor.degree + k) / k;
  }
  return count;
}

Index vertex_count_of(const cell_space& space) {
  Index count = 1;
  for (const simplex& factor : space) count *= factor.dimension + 1;
  return count;
}

bool is_box(const cell_space& space) { return dimension_of(space) == std::ssize(space); }

cell_space with_degree(cell_space space, int degree) {
  for (simplex& factor : space) factor.degree = degree;
  return space;
}

cell_space up_to_degree(cell_space space, int degree) {
  for (simplex& factor : space) factor.degree = std::min(factor.degree, degree);
  return space;
}

matrix all_pairs(const matrix& fast, const matrix& slow) {
  matrix pairs(fast.rows() * slow.rows(), fast.cols() + slow.cols());
  for (Index i = 0; i < slow.rows(); ++i) {
    auto block = pairs.middleRows(i * fast.rows(), fast.rows());
    block.leftCols(fast.cols()) = fast;
    block.rightCols(slow.cols()).rowwise() = slow.row(i);
  }
  return pairs;
}

matrix lattice_of(const cell_space& space) {
  matrix steps(1, 0);
  for (const simplex& factor : space) steps = all_pairs(steps, lattice(factor));
  return steps;
}

matrix nodes_of(const cell_space& space, node_family family) {
  matrix nodes(1, 0);
  for (const simplex& factor : space) nodes = all_pairs(nodes, simplex_nodes(factor, family));
  return nodes;
}

bool has_nodes(const cell_space& space, node_family family) {
  return !lies_inside(family) || is_box(space);
}

matrix lagrange_basis(const cell_space& space, const matrix& points) {
  return product_basis(space, points, std::nullopt);
}

std::vector<matrix> lagrange_slopes(const cell_space& space, const matrix& points) {
  std::vector<matrix> slopes;
  for (int axis = 0; axis < points.cols(); ++axis) {
    slopes.push_back(product_basis(space, points, axis));
  }
  return slopes;
}

matrix interpolated(const matrix& evaluation, const matrix& values) {
  matrix result = evaluation * (values.rowwise() - values.row(0));
  result.rowwise() += values.row(0);
  return result;
}

polynomial_fit::polynomial_fit(const cell_space& space, const matrix& points)
    : span_(orthonormal_columns(lagrange_basis(space, points), node_count(space))) {}

matrix polynomial_fit::residual(const matrix& values) const {
  return values - span_ * (span_.transpose() * values);
}

matrix barycentric(const matrix& points) {
  matrix lambda(points.rows(), points.cols() + 1);
  lambda.col(0) = 1 - points.rowwise().sum().array();
  lambda.rightCols(points.cols()) = points;
  return lambda;
}

}  // namespace psiac_vtu
