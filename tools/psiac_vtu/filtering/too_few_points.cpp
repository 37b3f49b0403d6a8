#include "too_few_points.hpp"

#include <optional>

#include "psiac_vtu/cells/cell_rule.hpp"
#include "psiac_vtu/input/vertex_jumps.hpp"

namespace psiac_vtu {
namespace {

// On a uniform grid, the vertex values of a quadratic DG solution jump ¼ as much as the projection
// on degree 1. At higher degrees and on other meshes it is less. A projection has 1, and upwind DG
// more.
constexpr double least_share_of_jumps = 0.35;

// Samples of projected waves gave 0.19 to 0.29, and a solution by interior penalties 0.82. At
// degree 1 the two cannot be told apart, and the second would gain little.
constexpr double least_share_at_nodes = 0.5;

/// Tables for one kind of cell, from the equispaced nodes of the data or of the result.
struct comparison {
  comparison(const cell_space& space, const matrix& nodes, int result_degree) {
    const cell_space finer = with_degree(space, result_degree);
    const matrix vertices = nodes_of(with_degree(space, 1));
    data_to_vertices = lagrange_basis(space, vertices);
    data_to_finer = lagrange_basis(space, nodes_of(finer));
    finer_to_nodes = lagrange_basis(finer, nodes);
    projected_to_vertices =
        cell_rule(finer, result_degree + degree_of(space)).projection(degree_of(space), vertices);
  }

  matrix data_to_vertices, data_to_finer, finer_to_nodes, projected_to_vertices;
};

double spread_of(const Eigen::VectorXd& values) {
  return (values.array() - values.mean()).abs().mean();
}

}  // namespace

bool has_too_few_points(const section_mesh& mesh, const dg_field& field,
                        std::span<const filtered_component> components) {
  if (components.empty()) return false;
  std::vector<std::optional<comparison>> kinds(mesh.spaces().size());
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const cell_kind& kind = mesh.whole().kinds()[i];
    const cell_space& space = mesh.spaces()[i];
    if (kind.origin() != cell_origin::linear || degree_of(space) != field.degree) continue;
    kinds[i].emplace(space, kind.nodes().points.leftCols(mesh.dimension()),
                     components[0].node_degree);
  }

  double own_jumps = 0, best_jumps = 0, at_nodes = 0, all_over = 0;
  for (const filtered_component& component : components) {
    vertex_jumps own(mesh.whole().vertex_count()), best = own;
    for (std::size_t cell = 0; cell < mesh.cells().size(); ++cell) {
      const std::optional<comparison>& kind = kinds[mesh.cells()[cell].kind];
      if (!kind || !component.is_changed(cell)) continue;
      const Eigen::VectorXd data =
          mesh.values(cell, *field.values).col(component.number * component.levels);
      const Eigen::VectorXd result = component.values_in(cell).col(0);
      own.add(mesh.vertices(cell), kind->data_to_vertices * data,
              [&](double jump) { own_jumps += jump; });
      best.add(mesh.vertices(cell), kind->projected_to_vertices * result,
               [&](double jump) { best_jumps += jump; });
      const Eigen::VectorXd change = result - kind->data_to_finer * data;
      at_nodes += spread_of(kind->finer_to_nodes * change);
      all_over += spread_of(change);
    }
  }
  return own_jumps < least_share_of_jumps * best_jumps &&
         (field.degree == 1 || at_nodes < least_share_at_nodes * all_over);
}

}  // namespace psiac_vtu
