// The cells that may lie at a periodic mesh's seams, and the shifts that may bring them together.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/patches/detail/shapes/body_finder.hpp"

namespace psiac::detail::shapes {

/// Cells this close, in units of their width, count as touching: the two sides of a curved seam
/// differ if their faces do not match.
inline constexpr double seam_margin = 0.03;

/// Coordinate i grows by 1 along period i, and not along the others.
template <std::floating_point Real>
local_frame<Real> period_frame(const std::vector<position<Real>>& periods) {
  mapped_point<Real> axes(0);
  std::ranges::copy(periods, axes.tangents.begin());
  if (periods.size() == 1) return {{}, {scaled(1 / dot(periods[0], periods[0]), periods[0])}};
  if (periods.size() == 2) axes.tangents[2] = axes.normal(2);
  local_frame<Real> frame;
  for (int i = 0; i < std::ssize(periods); ++i) {
    frame.rows[i] = scaled(1 / axes.jacobian(), axes.normal(i));
  }
  return frame;
}

/// Each cell's extent in the coordinates of `period_frame`, or a little more.
template <std::floating_point Real>
std::vector<bounds<Real>> ranges_along_periods(const patches::cell_samples<Real>& mesh) {
  const local_frame<Real> frame = period_frame(mesh.periods);
  body_finder<Real> finder(mesh);
  std::vector<bounds<Real>> ranges(mesh.cells());
  for (index cell = 0; cell < mesh.cells(); ++cell) {
    ranges[cell].include(frame, finder.rough_hull(cell, seam_margin));
  }
  return ranges;
}

/// Whether a cell still meets the whole mesh's range after a shift by a period. The outermost cells
/// always count, so that a period that is too long can be blamed on one.
template <std::floating_point Real>
bool near_seam(const bounds<Real>& cell, const bounds<Real>& whole, std::size_t periods) {
  for (std::size_t i = 0; i < periods; ++i) {
    if (cell.lower[i] <= (std::max)(whole.upper[i] - 1, whole.lower[i]) ||
        cell.upper[i] >= (std::min)(whole.lower[i] + 1, whole.upper[i])) {
      return true;
    }
  }
  return false;
}

template <std::floating_point Real>
struct seam_shift {
  position<Real> counts;  ///< of each period: −1, 0 or 1
  position<Real> offset;
};

template <std::floating_point Real>
struct seam_cells {
  std::vector<index> cells;
  body_tree<Real> tree;  ///< of `cells`, in their order
  /// One of each two opposite shifts. Those with fewer periods come first.
  std::vector<seam_shift<Real>> shifts;

  explicit seam_cells(const patches::cell_samples<Real>& mesh)
      : cells(cells_at_seams(mesh)), tree(mesh, cells, seam_margin), shifts{{}} {
    for (std::size_t i = 0; i < mesh.periods.size(); ++i) {
      for (seam_shift<Real> shift : std::vector(shifts)) {
        const position<Real> offset = shift.offset;
        const bool is_first = shift.counts == position<Real>{};
        for (const Real count : {1, -1}) {
          shift.counts[i] = count;
          shift.offset = plus_scaled(offset, count, mesh.periods[i]);
          if (count > 0 || !is_first) shifts.push_back(shift);
        }
      }
    }
    shifts.erase(shifts.begin());
    std::ranges::stable_sort(shifts, {}, [](const auto& s) { return dot(s.counts, s.counts); });
  }

 private:
  static std::vector<index> cells_at_seams(const patches::cell_samples<Real>& mesh) {
    const std::vector<bounds<Real>> ranges = ranges_along_periods(mesh);
    bounds<Real> whole;
    for (const bounds<Real>& range : ranges) whole.include(range);
    std::vector<index> found;
    for (index cell = 0; cell < mesh.cells(); ++cell) {
      if (near_seam(ranges[cell], whole, mesh.periods.size())) found.push_back(cell);
    }
    return found;
  }
};

}  // namespace psiac::detail::shapes
