#include "vtk_cells.hpp"

#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkIdList.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

struct shape {
  const char* plural;
  cell_space factors;  ///< Of degree 1.
  int lagrange_type;
  std::vector<int> other_types;
};

const std::vector<shape>& shapes() {
  constexpr simplex line{1, 1}, triangle{2, 1}, tetrahedron{3, 1};
  static const std::vector<shape> all{
      {"curves", {line}, VTK_LAGRANGE_CURVE, {VTK_LINE, VTK_QUADRATIC_EDGE}},
      {"triangles", {triangle}, VTK_LAGRANGE_TRIANGLE, {VTK_TRIANGLE, VTK_QUADRATIC_TRIANGLE}},
      {"quadrilaterals",
       {line, line},
       VTK_LAGRANGE_QUADRILATERAL,
       {VTK_QUAD, VTK_PIXEL, VTK_BIQUADRATIC_QUAD}},
      {"tetrahedra", {tetrahedron}, VTK_LAGRANGE_TETRAHEDRON, {VTK_TETRA, VTK_QUADRATIC_TETRA}},
      {"hexahedra",
       {line, line, line},
       VTK_LAGRANGE_HEXAHEDRON,
       {VTK_HEXAHEDRON, VTK_VOXEL, VTK_TRIQUADRATIC_HEXAHEDRON}},
      {"wedges",
       {triangle, line},
       VTK_LAGRANGE_WEDGE,
       {VTK_WEDGE, VTK_BIQUADRATIC_QUADRATIC_WEDGE}}};
  return all;
}

const shape& shape_of(const cell_space& space) {
  return *std::ranges::find(shapes(), with_degree(space, 1), &shape::factors);
}

cell_space lagrange_space(cell_space space, const cell_header& header) {
  if (space.size() > 1 && header.degrees != std::array<int, 3>{}) {
    std::size_t axis = 0;
    for (simplex& factor : space) {
      factor.degree = std::clamp(header.degrees[axis], 1, max_cell_degree + 1);
      axis += factor.dimension;
    }
    return space;
  }
  while (node_count(space) < header.points && degree_of(space) <= max_cell_degree) {
    space = with_degree(space, degree_of(space) + 1);
  }
  return space;
}

}  // namespace

cell_space space_of(const cell_header& header, Index cell) {
  const std::string subject =
      text("cell ", cell, " is a ", vtkCellTypes::GetClassNameFromTypeId(header.type), " (type ",
           header.type, ") with ", header.points, " points");
  const auto found = std::ranges::find_if(shapes(), [&](const shape& each) {
    return each.lagrange_type == header.type || std::ranges::count(each.other_types, header.type);
  });
  if (found == shapes().end()) {
    throw input_error(subject,
                      ", which is an unsupported cell type; write Lagrange or linear curves, "
                      "triangles, quadrilaterals, tetrahedra, hexahedra or wedges");
  }
  cell_space space = found->lagrange_type == header.type
                         ? lagrange_space(found->factors, header)
                         : with_degree(found->factors, is_linear_type(header.type) ? 1 : 2);
  if (degree_of(space) > max_cell_degree || header.points > max_cell_points) {
    throw input_error(subject, ", past the limit of degree ", max_cell_degree, " and ",
                      max_cell_points, " points a cell");
  }
  if (node_count(space) != header.points) {
    throw input_error(subject, ", but ", plural_name(space), " have ", node_count(space),
                      "; the file is damaged, or the element is unsupported");
  }
  return space;
}

cell_header header_of(const cell_space& space) {
  cell_header header{shape_of(space).lagrange_type, node_count(space)};
  auto axis = header.degrees.begin();
  for (const simplex& factor : space) axis = std::fill_n(axis, factor.dimension, factor.degree);
  return header;
}

bool is_linear_type(int type) { return vtkCellTypes::IsLinear(static_cast<unsigned char>(type)); }

std::string plural_name(const cell_space& space) {
  return text(shape_of(space).plural, " of degree ", degree_of(space));
}

// A node's place is that of the one shape function that is 1 there.
std::vector<Index> vtk_places(const cell_header& header, const cell_space& space) {
  vtkNew<vtkPoints> points;
  vtkNew<vtkIdList> numbers;
  for (Index i = 0; i < header.points; ++i) numbers->InsertNextId(points->InsertNextPoint(0, 0, 0));
  vtkNew<vtkIntArray> degrees;
  degrees->SetNumberOfComponents(3);
  degrees->InsertNextTypedTuple(header_of(space).degrees.data());
  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(points);
  grid->InsertNextCell(header.type, numbers);
  grid->GetCellData()->SetHigherOrderDegrees(degrees);
  vtkCell* const cell = grid->GetCell(0);

  const matrix nodes = nodes_of(space);
  std::vector<Index> places(header.points);
  Eigen::VectorXd functions(header.points);
  for (Index node = 0; node < nodes.rows(); ++node) {
    Eigen::Vector3d at = Eigen::Vector3d::Zero();
    for (Index axis = 0; axis < nodes.cols(); ++axis) at[axis] = nodes(node, axis);
    cell->InterpolateFunctions(at.data(), functions.data());
    functions.maxCoeff(&places[node]);
  }
  return places;
}

}  // namespace psiac_vtu
