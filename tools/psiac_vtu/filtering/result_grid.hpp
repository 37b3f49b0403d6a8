#pragma once

#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <vector>

#include "psiac_vtu/input/fields.hpp"

namespace psiac_vtu {

/// The grid to write: the mesh's cells as Lagrange cells of one degree, each with its own points.
/// It starts with every field as it was, and the filter's results then take their place.
class result_grid {
 public:
  /// The arrays of one filtered field. Those that nobody asked for are null.
  struct field_arrays {
    vtkDoubleArray* values = nullptr;
    vtkDoubleArray* gradient = nullptr;  ///< x, y and z for each component
    vtkDoubleArray* estimate = nullptr;
    vtkUnsignedCharArray* sizes = nullptr;
  };

  using block = Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

  result_grid(const dg_mesh& mesh, int degree);

  field_arrays arrays_for(const dg_field& field, const options& given);

  /// The nodes of the cells of one kind.
  const matrix& nodes(std::size_t kind) const { return kinds_[kind].nodes; }

  /// (node, component): one cell's part of a point field.
  block part(vtkDoubleArray& array, std::size_t cell) const;

  vtkUnstructuredGrid& grid() const { return *grid_; }

 private:
  struct result_kind {
    cell_header header;
    std::vector<Index> places;
    matrix nodes;
    matrix evaluation;
  };

  void add_cells();
  vtkSmartPointer<vtkDoubleArray> interpolated_array(vtkDataArray& array) const;
  void carry_point_fields();
  void carry_cell_fields();

  const dg_mesh& mesh_;
  std::vector<result_kind> kinds_;
  std::vector<vtkIdType> first_point_{0};  // of each cell, and the count of all
  vtkNew<vtkUnstructuredGrid> grid_;
};

}  // namespace psiac_vtu
