#pragma once

#include <vtkUnstructuredGrid.h>

#include <optional>
#include <span>
#include <vector>

#include "arrays.hpp"
#include "node_recovery.hpp"
#include "psiac_vtu/cells/vtk_cells.hpp"

namespace psiac_vtu {

/// What the cells of one type and degree share.
struct cell_kind {
  cell_header header;
  cell_space space;
  std::vector<Index> places;  ///< See `vtk_places`.
  node_set nodes;
  matrix to_coefficients;
  matrix to_vertices;
  Index cells = 0;

  /// From the values at the nodes to those at `points`.
  matrix evaluation(const matrix& points) const {
    return lagrange_basis(space, points) * to_coefficients;
  }

  /// The same for the derivatives along each reference axis.
  std::vector<matrix> slopes(const matrix& points) const {
    std::vector<matrix> tables = lagrange_slopes(space, points);
    for (matrix& table : tables) table *= to_coefficients;
    return tables;
  }
};

struct dg_cell {
  vtkIdType number;  ///< In the file.
  std::size_t kind;
  std::span<const vtkIdType> points;    ///< In the order of the kind's nodes.
  std::span<const vtkIdType> vertices;  ///< The same number in all cells that meet there.
};

/// A grid's cells as the solver had them: each once, with its true nodes and its neighbours.
class dg_mesh {
 public:
  /// The grid must outlive the mesh. Without a family, the nodes are found from the coordinates.
  dg_mesh(vtkUnstructuredGrid& grid, std::optional<node_family> family);
  dg_mesh(const dg_mesh&) = delete;
  dg_mesh& operator=(const dg_mesh&) = delete;

  vtkUnstructuredGrid& grid() const { return grid_; }
  const std::vector<cell_kind>& kinds() const { return kinds_; }
  const std::vector<dg_cell>& cells() const { return cells_; }
  int degree() const;  ///< The highest of any cell.
  vtkIdType vertex_count() const { return vertex_count_; }

  /// Those of x, y and z along which the mesh extends.
  const std::vector<int>& axes() const { return axes_; }
  int dimension() const { return static_cast<int>(axes_.size()); }

  /// (node, one of `axes`)
  matrix coordinates(const dg_cell& cell) const;
  const rounding& coordinate_rounding() const { return rounding_; }

 private:
  std::size_t kind_of(const cell_header& header, vtkIdType cell);
  void read_cells();
  void mend_hexahedron(const cell_space& space, std::span<vtkIdType> points) const;
  void find_axes();
  void find_nodes(std::size_t kind, std::optional<node_family> family);
  void merge_vertices();
  void drop_copies();

  vtkUnstructuredGrid& grid_;
  vtkDataArray& positions_;
  rounding rounding_;
  std::vector<cell_kind> kinds_;
  std::vector<dg_cell> cells_;
  std::vector<vtkIdType> points_, vertices_;  // What the cells' spans view.
  vtkIdType vertex_count_ = 0;
  std::vector<int> axes_;
};

/// The cell field of each cell's degrees along the axes, or null.
vtkDataArray* degrees_field(vtkUnstructuredGrid& grid);

}  // namespace psiac_vtu
