#include "too_few_points.hpp"

#include <algorithm>
#include <optional>

#include "psiac_vtu/cells/cell_rule.hpp"
#include "psiac_vtu/input/vertex_jumps.hpp"

namespace psiac_vtu {
namespace {

// Of the projection's jumps. In files of deal.II and MFEM, samples of a higher degree had up to
// 0.35. A projection has 1, and runs of Nektar++ had 0.65 or more.
constexpr double least_share_of_jumps = 0.5;

// On a grid, the vertices of a quadratic of total degree 2 jump as little as a linear projection
// does, by 0.1 to 0.23 of the filter's change, but in another pattern.
constexpr double most_foreign_jumps = 0.5, least_share_of_change = 0.3;

constexpr vtkIdType examined_vertices = 10'000;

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

/// Sums over the examined cells.
struct evidence {
  double own_jumps = 0, projected_jumps = 0;
  double foreign_jumps = 0;                         ///< of the data less the projection
  double change = 0;                                ///< at the vertices whose jumps count
  double spread_at_nodes = 0, spread_all_over = 0;  ///< of the change
};

void examine(const section_mesh& mesh, const std::vector<std::optional<comparison>>& kinds,
             const dg_field& field, const filtered_component& component, evidence& sums) {
  const vtkIdType vertices = mesh.whole().vertex_count(), stride = 1 + vertices / examined_vertices;
  vertex_jumps own(vertices), projected = own, foreign = own;
  for (std::size_t cell = 0; cell < mesh.cells().size(); ++cell) {
    const std::optional<comparison>& kind = kinds[mesh.cells()[cell].kind];
    const std::span<const vtkIdType> corners = mesh.vertices(cell);
    if (!kind || !component.is_changed(cell) ||
        std::ranges::none_of(corners, [&](vtkIdType vertex) { return vertex % stride == 0; })) {
      continue;
    }
    const Eigen::VectorXd data =
        mesh.values(cell, *field.values).col(component.number * component.levels);
    const Eigen::VectorXd result = component.values_in(cell).col(0);
    const Eigen::VectorXd change = result - kind->data_to_finer * data;
    const Eigen::VectorXd at_nodes = kind->finer_to_nodes * change;
    const Eigen::VectorXd given = kind->data_to_vertices * data;
    const Eigen::VectorXd expected = kind->projected_to_vertices * result;
    own.add(corners, given, [&](double jump) {
      sums.own_jumps += jump;
      sums.change += at_nodes.cwiseAbs().mean();
    });
    projected.add(corners, expected, [&](double jump) { sums.projected_jumps += jump; });
    foreign.add(corners, given - expected, [&](double jump) { sums.foreign_jumps += jump; });
    sums.spread_at_nodes += spread_of(at_nodes);
    sums.spread_all_over += spread_of(change);
  }
}

bool looks_sampled(const evidence& sums, int degree) {
  const bool jumps_little = sums.own_jumps < least_share_of_jumps * sums.projected_jumps;
  if (degree != 1)
    return jumps_little && sums.spread_at_nodes < least_share_at_nodes * sums.spread_all_over;
  return jumps_little || (sums.foreign_jumps > most_foreign_jumps * sums.projected_jumps &&
                          sums.own_jumps < least_share_of_change * sums.change);
}

}  // namespace

sampling sampling_of(const section_mesh& mesh, const dg_field& field,
                     std::span<const filtered_component> components) {
  if (components.empty()) return sampling::complete;
  std::vector<std::optional<comparison>> kinds(mesh.spaces().size());
  bool is_split = false;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const cell_kind& kind = mesh.whole().kinds()[i];
    const cell_space& space = mesh.spaces()[i];
    if (kind.origin() == cell_origin::merged || degree_of(space) != field.degree) continue;
    is_split |= kind.origin() == cell_origin::linear;
    kinds[i].emplace(space, kind.nodes().points.leftCols(mesh.dimension()),
                     components[0].node_degree);
  }
  evidence sums;
  for (const filtered_component& component : components)
    examine(mesh, kinds, field, component, sums);

  if (!looks_sampled(sums, field.degree)) return sampling::complete;
  // A viewer shows a whole cell's polynomial, which the filter improves between the nodes.
  return is_split ? sampling::too_sparse : sampling::doubtful;
}

}  // namespace psiac_vtu
