#include "dg_mesh.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>

#include "copies.hpp"
#include "psiac_vtu/messages.hpp"
#include "vertex_numbering.hpp"

namespace psiac_vtu {
namespace {

constexpr Index examined_cells = 200;   // of each kind, for its nodes
constexpr double loosely_joined = 0.9;  // vertices for each corner of a cell

/// Numbers the regions of a cell field, or of a point field that is constant in each cell.
class region_numbering {
 public:
  region_numbering(vtkUnstructuredGrid& grid, const std::string& name)
      : name_(name),
        of_cells_(grid.GetCellData()->GetArray(name.c_str())),
        of_points_(grid.GetPointData()->GetArray(name.c_str())) {
    if (of_cells_ != nullptr || of_points_ != nullptr) return;
    throw input_error("the file has no cell field of numbers named ", std::quoted(name),
                      listing(*grid.GetCellData(), "cell"));
  }

  int operator()(const element& found) {
    const matrix labels = of_cells_ != nullptr ? tuples_of(*of_cells_, found.cells)
                                               : tuples_of(*of_points_, found.points);
    if (labels.cols() != 1 || !(labels.array() == labels(0)).all()) {
      throw input_error("the regions ", std::quoted(name_), " do not give cell ", found.cells[0],
                        " one number");
    }
    return numbers_.try_emplace(labels(0), std::ssize(numbers_)).first->second;
  }

 private:
  std::string name_;
  vtkDataArray *of_cells_, *of_points_;
  std::map<double, int> numbers_;
};

std::span<const vtkIdType> appended(std::vector<vtkIdType>& all, std::span<const vtkIdType> more) {
  all.insert(all.end(), more.begin(), more.end());
  return std::span(all).last(more.size());
}

}  // namespace

dg_mesh::dg_mesh(vtkUnstructuredGrid& grid, const options& given)
    : source_(&grid), rounding_(rounding_of(position_array())) {
  read_elements(grid, given.regions);
  join_cells(given.nodes);
  settle_copies(cells_, grid, odd_);
}

bool dg_mesh::serves(vtkUnstructuredGrid& grid, const options& given) const {
  // Whether cells in one place are copies depends on their values.
  if (odd_.copies + odd_.overlapping > 0) return false;
  const auto arrays_of = [&](vtkUnstructuredGrid& of) {
    std::vector arrays{of.GetPoints()->GetData(), of.GetCells()->GetConnectivityArray(),
                       of.GetCells()->GetOffsetsArray(), degrees_field(of)};
    for (const std::string& name :
         {std::string(vtkDataSetAttributes::GhostArrayName()), given.regions.value_or("")}) {
      arrays.push_back(of.GetCellData()->GetArray(name.c_str()));
      arrays.push_back(of.GetPointData()->GetArray(name.c_str()));
    }
    return arrays;
  };
  if (!std::ranges::equal(arrays_of(grid), arrays_of(*source_), are_equal)) return false;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    if (grid.GetCellType(cell) != source_->GetCellType(cell)) return false;
  }
  return true;
}

int dg_mesh::degree() const {
  int highest = 0;
  for (const cell_kind& kind : kinds_) highest = std::max(highest, degree_of(kind.space()));
  return highest;
}

bool dg_mesh::is_loosely_joined() const {
  return static_cast<double>(vertex_count_) >
         loosely_joined * static_cast<double>(vertices_.size());
}

void dg_mesh::turn(std::size_t number, const cell_turn& how) {
  if (how == cell_turn{}) return;
  dg_cell& cell = cells_[number];
  const auto [turned, is_new] = turned_kinds_.try_emplace({cell.kind, how}, std::ssize(kinds_));
  if (is_new) kinds_.push_back(kind_of(cell).turned(how));
  cell.kind = turned->second;

  const matrix corners = nodes_of(with_degree(kind_of(cell).space(), 1)), moved = how(corners);
  const std::vector<vtkIdType> old(cell.vertices.begin(), cell.vertices.end());
  for (Index i = 0; i < corners.rows(); ++i) {
    Index place = 0;
    (corners.rowwise() - moved.row(i)).rowwise().squaredNorm().minCoeff(&place);
    cell.vertices[place] = old[i];
  }
}

int dg_mesh::kind_for(const element& found) {
  const auto known = std::ranges::find_if(kinds_, [&](const cell_kind& kind) {
    return kind.form() == found.form && kind.origin() == found.origin;
  });
  if (known != kinds_.end()) return static_cast<int>(known - kinds_.begin());
  kinds_.emplace_back(found.form, found.origin, node_set{nodes_of(found.form), "equispaced"});
  return static_cast<int>(kinds_.size()) - 1;
}

void dg_mesh::read_elements(vtkUnstructuredGrid& grid, const std::optional<std::string>& regions) {
  parts_.reserve(grid.GetNumberOfCells());
  points_.reserve(grid.GetCells()->GetNumberOfConnectivityIds());
  std::optional<region_numbering> region_of;
  if (regions) region_of.emplace(grid, *regions);
  odd_.hidden = for_each_element(grid, [&](const element& found) {
    for (const vtkIdType point : found.points) {
      if (Eigen::Vector3d::Map(grid.GetPoint(point)).allFinite()) continue;
      throw input_error("a coordinate of point ", point, " is NaN or infinite");
    }
    cells_.push_back({appended(parts_, found.cells),
                      appended(points_, found.points),
                      {},
                      kind_for(found),
                      region_of ? (*region_of)(found) : 0});
  });
  if (cells_.empty()) throw input_error("the file has no cells but hidden ones");
}

void dg_mesh::join_cells(std::optional<node_family> family) {
  find_nodes(family);
  merge_vertices();
  if (!is_loosely_joined()) return;
  const std::vector<cell_kind> first_guess = kinds_;
  if (family) {
    find_nodes(std::nullopt);
    merge_vertices();
  }
  if (is_loosely_joined() && !find_inner_nodes()) {
    kinds_ = first_guess;
    merge_vertices();
  } else if (family) {
    warn("the cells would not meet with --nodes ", name_of(*family), ", so it is ignored");
  }
}

void dg_mesh::find_nodes(std::optional<node_family> family) {
  for (int number = 0; number < std::ssize(kinds_); ++number) {
    cell_kind& kind = kinds_[number];
    if (!kind.form().is_complete() || kind.origin() == cell_origin::merged) continue;
    std::vector<const dg_cell*> members;
    for (const dg_cell& cell : cells_) {
      if (cell.kind == number) members.push_back(&cell);
    }
    std::vector<matrix> examined;
    for (const Index i : spread_over(std::ssize(members), examined_cells)) {
      examined.push_back(tuples_of(position_array(), members[i]->points));
    }
    kind = {kind.form(), kind.origin(),
            recover_nodes(kind.space(), examined, rounding_.error, family)};
  }
}

// Evenly spaced nodes inside a cell look like those of a smaller cell. Only the neighbours tell.
bool dg_mesh::find_inner_nodes() {
  if (!std::ranges::all_of(kinds_, [](const cell_kind& kind) {
        return kind.form().is_complete() && is_box(kind.space());
      })) {
    return false;
  }
  for (const node_family family : {node_family::gauss, node_family::midpoints}) {
    for (cell_kind& kind : kinds_)
      kind = {kind.form(), kind.origin(), named_nodes(kind.space(), family)};
    merge_vertices();
    if (!is_loosely_joined()) return true;
  }
  return false;
}

void dg_mesh::merge_vertices() {
  Eigen::AlignedBox3d box;
  std::size_t corners = 0;
  for (const dg_cell& cell : cells_) {
    for (const vtkIdType point : cell.points)
      box.extend(Eigen::Vector3d::Map(source_->GetPoint(point)));
    corners += vertex_count_of(kind_of(cell).space());
  }
  vertex_numbering numbering(box, rounding_.error);
  vertices_.clear();
  vertices_.reserve(corners);
  for (dg_cell& cell : cells_) {
    const matrix vertices = kind_of(cell).at_vertices(positions(cell));
    numbering.number(vertices, kind_of(cell).has_inner_nodes(), vertices_);
    cell.vertices = std::span(vertices_).last(vertices.rows());
  }
  vertex_count_ = numbering.count();
}

}  // namespace psiac_vtu
