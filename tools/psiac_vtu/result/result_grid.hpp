#pragma once

#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkUnstructuredGrid.h>

#include <vector>

#include "psiac_vtu/cells/vtk_cells.hpp"
#include "psiac_vtu/input/dg_mesh.hpp"

namespace psiac_vtu {

/// The grid to write: the mesh's cells as Lagrange cells of one degree, each with its own points.
/// It starts with every field as it was, and the filter's results then take their place.
class result_grid {
 public:
  using block = Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

  /// `source` has the mesh's cells, and the fields.
  result_grid(const dg_mesh& mesh, vtkUnstructuredGrid& source, int degree);

  int degree() const { return degree_; }
  vtkUnstructuredGrid& grid() const { return *grid_; }

  /// The nodes of the cells of one kind.
  const matrix& nodes(std::size_t kind) const { return kinds_[kind].nodes; }

  /// A floating-point point field.
  vtkDoubleArray& field(const std::string& name) const;

  /// (node, component): one cell's part of a point field.
  block part(vtkDoubleArray& array, std::size_t cell) const;

 private:
  struct result_kind {
    vtk_cell type;
    matrix nodes;
    matrix evaluation;           ///< From the input's equispaced nodes. Empty for the identity.
    std::vector<Index> nearest;  ///< Among the input's nodes, to each node.
  };

  void add_cells();
  vtkSmartPointer<vtkDoubleArray> interpolated_array(vtkDataArray& array) const;
  void carry_point_fields(vtkUnstructuredGrid& source);
  void carry_cell_fields(vtkUnstructuredGrid& source);
  void average_over_parts(vtkDataArray& from, vtkDataArray& to) const;

  const dg_mesh& mesh_;
  int degree_;
  std::vector<result_kind> kinds_;
  std::vector<vtkIdType> first_point_{0};  // of each cell, and the count of all
  vtkNew<vtkUnstructuredGrid> grid_;
};

}  // namespace psiac_vtu
