#include "copies.hpp"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <array>
#include <tuple>

namespace psiac_vtu {
namespace {

struct placed_cell {
  int region;
  std::array<vtkIdType, 8> vertices;  ///< Ascending, after a zero for each that it lacks.
  bool is_ghost;
  std::size_t index;

  auto place() const { return std::tie(region, vertices); }
};

}  // namespace

// The pieces of a parallel run overlap in their ghost cells, whose values may be stale. A ghost
// stays only if its owner is not in the file.
void settle_copies(std::vector<dg_cell>& cells, vtkUnstructuredGrid& grid, odd_cells& counts) {
  const ghost_flags is_ghost(*grid.GetCellData(), vtkDataSetAttributes::DUPLICATECELL);
  std::vector<placed_cell> placed;
  placed.reserve(cells.size());
  for (const dg_cell& cell : cells) {
    placed.push_back({cell.region, {}, is_ghost(cell.number()), placed.size()});
    std::ranges::copy(cell.vertices, placed.back().vertices.begin());
    std::ranges::sort(placed.back().vertices);
  }
  std::ranges::sort(placed, {}, [](const placed_cell& cell) {
    return std::tie(cell.region, cell.vertices, cell.is_ghost, cell.index);
  });

  const int regions = std::ranges::max(cells, {}, &dg_cell::region).region + 1;
  std::vector<const dg_cell*> kept_here;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    if (i > 0 && placed[i].place() != placed[i - 1].place()) kept_here.clear();
    dg_cell& cell = cells[placed[i].index];
    const auto has_same_data = [&](const dg_cell* other) {
      return have_same_tuples(*grid.GetPointData(), cell.points, other->points) &&
             have_same_tuples(*grid.GetCellData(), cell.parts, other->parts);
    };
    if (!kept_here.empty() &&
        (placed[i].is_ghost || std::ranges::any_of(kept_here, has_same_data))) {
      ++(placed[i].is_ghost ? counts.ghosts : counts.copies);
      cell.parts = {};
      continue;
    }
    counts.overlapping += kept_here.empty() ? 0 : 1;
    cell.region += regions * static_cast<int>(kept_here.size());
    kept_here.push_back(&cell);
  }
  std::erase_if(cells, [](const dg_cell& cell) { return cell.parts.empty(); });
}

}  // namespace psiac_vtu
