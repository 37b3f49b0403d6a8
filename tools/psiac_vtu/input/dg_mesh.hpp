#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "arrays.hpp"
#include "cell_kind.hpp"
#include "psiac_vtu/options.hpp"

namespace psiac_vtu {

struct dg_cell {
  std::span<const vtkIdType> parts;   ///< The file's cells that it consists of.
  std::span<const vtkIdType> points;  ///< In the order of the kind's nodes.
  std::span<vtkIdType> vertices;      ///< The same number in all cells that meet there.
  int kind;
  int region;

  vtkIdType number() const { return parts.front(); }
};

/// The file's cells that are not part of the mesh, or not simply so.
struct odd_cells {
  vtkIdType hidden = 0;
  vtkIdType ghosts = 0;
  vtkIdType copies = 0;       ///< Unmarked, with the place and all the data of another.
  vtkIdType overlapping = 0;  ///< With the place of another and other data. These are kept.
};

/// A grid's cells as the solver had them: each once, with its true nodes and its neighbours.
class dg_mesh {
 public:
  dg_mesh(vtkUnstructuredGrid& grid, const options& given);
  dg_mesh(const dg_mesh&) = delete;
  dg_mesh& operator=(const dg_mesh&) = delete;

  /// Whether another step of a series would give this mesh too.
  bool serves(vtkUnstructuredGrid& grid, const options& given) const;

  const std::vector<cell_kind>& kinds() const { return kinds_; }
  const std::vector<dg_cell>& cells() const { return cells_; }
  const cell_kind& kind_of(const dg_cell& cell) const { return kinds_[cell.kind]; }
  const odd_cells& odd() const { return odd_; }
  int dimension() const { return dimension_of(kinds_.front().space()); }
  int degree() const;  ///< The highest of any cell.
  vtkIdType vertex_count() const { return vertex_count_; }
  bool is_loosely_joined() const;

  /// (equispaced node, component)
  matrix values(const dg_cell& cell, vtkDataArray& array) const {
    return kind_of(cell).on_lattice(tuples_of(array, cell.points));
  }
  vtkDataArray& position_array() const { return *source_->GetPoints()->GetData(); }
  matrix positions(const dg_cell& cell) const { return values(cell, position_array()); }

  const rounding& coordinate_rounding() const { return rounding_; }

  /// Gives a cell other reference axes. Its polynomials stay the same.
  void turn(std::size_t cell, const cell_turn& how);

 private:
  int kind_for(const element& found);
  void read_elements(vtkUnstructuredGrid& grid, const std::optional<std::string>& regions);
  void join_cells(std::optional<node_family> family);
  void find_nodes(std::optional<node_family> family);
  bool find_inner_nodes();
  void merge_vertices();

  vtkSmartPointer<vtkUnstructuredGrid> source_;
  rounding rounding_;
  std::vector<cell_kind> kinds_;
  std::map<std::pair<int, cell_turn>, int> turned_kinds_;
  std::vector<dg_cell> cells_;
  std::vector<vtkIdType> parts_, points_, vertices_;  // What the cells' spans view.
  vtkIdType vertex_count_ = 0;
  odd_cells odd_;
};

}  // namespace psiac_vtu
