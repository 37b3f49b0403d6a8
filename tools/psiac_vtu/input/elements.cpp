#include "elements.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <deque>
#include <map>

#include "arrays.hpp"
#include "psiac_vtu/cells/lattice.hpp"
#include "psiac_vtu/cells/vtk_cells.hpp"
#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr int hidden = -1;

/// The visible cells, with their points in the order of their nodes.
class cell_reader {
 public:
  explicit cell_reader(vtkUnstructuredGrid& grid) : grid_(grid) {
    using data = vtkDataSetAttributes;
    const ghost_flags is_hidden_cell(*grid.GetCellData(), data::HIDDENCELL | data::REFINEDCELL);
    const ghost_flags is_hidden_point(*grid.GetPointData(), data::HIDDENPOINT);
    vtkDataArray* const degrees = degrees_field(grid);
    for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
      grid.GetCellPoints(cell, listed_);
      const bool is_hidden =
          is_hidden_cell(cell) || std::any_of(listed_->begin(), listed_->end(), is_hidden_point);
      types_.push_back(is_hidden ? hidden : number_of(header_at(cell, degrees), cell));
    }
  }

  /// Cells of one type and degree have the same number.
  int type_number(vtkIdType cell) const { return types_[cell]; }
  const vtk_cell& type_of(vtkIdType cell) const { return known_[types_[cell]]; }
  bool is_linear(vtkIdType cell) const { return types_[cell] != hidden && type_of(cell).is_linear; }

  /// Valid until the next call.
  std::span<const vtkIdType> points_of(vtkIdType cell) {
    const vtk_cell& type = type_of(cell);
    grid_.GetCellPoints(cell, listed_);
    points_.clear();
    for (const Index place : type.places) points_.push_back(listed_->GetId(place));
    if (type.header.type == VTK_LAGRANGE_HEXAHEDRON) mend_hexahedron(type.form.space);
    return points_;
  }

 private:
  cell_header header_at(vtkIdType cell, vtkDataArray* degrees) const {
    cell_header header{grid_.GetCellType(cell), listed_->GetNumberOfIds()};
    for (int axis = 0; degrees != nullptr && axis < 3; ++axis) {
      const double degree = degrees->GetComponent(cell, axis);
      header.degrees[axis] =
          degree > 0 ? static_cast<int>(std::min(degree, max_cell_degree + 1.0)) : 0;
    }
    return header;
  }

  int number_of(const cell_header& header, vtkIdType cell) {
    const auto found = std::ranges::find(known_, header, &vtk_cell::header);
    if (found != known_.end()) return static_cast<int>(found - known_.begin());
    const cell_form &form = known_.emplace_back(cell_for(header, cell)).form,
                    &first = known_.front().form;
    if (dimension_of(form.space) != dimension_of(first.space)) {
      throw input_error("the file mixes ", plural_name(first), " with ", plural_name(form),
                        " (cell ", cell, "); write only the cells of the highest dimension");
    }
    return static_cast<int>(known_.size()) - 1;
  }

  // The reader takes the order of the edges from the file's version, but not every writer does, so
  // the coordinates have the last word.
  void mend_hexahedron(const cell_space& space) {
    const auto pairs = back_edges(space);
    if (pairs.empty()) return;
    const auto across = [&](Index drop) -> Eigen::RowVector3d {
      const matrix ends =
          tuples_of(*grid_.GetPoints()->GetData(),
                    std::array{points_[pairs[0][0] - drop], points_[pairs[0][1] - drop]});
      return ends.row(1) - ends.row(0);
    };
    if (across(0).dot(across(node_count({space[0], space[1]}))) >= 0) return;
    for (const auto [left, right] : pairs) std::swap(points_[left], points_[right]);
  }

  vtkUnstructuredGrid& grid_;
  std::deque<vtk_cell> known_;
  std::vector<int> types_;
  vtkNew<vtkIdList> listed_;
  std::vector<vtkIdType> points_;
};

/// The groups of linear cells that are joined through their points' numbers.
class linear_groups {
 public:
  linear_groups(vtkUnstructuredGrid& grid, cell_reader& cells) : next_(grid.GetNumberOfCells()) {
    const vtkIdType count = grid.GetNumberOfCells();
    boost::disjoint_sets_with_storage<> joined(count);
    std::vector<vtkIdType> user(grid.GetNumberOfPoints(), count);
    for (vtkIdType cell = 0; cell < count; ++cell) {
      if (!cells.is_linear(cell)) continue;
      for (const vtkIdType point : cells.points_of(cell)) {
        if (user[point] != count) joined.union_set(user[point], cell);
        user[point] = cell;
      }
    }
    std::vector<vtkIdType> following(count, none);
    for (vtkIdType cell = count; cell-- > 0;) {
      next_[cell] = std::exchange(following[joined.find_set(cell)], cell);
    }
  }

  std::vector<vtkIdType> from(vtkIdType first) const {
    std::vector<vtkIdType> group;
    for (vtkIdType cell = first; cell != none; cell = next_[cell]) group.push_back(cell);
    return group;
  }

 private:
  static constexpr vtkIdType none = -1;
  std::vector<vtkIdType> next_;
};

/// A writer splits all its elements in a few ways, so each way is worked out once.
class element_finder {
 public:
  element_finder(cell_reader& cells, vtkIdType points) : cells_(cells), local_(points, unseen) {}

  std::optional<element> element_in(std::span<const vtkIdType> group) {
    std::vector<vtkIdType> points;
    std::vector<int> pattern;
    for (const vtkIdType cell : group) {
      pattern.push_back(cells_.type_number(cell));
      for (const vtkIdType point : cells_.points_of(cell)) {
        if (local_[point] == unseen) {
          local_[point] = static_cast<int>(points.size());
          points.push_back(point);
        }
        pattern.push_back(local_[point]);
      }
      if (points.size() > max_cell_points) return std::nullopt;
    }
    const auto [known, is_new] = patterns_.try_emplace(std::move(pattern));
    if (is_new) known->second = element_of(parts_of(group), static_cast<int>(points.size()));
    if (!known->second) return std::nullopt;
    ordered_.clear();
    for (const int point : known->second->points) ordered_.push_back(points[point]);
    return element{known->second->form, cell_origin::linear, ordered_, group};
  }

 private:
  static constexpr int unseen = -1;

  std::vector<linear_part> parts_of(std::span<const vtkIdType> group) {
    std::vector<linear_part> parts;
    for (const vtkIdType cell : group) {
      linear_part& part = parts.emplace_back(linear_part{cells_.type_of(cell).form, {}});
      for (const vtkIdType point : cells_.points_of(cell)) part.points.push_back(local_[point]);
    }
    return parts;
  }

  cell_reader& cells_;
  std::vector<int> local_;  // each point's number within its group
  std::map<std::vector<int>, std::optional<split_element>> patterns_;
  std::vector<vtkIdType> ordered_;
};

}  // namespace

vtkDataArray* degrees_field(vtkUnstructuredGrid& grid) {
  vtkDataArray* field = grid.GetCellData()->GetHigherOrderDegrees();
  if (field == nullptr) field = grid.GetCellData()->GetArray("HigherOrderDegrees");
  return field != nullptr && field->GetNumberOfComponents() == 3 ? field : nullptr;
}

vtkIdType for_each_element(vtkUnstructuredGrid& grid,
                           const std::function<void(const element&)>& take) {
  cell_reader cells(grid);
  const linear_groups groups(grid, cells);
  element_finder finder(cells, grid.GetNumberOfPoints());
  const vtkIdType count = grid.GetNumberOfCells();
  vtkIdType visible = 0;
  for (vtkIdType cell = 0; cell < count; ++cell) visible += cells.type_number(cell) != hidden;

  std::vector<bool> is_taken(count), is_merged(count);
  for (vtkIdType cell = 0; cell < count; ++cell) {
    if (cells.type_number(cell) == hidden || is_taken[cell]) continue;
    const vtk_cell& type = cells.type_of(cell);
    if (type.is_linear && !is_merged[cell]) {
      const std::vector<vtkIdType> group = groups.from(cell);
      // A small structured mesh with merged points looks like one element.
      const auto found = std::ssize(group) < visible ? finder.element_in(group) : std::nullopt;
      for (const vtkIdType part : group) (found ? is_taken : is_merged)[part] = true;
      if (found) take(*found);
    }
    if (is_taken[cell]) continue;
    take({type.form,
          type.is_linear ? cell_origin::merged : cell_origin::whole,
          cells.points_of(cell),
          {&cell, 1}});
  }
  return count - visible;
}

}  // namespace psiac_vtu
