#include "section_mesh.hpp"

#include <algorithm>

#include "one_layer.hpp"
#include "psiac_vtu/cells/decompositions.hpp"

namespace psiac_vtu {

section_mesh::section_mesh(dg_mesh& mesh)
    : mesh_(mesh),
      whole_frame_(frame_of(mesh)),
      frame_(whole_frame_),
      across_(find_layer(mesh, frame_.tolerance)) {
  if (across_) {
    const matrix normal = (*across_ * frame_.axes).transpose();
    const matrix completed = orthonormal_columns(normal, normal.rows());
    frame_.axes = whole_frame_.axes * completed.rightCols(mesh.dimension() - 1);
    for (const dg_cell& cell : cells())
      levels_ = std::max(levels_, mesh.kind_of(cell).space().back().degree + 1);
  }
  grid_ = find_grid(mesh, frame_);
  for (const cell_kind& kind : mesh_.kinds()) {
    cell_space& space = spaces_.emplace_back(kind.space());
    if (across_) space.pop_back();
  }
}

matrix section_mesh::coordinates(std::size_t cell) const {
  return frame_(mesh_.positions(cells()[cell]).topRows(node_count(space_of(cell))));
}

matrix section_mesh::values(std::size_t cell, vtkDataArray& array) const {
  matrix values = mesh_.values(cells()[cell], array);
  if (!across_) return values;
  const cell_space own{mesh_.kind_of(cells()[cell]).space().back()};
  const matrix to_levels = lagrange_basis(own, nodes_of(cell_space{{1, levels_ - 1}})).transpose();
  const Index nodes = node_count(space_of(cell));
  matrix columns(nodes, levels_ * values.cols());
  for (Index i = 0; i < values.cols(); ++i) {
    columns.middleCols(i * levels_, levels_) =
        values.col(i).reshaped(nodes, to_levels.rows()) * to_levels;
  }
  return columns;
}

}  // namespace psiac_vtu
