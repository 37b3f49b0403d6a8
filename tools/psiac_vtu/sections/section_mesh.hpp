#pragma once

#include <optional>
#include <span>
#include <vector>

#include "frame.hpp"
#include "psiac_vtu/input/dg_mesh.hpp"
#include "tensor_grid.hpp"

namespace psiac_vtu {

/// The mesh as the filter sees it, in coordinates of its own. One layer of cells gives a patch no
/// room across it, so the filter sees its section, with a column of data for each of some levels.
/// Any other mesh is its own section, with one level.
class section_mesh {
 public:
  /// Turns the mesh's cells: the last axis of a layer's runs across it, and a grid's are the
  /// grid's.
  explicit section_mesh(dg_mesh& mesh);

  const dg_mesh& whole() const { return mesh_; }
  const std::vector<dg_cell>& cells() const { return mesh_.cells(); }
  int dimension() const { return static_cast<int>(frame_.axes.cols()); }

  /// (x y z, axis) of the section, and of the whole mesh.
  const matrix& axes() const { return frame_.axes; }
  const frame& whole_frame() const { return whole_frame_; }

  /// From the bottom of a layer to its top.
  const std::optional<Eigen::RowVector3d>& across() const { return across_; }
  int levels() const { return levels_; }  ///< They are equispaced.

  const std::optional<tensor_grid>& grid() const { return grid_; }

  /// Of each kind of cell.
  const std::vector<cell_space>& spaces() const { return spaces_; }
  const cell_space& space_of(std::size_t cell) const { return spaces_[cells()[cell].kind]; }

  std::span<const vtkIdType> vertices(std::size_t cell) const {
    return cells()[cell].vertices.first(vertex_count_of(space_of(cell)));
  }

  /// (equispaced node, axis)
  matrix coordinates(std::size_t cell) const;

  /// (equispaced node, level + levels·component)
  matrix values(std::size_t cell, vtkDataArray& array) const;

 private:
  const dg_mesh& mesh_;
  frame whole_frame_, frame_;
  std::optional<Eigen::RowVector3d> across_;
  int levels_ = 1;
  std::vector<cell_space> spaces_;
  std::optional<tensor_grid> grid_;
};

}  // namespace psiac_vtu
