// A plan on a 2D grid. It runs up each strip, and keeps only the rows that are still to be read.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/sweeps/strip_sweeper.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class plane_pass {
  static constexpr int width = lanes<Real>;
  /// A tile of this many cells, at d = 3, stays in a level-2 cache.
  static constexpr index strip_cells = 64, height = 16;

 public:
  static constexpr bool reads_stale_lanes = true;

  plane_pass(std::vector<axis_weights<Real>> axes, const box& cells)
      : axes_(std::move(axes)),
        sweeper_(axes_, (std::clamp<index>(cells[0].size(), 1, strip_cells) + width - 1) / width,
                 height, 1, parts_),
        result_stride_(tensor_size(axes_[0].points, 2) | 1),
        results_(parts_.add(height * result_stride_)) {}

  [[nodiscard]] index workspace_packets() const { return parts_.packets; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  packet<Real>* workspace) const {
    const interval readable = axes_[1].reads(cells[1]);
    axes_[0].for_each_tile(cells[0], sweeper_.groups() * width, [&](const interval& xs) {
      strip<Real> job{in, out, workspace, xs, axes_[0].reads(xs)};
      interval held{readable.last, readable.last};
      axes_[1].for_each_tile(cells[1], height, [&](const interval& ys) {
        held = slide(job, held, axes_[1].reads(ys), readable.last);
        finish(job, ys, held.first);
      });
    });
  }

 private:
  /// Brings the rows `needed` into the columns, and returns all that those then hold.
  interval slide(strip<Real>& job, const interval& held, const interval& needed,
                 index limit) const {
    interval kept{needed.first, held.contains(needed.first) ? held.last : needed.first};
    if (kept.size() > 0) sweeper_.keep(job, {kept.first - held.first, kept.last - held.first});
    while (kept.last < needed.last) {
      const interval rows{kept.last, (std::min)(kept.last + width, limit)};
      job.ahead.expect(job.in.memory({job.read, {rows.last, rows.last + width}, {0, 1}}));
      sweeper_.along_x(axes_[0], job, rows, 0, kept.first);
      kept.last = rows.last;
    }
    return kept;
  }

  void finish(strip<Real>& job, const interval& ys, index origin) const {
    const strided<packet<Real>> results{job.workspace + results_, result_stride_, axes_[0].points};
    for (index group = 0; group < job.groups(); ++group) {
      job.ahead.expect(job.out.memory({job.group(group), ys, {0, 1}}));
      sweeper_.along_y(axes_[1], job, ys, origin, group, 0, results, 1);
      for (index y = ys.first; y < ys.last; ++y) {
        sweeper_.write(job, &results(y - ys.first, 0), group, y, 0);
      }
    }
  }

  std::vector<axis_weights<Real>> axes_;
  workspace_layout parts_;
  strip_sweeper<Real> sweeper_;
  index result_stride_;
  index results_;  ///< one group's: [row][y point][x point]
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
