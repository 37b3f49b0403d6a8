#include "node_recovery.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "psiac_vtu/cells/cell_form.hpp"
#include "psiac_vtu/cells/decompositions.hpp"
#include "psiac_vtu/cells/derivatives.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

// Lengths are in units of the reference cell, so a stretched cell is like any other.
constexpr double rounding_growth = 8;      // from the coordinates to a residual
constexpr double widest_tolerance = 2e-3;  // The families lie 0.02 or more apart.
constexpr double least_agreement = 0.25;   // of the cells, for nodes that have no name
constexpr double clear_advantage = 2;      // of one family over the other, on curved cells
constexpr int inversion_steps = 8;

/// A cell moved and stretched so that it nearly is the reference cell.
struct normal_cell {
  matrix nodes;
  double tolerance;
};

double largest(const matrix& values) { return values.cwiseAbs().maxCoeff<Eigen::PropagateNaN>(); }

/// Takes a cell's nodes to its vertices, if these are among the nodes.
matrix to_vertices(const cell_space& space) {
  return lagrange_basis(space, nodes_of(with_degree(space, 1)));
}

/// Coordinates along the line or in the plane of the cell's vertices.
matrix flattened(const matrix& moved, const matrix& to_vertices, int dimension) {
  return moved * orthonormal_columns((to_vertices * moved).transpose(), dimension);
}

std::vector<normal_cell> normalised(const cell_space& space, const std::vector<matrix>& cells,
                                    double rounding) {
  const cell_space linear = with_degree(space, 1);
  const matrix centre = nodes_of(linear).colwise().mean(), vertices = to_vertices(space);
  const std::vector<matrix> slopes = lagrange_slopes(linear, centre);
  std::vector<normal_cell> normal;
  for (const matrix& cell : cells) {
    matrix moved = cell.rowwise() - cell.row(0);
    if (dimension_of(space) < 3) moved = flattened(moved, vertices, dimension_of(space));
    const matrix inverse = derivatives(slopes, vertices * moved).inverse_at(0);
    const double noise = rounding_growth * rounding * largest(cell) * largest(inverse);
    if (inverse.allFinite()) normal.push_back({moved * inverse, std::min(noise, widest_tolerance)});
  }
  return normal;
}

bool any_is_straight(const cell_space& space, const std::vector<normal_cell>& cells,
                     node_family family) {
  const polynomial_fit straight(with_degree(space, 1), nodes_of(space, family));
  return std::ranges::any_of(cells, [&](const normal_cell& cell) {
    return largest(straight.residual(cell.nodes)) <= cell.tolerance;
  });
}

/// The points that the straight cell with these vertices maps to `nodes`, by Newton's method.
matrix preimage(const cell_space& linear, const matrix& vertices, const matrix& nodes) {
  matrix points = nodes;
  for (int step = 0; step < inversion_steps; ++step) {
    const matrix miss = nodes - lagrange_basis(linear, points) * vertices;
    const derivatives map(lagrange_slopes(linear, points), vertices);
    for (Index i = 0; i < points.rows(); ++i) points.row(i) += miss.row(i) * map.inverse_at(i);
  }
  return points;
}

/// Nodes lie in the cell and keep its symmetry. The preimage of a bent or graded cell does not.
bool could_be_nodes(const cell_space& space, const normal_cell& cell) {
  Index first = 0;
  for (const simplex& factor : space) {
    const matrix lambda = barycentric(cell.nodes.middleCols(first, factor.dimension));
    if (!(lambda.minCoeff<Eigen::PropagateNaN>() >= -cell.tolerance)) return false;
    matrix turned = cell.nodes;
    turned.middleCols(first, factor.dimension) = lambda.leftCols(factor.dimension);
    for (Index i = 0; i < turned.rows(); ++i) {
      const double nearest = (cell.nodes.rowwise() - turned.row(i)).rowwise().norm().minCoeff();
      if (nearest > 2 * cell.tolerance) return false;
    }
    first += factor.dimension;
  }
  return true;
}

/// Nodes of any family and in any order, if enough straight cells show the same ones.
std::optional<matrix> agreed_nodes(const cell_space& space, std::vector<normal_cell> cells) {
  const matrix vertices = to_vertices(space);
  for (normal_cell& cell : cells) {
    cell.nodes = preimage(with_degree(space, 1), vertices * cell.nodes, cell.nodes);
  }
  for (const normal_cell& candidate : cells) {
    if (!could_be_nodes(space, candidate)) continue;
    matrix sum = matrix::Zero(candidate.nodes.rows(), candidate.nodes.cols());
    double agreeing = 0;
    for (const normal_cell& cell : cells) {
      if (!(largest(cell.nodes - candidate.nodes) <= cell.tolerance + candidate.tolerance))
        continue;
      sum += cell.nodes;
      ++agreeing;
    }
    if (agreeing >= least_agreement * static_cast<double>(cells.size())) return sum / agreeing;
  }
  return std::nullopt;
}

/// The geometric mean of the cells' highest odd mode. The shape of a curved cell has little of it,
/// and the wrong nodes add much.
double roughness(const cell_space& space, const std::vector<normal_cell>& cells,
                 node_family family) {
  const int even_degree = (degree_of(space) - 1) / 2 * 2;
  const polynomial_fit smooth(up_to_degree(space, even_degree), nodes_of(space, family));
  double logarithms = 0;
  for (const normal_cell& cell : cells) {
    logarithms += std::log(largest(smooth.residual(cell.nodes)) + cell.tolerance);
  }
  return std::exp(logarithms / static_cast<double>(cells.size()));
}

node_family likeliest_family(const cell_space& space, const std::vector<normal_cell>& cells) {
  using enum node_family;
  const double ratio = roughness(space, cells, equispaced) / roughness(space, cells, gauss_lobatto);
  const node_family family = ratio >= clear_advantage ? gauss_lobatto : equispaced;
  const std::string doubt =
      text("the ", plural_name({space}), " are curved, so the file does not show their nodes");
  if (std::max(ratio, 1 / ratio) >= clear_advantage) {
    say_once(doubt, " for certain. Taking ", name_of(family),
             " nodes, which make the cells smoothest; --nodes sets others.");
  } else {
    warn(doubt,
         ". Taking equispaced nodes, as VTK does. The wrong ones spoil the result: if the "
         "solver wrote its own, give --nodes gauss-lobatto.");
  }
  return family;
}

}  // namespace

node_set named_nodes(const cell_space& space, node_family family) {
  if (!has_nodes(space, family)) {
    throw input_error(plural_name({space}), " have no ", name_of(family), " nodes");
  }
  return {nodes_of(space, family), std::string(name_of(family))};
}

node_set recover_nodes(const cell_space& space, const std::vector<matrix>& cells, double rounding,
                       std::optional<node_family> stated) {
  using enum node_family;
  const std::vector<normal_cell> normal = normalised(space, cells, rounding);
  node_set assumed = named_nodes(space, stated.value_or(equispaced));
  if (normal.empty() || any_is_straight(space, normal, stated.value_or(equispaced))) return assumed;
  for (const node_family family : {equispaced, gauss_lobatto, gauss}) {
    if (!has_nodes(space, family) || !any_is_straight(space, normal, family)) continue;
    if (stated) {
      warn("--nodes ", name_of(*stated), " would bend the straight ", plural_name({space}),
           " and spoil their values, so it is ignored");
    }
    return named_nodes(space, family);
  }
  if (stated) return assumed;
  if (const auto nodes = agreed_nodes(space, normal)) return {*nodes, "the writer's own"};
  const bool families_differ = degree_of(space) > 2;
  return named_nodes(space, families_differ ? likeliest_family(space, normal) : equispaced);
}

}  // namespace psiac_vtu
