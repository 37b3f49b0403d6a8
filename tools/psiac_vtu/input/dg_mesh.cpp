#include "dg_mesh.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"
#include "vertex_numbering.hpp"

namespace psiac_vtu {
namespace {

constexpr Index examined_cells = 200;  // of each kind, for its nodes
constexpr double flatness = 16;        // The thickness of a flat mesh, in rounding errors.
constexpr std::size_t most_vertices = 8;

cell_header header_at(vtkUnstructuredGrid& grid, vtkIdType cell, vtkDataArray* degrees) {
  cell_header header{grid.GetCellType(cell), grid.GetCells()->GetCellSize(cell)};
  for (int axis = 0; degrees != nullptr && axis < 3; ++axis) {
    const double degree = degrees->GetComponent(cell, axis);
    header.degrees[axis] =
        degree > 0 ? static_cast<int>(std::min(degree, max_cell_degree + 1.0)) : 0;
  }
  return header;
}

}  // namespace

vtkDataArray* degrees_field(vtkUnstructuredGrid& grid) {
  vtkDataArray* field = grid.GetCellData()->GetHigherOrderDegrees();
  if (field == nullptr) field = grid.GetCellData()->GetArray("HigherOrderDegrees");
  return field != nullptr && field->GetNumberOfComponents() == 3 ? field : nullptr;
}

dg_mesh::dg_mesh(vtkUnstructuredGrid& grid, std::optional<node_family> family)
    : grid_(grid), positions_(*grid.GetPoints()->GetData()), rounding_(rounding_of(positions_)) {
  for (vtkIdType point = 0; point < grid.GetNumberOfPoints(); ++point) {
    if (!Eigen::Vector3d::Map(grid.GetPoint(point)).allFinite()) {
      throw input_error("a coordinate of point ", point, " is NaN or infinite");
    }
  }
  read_cells();
  find_axes();
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) find_nodes(kind, family);
  merge_vertices();
  drop_copies();
  for (const dg_cell& cell : cells_) ++kinds_[cell.kind].cells;
}

int dg_mesh::degree() const {
  int highest = 0;
  for (const cell_kind& kind : kinds_) highest = std::max(highest, degree_of(kind.space));
  return highest;
}

matrix dg_mesh::coordinates(const dg_cell& cell) const {
  return tuples_of(positions_, cell.points)(Eigen::indexing::all, axes_);
}

std::size_t dg_mesh::kind_of(const cell_header& header, vtkIdType cell) {
  const auto known = std::ranges::find(kinds_, header, &cell_kind::header);
  if (known != kinds_.end()) return known - kinds_.begin();
  const cell_space space = space_of(header, cell);
  if (!kinds_.empty() && dimension_of(space) != dimension_of(kinds_.front().space)) {
    throw input_error("the file mixes ", plural_name(kinds_.front().space), " with ",
                      plural_name(space), " (cell ", cell,
                      "); write only the cells of the highest dimension");
  }
  kinds_.push_back({header, space, vtk_places(header, space), {}, {}, {}});
  return kinds_.size() - 1;
}

void dg_mesh::read_cells() {
  points_.reserve(grid_.GetCells()->GetNumberOfConnectivityIds());
  vtkDataArray* const degrees = degrees_field(grid_);
  vtkNew<vtkIdList> listed;
  for (vtkIdType cell = 0; cell < grid_.GetNumberOfCells(); ++cell) {
    const std::size_t number = kind_of(header_at(grid_, cell, degrees), cell);
    const cell_kind& kind = kinds_[number];
    grid_.GetCellPoints(cell, listed);
    for (const Index place : kind.places) points_.push_back(listed->GetId(place));
    const std::span points = std::span(points_).last(kind.places.size());
    if (kind.header.type == VTK_LAGRANGE_HEXAHEDRON) mend_hexahedron(kind.space, points);
    cells_.push_back({cell, number, points, {}});
  }
}

// VTK 8 and 9 list the two upright edges at the back in opposite orders. The reader goes by the
// file's version, but not every writer does, so the coordinates have the last word.
void dg_mesh::mend_hexahedron(const cell_space& space, std::span<vtkIdType> points) const {
  auto nodes = Eigen::MatrixX<vtkIdType>::Map(points.data(), node_count({space[0], space[1]}),
                                              node_count({space[2]}));
  const Index right = nodes.rows() - 1, left = right - space[0].degree;
  const auto across = [&](Index layer) -> Eigen::RowVector3d {
    const matrix ends = tuples_of(positions_, std::array{nodes(left, layer), nodes(right, layer)});
    return ends.row(1) - ends.row(0);
  };
  if (across(0).dot(across(1)) >= 0) return;
  auto inner = nodes.middleCols(1, nodes.cols() - 2);
  inner.row(left).swap(inner.row(right));
}

void dg_mesh::find_axes() {
  const cell_space& space = kinds_.front().space;
  const auto box = Eigen::Matrix<double, 2, 3>::Map(grid_.GetBounds());
  const Eigen::RowVector3d extent = box.row(1) - box.row(0);
  axes_ = {0, 1, 2};
  while (dimension() > dimension_of(space)) {
    const auto thinnest = std::ranges::min_element(axes_, {}, [&](int a) { return extent[a]; });
    const double scale = std::max(box.col(*thinnest).cwiseAbs().maxCoeff(), extent.maxCoeff());
    if (extent[*thinnest] > flatness * rounding_.error * scale) {
      throw input_error("the ", plural_name(space),
                        dimension_of(space) == 1
                            ? " form a curve in space, but must lie along a coordinate axis"
                            : " form a surface in 3D, but must lie in a coordinate plane");
    }
    axes_.erase(thinnest);
  }
}

void dg_mesh::find_nodes(std::size_t number, std::optional<node_family> family) {
  std::vector<const dg_cell*> members;
  for (const dg_cell& cell : cells_) {
    if (cell.kind == number) members.push_back(&cell);
  }
  std::vector<matrix> examined;
  for (const Index i : spread_over(std::ssize(members), examined_cells)) {
    examined.push_back(coordinates(*members[i]));
  }
  cell_kind& kind = kinds_[number];
  kind.nodes = family ? named_nodes(kind.space, *family)
                      : recover_nodes(kind.space, examined, rounding_.error);
  kind.to_coefficients = interpolation(kind.space, kind.nodes.points);
  kind.to_vertices = kind.evaluation(nodes_of(with_degree(kind.space, 1)));
}

void dg_mesh::merge_vertices() {
  vertex_numbering numbering(grid_.GetBounds(), rounding_.error);
  vertices_.reserve(cells_.size() * most_vertices);
  for (dg_cell& cell : cells_) {
    const matrix vertices =
        interpolated(kinds_[cell.kind].to_vertices, tuples_of(positions_, cell.points));
    numbering.number(vertices, vertices_);
    cell.vertices = std::span(vertices_).last(vertices.rows());
  }
  vertex_count_ = numbering.count();
}

// The pieces of a parallel run overlap in their ghost cells, whose values may be stale. A ghost
// stays only if its owner is not in the file.
void dg_mesh::drop_copies() {
  vtkUnsignedCharArray* const flags = grid_.GetCellGhostArray();
  const auto is_ghost = [&](const dg_cell& cell) {
    return flags != nullptr && (flags->GetValue(cell.number) & vtkDataSetAttributes::DUPLICATECELL);
  };
  std::set<std::vector<vtkIdType>> seen;
  std::vector<bool> is_copy(cells_.size());
  for (const bool ghosts : {false, true}) {
    for (const dg_cell& cell : cells_) {
      if (is_ghost(cell) != ghosts) continue;
      std::vector<vtkIdType> vertices(cell.vertices.begin(), cell.vertices.end());
      std::ranges::sort(vertices);
      is_copy[cell.number] = !seen.insert(std::move(vertices)).second;
    }
  }
  std::erase_if(cells_, [&](const dg_cell& cell) { return is_copy[cell.number]; });
}

}  // namespace psiac_vtu
