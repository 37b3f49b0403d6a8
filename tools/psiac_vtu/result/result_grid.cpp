#include "result_grid.hpp"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <new>

namespace psiac_vtu {
namespace {

void shape_like(vtkAbstractArray& array, vtkAbstractArray& model, vtkIdType tuples) {
  array.SetName(model.GetName());
  array.SetNumberOfComponents(model.GetNumberOfComponents());
  array.CopyComponentNames(&model);
  resize(array, tuples);
}

// Files of the old version that readers such as meshio ask for have VTK 8's order of nodes.
vtk_cell written_cell(const cell_space& space, cell_origin origin) {
  if (degree_of(space) == 1 && origin != cell_origin::whole) return linear_cell(space);
  vtk_cell cell = lagrange_cell(space);
  if (cell.header.type != VTK_LAGRANGE_HEXAHEDRON) return cell;
  for (const auto [left, right] : back_edges(space))
    std::swap(cell.places[left], cell.places[right]);
  return cell;
}

/// Which fields a viewer shows first.
void carry_roles(vtkDataSetAttributes& from, vtkDataSetAttributes& to) {
  using data = vtkDataSetAttributes;
  for (const int role : {data::SCALARS, data::VECTORS, data::NORMALS, data::TENSORS}) {
    if (vtkDataArray* array = from.GetAttribute(role))
      to.SetActiveAttribute(array->GetName(), role);
  }
}

}  // namespace

result_grid::result_grid(const dg_mesh& mesh, vtkUnstructuredGrid& source, int degree)
    : mesh_(mesh), degree_(degree) {
  for (const cell_kind& kind : mesh.kinds()) {
    const cell_space space = with_degree(kind.space(), degree);
    result_kind& result = kinds_.emplace_back(
        result_kind{written_cell(space, kind.origin()), nodes_of(space), {}, {}});
    if (space != kind.space()) result.evaluation = lagrange_basis(kind.space(), result.nodes);
    for (const auto& node : result.nodes.rowwise()) {
      (kind.nodes().points.rowwise() - node)
          .rowwise()
          .norm()
          .minCoeff(&result.nearest.emplace_back());
    }
  }
  add_cells();
  vtkNew<vtkPoints> points;
  points->SetData(interpolated_array(mesh.position_array()));
  grid_->SetPoints(points);
  carry_point_fields(source);
  carry_cell_fields(source);
  grid_->GetFieldData()->ShallowCopy(source.GetFieldData());
}

vtkDoubleArray& result_grid::field(const std::string& name) const {
  return *vtkDoubleArray::SafeDownCast(grid_->GetPointData()->GetArray(name.c_str()));
}

result_grid::block result_grid::part(vtkDoubleArray& array, std::size_t cell) const {
  const Index components = array.GetNumberOfComponents();
  return {array.GetPointer(first_point_[cell] * components),
          first_point_[cell + 1] - first_point_[cell], components};
}

void result_grid::add_cells() {
  for (const dg_cell& cell : mesh_.cells()) {
    first_point_.push_back(first_point_.back() + kinds_[cell.kind].nodes.rows());
  }
  if (!grid_->AllocateExact(std::ssize(mesh_.cells()), first_point_.back())) throw std::bad_alloc();
  std::vector<vtkIdType> listed;
  for (std::size_t cell = 0; cell < mesh_.cells().size(); ++cell) {
    const vtk_cell& type = kinds_[mesh_.cells()[cell].kind].type;
    listed.resize(type.places.size());
    vtkIdType point = first_point_[cell];
    for (const Index place : type.places) listed[place] = point++;
    grid_->InsertNextCell(type.header.type, type.header.points, listed.data());
  }
}

// Neither labels nor NaN can be interpolated, so there a new node takes the nearest old one's
// value.
vtkSmartPointer<vtkDoubleArray> result_grid::interpolated_array(vtkDataArray& array) const {
  auto result = vtkSmartPointer<vtkDoubleArray>::New();
  shape_like(*result, array, first_point_.back());
  std::size_t number = 0;
  for (const dg_cell& cell : mesh_.cells()) {
    const result_kind& kind = kinds_[cell.kind];
    block values = part(*result, number++);
    const matrix old = mesh_.values(cell, array);
    values = kind.evaluation.size() == 0 ? old : interpolated(kind.evaluation, old);
    for (Index i = 0; i < values.cols(); ++i) {
      if (!values.col(i).allFinite())
        values.col(i) = tuples_of(array, cell.points)(kind.nearest, i);
    }
  }
  return result;
}

void result_grid::carry_point_fields(vtkUnstructuredGrid& source) {
  vtkPointData &from = *source.GetPointData(), &to = *grid_->GetPointData();
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    vtkAbstractArray& array = *from.GetAbstractArray(i);
    if (is_floating_point(array)) {
      to.AddArray(interpolated_array(*from.GetArray(i)));
      continue;
    }
    const auto labels = vtk::TakeSmartPointer(array.NewInstance());
    shape_like(*labels, array, first_point_.back());
    vtkIdType point = 0;
    for (const dg_cell& cell : mesh_.cells()) {
      for (const Index node : kinds_[cell.kind].nearest)
        labels->SetTuple(point++, cell.points[node], &array);
    }
    to.AddArray(labels);
  }
  carry_roles(from, to);
}

void result_grid::carry_cell_fields(vtkUnstructuredGrid& source) {
  vtkCellData &from = *source.GetCellData(), &to = *grid_->GetCellData();
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    vtkAbstractArray& array = *from.GetAbstractArray(i);
    const auto kept = vtk::TakeSmartPointer(array.NewInstance());
    shape_like(*kept, array, std::ssize(mesh_.cells()));
    vtkIdType number = 0;
    for (const dg_cell& cell : mesh_.cells()) kept->SetTuple(number++, cell.number(), &array);
    if (from.GetArray(i) != nullptr)
      average_over_parts(*from.GetArray(i), *vtkDataArray::SafeDownCast(kept));
    to.AddArray(kept);
  }
  carry_roles(from, to);
  if (vtkDataArray* const old_degrees = degrees_field(source)) {
    to.GetArray(old_degrees->GetName())->Fill(degree_);
    to.SetActiveAttribute(old_degrees->GetName(), vtkDataSetAttributes::HIGHERORDERDEGREES);
  }
}

void result_grid::average_over_parts(vtkDataArray& from, vtkDataArray& to) const {
  bool differs = false;
  for (vtkIdType number = 0; number < std::ssize(mesh_.cells()); ++number) {
    if (mesh_.cells()[number].parts.size() == 1) continue;
    const matrix values = tuples_of(from, mesh_.cells()[number].parts);
    if (are_same(values, values.topRows(1).replicate(values.rows(), 1))) continue;
    differs = true;
    if (is_floating_point(from)) to.SetTuple(number, values.colwise().mean().eval().data());
  }
  if (!differs) return;
  warn("the cell field ", std::quoted(from.GetName()),
       " differs between the parts of an element, which gets ",
       is_floating_point(from) ? "their mean" : "that of the first");
}

}  // namespace psiac_vtu
