#include "joined_pieces.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <array>
#include <map>

#include "psiac_vtu/input/arrays.hpp"

namespace psiac_vtu {
namespace {

void check_cells(vtkUnstructuredGrid& grid) {
  if (grid.GetPoints() == nullptr || grid.GetCells() == nullptr || !grid.GetCells()->IsValid()) {
    throw input_error("the file is damaged: its points, offsets and cells do not go together");
  }
  const double* const range = grid.GetCells()->GetConnectivityArray()->GetRange();
  if (range[0] < 0 || range[1] >= static_cast<double>(grid.GetNumberOfPoints())) {
    throw input_error("the file is damaged: a cell names a point that is not among its ",
                      grid.GetNumberOfPoints());
  }
  if (grid.CheckAttributes() != 0) throw input_error("the file is damaged: a field is too short");
}

void append_fields(vtkDataSetAttributes& to, vtkIdType count, vtkDataSetAttributes& from,
                   vtkIdType more, const std::set<std::string>* listed) {
  // A piece without ghosts may lack their field.
  if (from.HasArray(to.GhostArrayName()) != to.HasArray(to.GhostArrayName())) {
    const bool is_new = from.HasArray(to.GhostArrayName());
    add_zeros<vtkUnsignedCharArray>(is_new ? to : from, to.GhostArrayName(), is_new ? count : more,
                                    1);
  }
  for (vtkFieldData* data : {&to, &from}) {
    for (int i = data->GetNumberOfArrays(); i-- > 0;) {
      const std::string name = data->GetArrayName(i);
      if (to.HasArray(name.c_str()) && from.HasArray(name.c_str())) continue;
      const std::string cause = text("the field ", std::quoted(name), " is not in all pieces");
      if (listed == nullptr || listed->contains(name)) throw input_error(cause);
      warn(cause, " nor in their list of fields, so it is left out");
      data->RemoveArray(i);
    }
  }
  for (int i = 0; i < to.GetNumberOfArrays(); ++i) {
    vtkAbstractArray &all = *to.GetAbstractArray(i), &part = *from.GetAbstractArray(all.GetName());
    if (all.GetNumberOfComponents() != part.GetNumberOfComponents()) {
      throw input_error("the field ", std::quoted(all.GetName()),
                        " has another number of components than in the pieces before");
    }
    all.InsertTuples(count, more, 0, &part);
  }
}

}  // namespace

// VTK's own reader of .pvtu files gives up at a piece without cells and fields.
void joined_pieces::add(const pieces& more, const std::set<std::string>* listed_fields) {
  if (more.grid == nullptr) return;
  vtkUnstructuredGrid& piece = *more.grid;
  check_cells(piece);
  std::ranges::copy(more.cell_counts, std::back_inserter(whole_.cell_counts));
  if (whole_.grid == nullptr) {
    whole_.grid = more.grid;
    return;
  }
  vtkUnstructuredGrid& whole = *whole_.grid;
  const vtkIdType first_point = whole.GetNumberOfPoints();
  append_fields(*whole.GetPointData(), first_point, *piece.GetPointData(),
                piece.GetNumberOfPoints(), listed_fields);
  append_fields(*whole.GetCellData(), whole.GetNumberOfCells(), *piece.GetCellData(),
                piece.GetNumberOfCells(), listed_fields);
  whole.GetPoints()->InsertPoints(first_point, piece.GetNumberOfPoints(), 0, piece.GetPoints());
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < piece.GetNumberOfCells(); ++cell) {
    piece.GetCellPoints(cell, points);
    for (vtkIdType& point : *points) point += first_point;
    whole.InsertNextCell(piece.GetCellType(cell), points);
  }
  whole.GetPoints()->Modified();
}

void joined_pieces::weld_small_pieces() {
  vtkUnstructuredGrid& grid = *whole_.grid;
  vtkDataArray& listed = *grid.GetCells()->GetConnectivityArray();
  const bool shares_points = listed.GetNumberOfTuples() > grid.GetNumberOfPoints();
  if (whole_.cell_counts.size() < 2 || shares_points ||
      std::ranges::max(whole_.cell_counts) > max_cell_points) {
    return;
  }
  std::vector<vtkIdType> welded;
  vtkIdType cell = 0;
  vtkNew<vtkIdList> points;
  for (const vtkIdType count : whole_.cell_counts) {
    std::map<std::array<double, 3>, vtkIdType> first_at;
    for (const vtkIdType end = cell + count; cell < end; ++cell) {
      if (grid.GetCellType(cell) > VTK_PYRAMID) return;
      grid.GetCellPoints(cell, points);
      for (const vtkIdType point : *points) {
        if (count == 1) {  // It may be collapsed, as Nektar++'s triangles are, and must stay so.
          welded.push_back(point);
          continue;
        }
        std::array<double, 3> at{};
        grid.GetPoint(point, at.data());
        welded.push_back(first_at.try_emplace(at, point).first->second);
        if (welded.back() != point &&
            !have_same_tuples(*grid.GetPointData(), {&welded.back(), 1}, {&point, 1}))
          return;
      }
    }
  }
  for (vtkIdType i = 0; i < std::ssize(welded); ++i)
    listed.SetComponent(i, 0, static_cast<double>(welded[i]));
}

}  // namespace psiac_vtu
