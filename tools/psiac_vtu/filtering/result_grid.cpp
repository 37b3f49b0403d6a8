#include "result_grid.hpp"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include <concepts>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

vtkSmartPointer<vtkAbstractArray> picked(vtkAbstractArray& array, vtkIdList& tuples) {
  auto result = vtk::TakeSmartPointer(array.NewInstance());
  result->SetName(array.GetName());
  result->SetNumberOfComponents(array.GetNumberOfComponents());
  result->CopyComponentNames(&array);
  result->SetNumberOfTuples(tuples.GetNumberOfIds());
  array.GetTuples(&tuples, result);
  return result;
}

/// Which fields a viewer shows first.
void carry_roles(vtkDataSetAttributes& from, vtkDataSetAttributes& to) {
  using data = vtkDataSetAttributes;
  for (const int role : {data::SCALARS, data::VECTORS, data::NORMALS, data::TENSORS}) {
    if (vtkDataArray* array = from.GetAttribute(role))
      to.SetActiveAttribute(array->GetName(), role);
  }
}

template <std::derived_from<vtkDataArray> Array>
Array* add_zeros(vtkFieldData& data, const std::string& name, vtkIdType tuples, int components) {
  if (data.HasArray(name.c_str())) {
    throw input_error("the file has a field ", std::quoted(name), " already, which would be lost");
  }
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(tuples);
  array->FillValue(0);
  data.AddArray(array);
  return array;
}

}  // namespace

result_grid::result_grid(const dg_mesh& mesh, int degree) : mesh_(mesh) {
  for (const cell_kind& kind : mesh.kinds()) {
    const cell_space space = with_degree(kind.space, degree);
    const cell_header header = header_of(space);
    const matrix nodes = nodes_of(space);
    kinds_.push_back({header, vtk_places(header, space), nodes, kind.evaluation(nodes)});
  }
  add_cells();
  vtkNew<vtkPoints> points;
  points->SetData(interpolated_array(*mesh.grid().GetPoints()->GetData()));
  grid_->SetPoints(points);
  carry_point_fields();
  carry_cell_fields();
  grid_->GetFieldData()->DeepCopy(mesh.grid().GetFieldData());
}

result_grid::field_arrays result_grid::arrays_for(const dg_field& field, const options& given) {
  vtkFieldData &of_points = *grid_->GetPointData(), &of_cells = *grid_->GetCellData();
  const vtkIdType points = grid_->GetNumberOfPoints(), cells = grid_->GetNumberOfCells();
  const int components = field.values->GetNumberOfComponents();
  field_arrays arrays{vtkDoubleArray::SafeDownCast(of_points.GetArray(field.name.c_str()))};
  if (given.gradient) {
    arrays.gradient =
        add_zeros<vtkDoubleArray>(of_points, field.name + "_gradient", points, 3 * components);
  }
  if (given.estimate) {
    arrays.estimate =
        add_zeros<vtkDoubleArray>(of_cells, field.name + "_error_estimate", cells, components);
  }
  if (given.sizes) {
    arrays.sizes =
        add_zeros<vtkUnsignedCharArray>(of_cells, field.name + "_patch_size", cells, components);
  }
  return arrays;
}

result_grid::block result_grid::part(vtkDoubleArray& array, std::size_t cell) const {
  const Index components = array.GetNumberOfComponents();
  return {array.GetPointer(first_point_[cell] * components),
          first_point_[cell + 1] - first_point_[cell], components};
}

void result_grid::add_cells() {
  for (const dg_cell& cell : mesh_.cells()) {
    first_point_.push_back(first_point_.back() + kinds_[cell.kind].header.points);
  }
  grid_->AllocateExact(std::ssize(mesh_.cells()), first_point_.back());
  std::vector<vtkIdType> listed;
  for (std::size_t cell = 0; cell < mesh_.cells().size(); ++cell) {
    const result_kind& kind = kinds_[mesh_.cells()[cell].kind];
    listed.resize(kind.places.size());
    vtkIdType point = first_point_[cell];
    for (const Index place : kind.places) listed[place] = point++;
    grid_->InsertNextCell(kind.header.type, kind.header.points, listed.data());
  }
}

vtkSmartPointer<vtkDoubleArray> result_grid::interpolated_array(vtkDataArray& array) const {
  auto result = vtkSmartPointer<vtkDoubleArray>::New();
  result->SetName(array.GetName());
  result->SetNumberOfComponents(array.GetNumberOfComponents());
  result->CopyComponentNames(&array);
  result->SetNumberOfTuples(first_point_.back());
  std::size_t number = 0;
  for (const dg_cell& cell : mesh_.cells()) {
    part(*result, number++) =
        interpolated(kinds_[cell.kind].evaluation, tuples_of(array, cell.points));
  }
  return result;
}

// Labels cannot be interpolated, so a new node takes that of the old node that weighs most there.
void result_grid::carry_point_fields() {
  vtkNew<vtkIdList> nearest;
  for (const dg_cell& cell : mesh_.cells()) {
    for (const auto& weights : kinds_[cell.kind].evaluation.rowwise()) {
      Index node = 0;
      weights.maxCoeff(&node);
      nearest->InsertNextId(cell.points[node]);
    }
  }
  vtkPointData &from = *mesh_.grid().GetPointData(), &to = *grid_->GetPointData();
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    if (is_floating_point(*from.GetAbstractArray(i))) {
      to.AddArray(interpolated_array(*from.GetArray(i)));
    } else {
      to.AddArray(picked(*from.GetAbstractArray(i), *nearest));
    }
  }
  carry_roles(from, to);
}

void result_grid::carry_cell_fields() {
  vtkNew<vtkIdList> kept;
  for (const dg_cell& cell : mesh_.cells()) kept->InsertNextId(cell.number);
  vtkCellData &from = *mesh_.grid().GetCellData(), &to = *grid_->GetCellData();
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    to.AddArray(picked(*from.GetAbstractArray(i), *kept));
  }
  carry_roles(from, to);
  if (vtkDataArray* const old_degrees = degrees_field(mesh_.grid())) {
    to.GetArray(old_degrees->GetName())->Fill(kinds_.front().header.degrees.front());
    to.SetActiveAttribute(old_degrees->GetName(), vtkDataSetAttributes::HIGHERORDERDEGREES);
  }
}

}  // namespace psiac_vtu
