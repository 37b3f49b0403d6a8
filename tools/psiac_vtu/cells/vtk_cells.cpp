#include "vtk_cells.hpp"

#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkCellType.h>
#include <vtkIdList.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <map>

#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr int no_type = -1;

struct shape {
  const char* name;
  cell_form form;  ///< Of degree 1.
  int lagrange, linear, box, quadratic, serendipity;
};

const std::vector<shape>& shapes() {
  constexpr simplex line{1, 1}, triangle{2, 1}, tetrahedron{3, 1};
  // clang-format off
  static const std::vector<shape> all{
      {"curve", {{line}}, VTK_LAGRANGE_CURVE, VTK_LINE, no_type, VTK_QUADRATIC_EDGE, no_type},
      {"triangle", {{triangle}}, VTK_LAGRANGE_TRIANGLE, VTK_TRIANGLE, no_type,
       VTK_QUADRATIC_TRIANGLE, no_type},
      {"quadrilateral", {{line, line}}, VTK_LAGRANGE_QUADRILATERAL, VTK_QUAD, VTK_PIXEL,
       VTK_BIQUADRATIC_QUAD, VTK_QUADRATIC_QUAD},
      {"tetrahedron", {{tetrahedron}}, VTK_LAGRANGE_TETRAHEDRON, VTK_TETRA, no_type,
       VTK_QUADRATIC_TETRA, no_type},
      {"hexahedron", {{line, line, line}}, VTK_LAGRANGE_HEXAHEDRON, VTK_HEXAHEDRON, VTK_VOXEL,
       VTK_TRIQUADRATIC_HEXAHEDRON, VTK_QUADRATIC_HEXAHEDRON},
      {"wedge", {{triangle, line}}, VTK_LAGRANGE_WEDGE, VTK_WEDGE, no_type,
       VTK_BIQUADRATIC_QUADRATIC_WEDGE, VTK_QUADRATIC_WEDGE},
      {"pyramid", pyramid(1), no_type, VTK_PYRAMID, no_type, no_type, VTK_QUADRATIC_PYRAMID}};
  // clang-format on
  return all;
}

const shape& shape_of(const cell_space& space) {
  return *std::ranges::find(shapes(), cell_form{with_degree(space, 1)}, &shape::form);
}

std::string unsupported_name(int type) {
  static const std::map<int, const char*> names{
      {VTK_EMPTY_CELL, "blank cell"},
      {VTK_VERTEX, "vertex"},
      {VTK_POLY_VERTEX, "set of vertices"},
      {VTK_POLY_LINE, "polyline"},
      {VTK_TRIANGLE_STRIP, "triangle strip"},
      {VTK_POLYGON, "polygon"},
      {VTK_PENTAGONAL_PRISM, "pentagonal prism"},
      {VTK_HEXAGONAL_PRISM, "hexagonal prism"},
      {VTK_QUADRATIC_LINEAR_QUAD, "quadratic-linear quadrilateral"},
      {VTK_QUADRATIC_LINEAR_WEDGE, "quadratic-linear wedge"},
      {VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON, "biquadratic-quadratic hexahedron"},
      {VTK_BIQUADRATIC_TRIANGLE, "biquadratic triangle"},
      {VTK_CUBIC_LINE, "cubic line"},
      {VTK_QUADRATIC_POLYGON, "quadratic polygon"},
      {VTK_TRIQUADRATIC_PYRAMID, "triquadratic pyramid"},
      {VTK_CONVEX_POINT_SET, "convex point set"},
      {VTK_POLYHEDRON, "polyhedron"},
      {VTK_LAGRANGE_PYRAMID, "Lagrange pyramid"}};
  if (type >= VTK_BEZIER_CURVE && type <= VTK_BEZIER_PYRAMID) {
    return text("Bezier ", shapes()[type - VTK_BEZIER_CURVE].name);
  }
  return names.contains(type) ? names.at(type) : "cell of unknown shape";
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

std::array<int, 3> degrees_along_axes(const cell_space& space) {
  std::array<int, 3> degrees{};
  auto axis = degrees.begin();
  for (const simplex& factor : space) axis = std::fill_n(axis, factor.dimension, factor.degree);
  return degrees;
}

// A node's place is that of the one shape function that is 1 there.
std::vector<Index> places_of(int type, const cell_form& form) {
  const matrix nodes = nodes_of(form);
  vtkNew<vtkPoints> points;
  vtkNew<vtkIdList> numbers;
  for (Index i = 0; i < nodes.rows(); ++i) numbers->InsertNextId(points->InsertNextPoint(0, 0, 0));
  vtkNew<vtkIntArray> degrees;
  degrees->SetNumberOfComponents(3);
  degrees->InsertNextTypedTuple(degrees_along_axes(form.space).data());
  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(points);
  grid->InsertNextCell(type, numbers);
  grid->GetCellData()->SetHigherOrderDegrees(degrees);
  vtkCell* const cell = grid->GetCell(0);

  std::vector<Index> places(nodes.rows());
  Eigen::VectorXd functions(nodes.rows());
  for (Index node = 0; node < nodes.rows(); ++node) {
    Eigen::Vector3d at = Eigen::Vector3d::Zero();
    for (Index axis = 0; axis < nodes.cols(); ++axis) at[axis] = nodes(node, axis);
    cell->InterpolateFunctions(at.data(), functions.data());
    functions.maxCoeff(&places[node]);
  }
  return places;
}

vtk_cell complete_cell(int type, const cell_space& space, bool is_linear) {
  return {{type, node_count(space)}, {space}, is_linear, places_of(type, {space})};
}

}  // namespace

vtk_cell cell_for(const cell_header& header, Index cell) {
  const int type = header.type;
  const auto found = std::ranges::find_if(shapes(), [&](const shape& each) {
    return std::ranges::count(
        std::array{each.lagrange, each.linear, each.box, each.quadratic, each.serendipity}, type);
  });
  const std::string subject =
      text("cell ", cell, " is a ", found == shapes().end() ? unsupported_name(type) : found->name,
           " (type ", type, ") with ", header.points, " points");
  if (found == shapes().end()) {
    throw input_error(subject,
                      ", which is an unsupported cell type; write Lagrange, quadratic or linear "
                      "curves, triangles, quadrilaterals, tetrahedra, hexahedra or wedges, or "
                      "linear or quadratic pyramids");
  }
  const bool is_linear = type == found->linear || type == found->box;
  cell_form form = found->form;
  form.is_serendipity = type == found->serendipity;
  form.space = type == found->lagrange ? lagrange_space(form.space, header)
                                       : with_degree(form.space, is_linear ? 1 : 2);
  if (degree_of(form.space) > max_cell_degree || header.points > max_cell_points) {
    throw input_error(subject, ", past the limit of degree ", max_cell_degree, " and ",
                      max_cell_points, " points a cell");
  }
  if (const Index count = lattice_of(form).rows(); count != header.points) {
    throw input_error(subject, ", but ", plural_name(form), " have ", count,
                      "; the file is damaged, or the element is unsupported");
  }
  return {header, form, is_linear, places_of(type, form)};
}

vtk_cell lagrange_cell(const cell_space& space) {
  return complete_cell(shape_of(space).lagrange, space, false);
}

vtk_cell linear_cell(const cell_space& space) {
  return complete_cell(shape_of(space).linear, with_degree(space, 1), true);
}

std::vector<std::array<Index, 2>> back_edges(const cell_space& space) {
  const Index layer = node_count({space[0], space[1]});
  std::vector<std::array<Index, 2>> pairs;
  for (int height = 1; height < space[2].degree; ++height) {
    const Index right = (height + 1) * layer - 1;
    pairs.push_back({right - space[0].degree, right});
  }
  return pairs;
}

}  // namespace psiac_vtu
