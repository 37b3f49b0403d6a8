// A plan on a 2D grid. It runs up each strip, and keeps only the rows that are still to be read.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/sweeps/strip_sweeper.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class plane_pass {
  /// A tile of this many cells, at d = 3, stays in a level-2 cache. Each tile copies the rows
  /// that it shares with the next, so 16 rows were up to a tenth slower, and 48 no faster.
  static constexpr index strip_cells = 64, tile_rows = 32;
  /// For bundles, whose cells are larger. A narrower one would read mostly its neighbours.
  static constexpr index narrow_strip_cells = 32;

 public:
  static constexpr bool reads_stale_lanes = true;

  plane_pass(std::vector<axis_weights<Real>> axes, const box& cells, const bundle& together = {})
      : axes_(std::move(axes)),
        bundle_(together),
        sweeper_(axes_, bundle_,
                 {packets_for<Real>(std::clamp<index>(
                      cells[0].size(), 1, bundle_.count == 1 ? strip_cells : narrow_strip_cells)),
                  tile_rows},
                 layout_),
        results_(layout_, {padded(tile_rows), bundle_.count * tensor_size(axes_[0].points, 2)}) {}

  [[nodiscard]] index workspace_packets() const { return layout_.packets; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  packet<Real>* workspace) const {
    const interval readable = axes_[1].reads(cells[1]);
    axes_[0].for_each_tile(cells[0], sweeper_.cells(), [&](const interval& xs) {
      strip<Real> job{in, out, workspace, xs, axes_[0].reads(xs)};
      interval held{readable.last, readable.last};
      axes_[1].for_each_tile(cells[1], tile_rows, [&](const interval& ys) {
        held = fill_columns(job, held, axes_[1].reads(ys), readable.last);
        finish(job, ys, held.first);
      });
    });
  }

 private:
  /// Brings the rows `needed` into the columns, and returns all that those then hold.
  interval fill_columns(strip<Real>& job, const interval& held, const interval& needed,
                        index limit) const {
    interval kept{needed.first, held.contains(needed.first) ? held.last : needed.first};
    if (kept.size() > 0) sweeper_.keep(job, {kept.first - held.first, kept.last - held.first});
    while (kept.last < needed.last) {
      const interval rows{kept.last, (std::min)(kept.last + lanes<Real>, limit)};
      if (job.prefetches) {
        job.ahead.expect(job.in.memory({job.read, {rows.last, rows.last + lanes<Real>}, {0, 1}}));
      }
      sweeper_.along_x(axes_[0], job, rows, 0, kept.first);
      kept.last = rows.last;
    }
    return kept;
  }

  void finish(strip<Real>& job, const interval& ys, index origin) const {
    const index points = axes_[0].points, step = bundle_.step();
    for (index group = 0; group < job.groups(); ++group) {
      if (job.prefetches) job.ahead.expect(job.out.memory({job.group(group), ys, {0, 1}}));
      for (index c = 0; c < bundle_.count; ++c) {
        packet<Real>* const first =
            results_.at(job.workspace, 0, bundle_.place(c, 0, points * points));
        sweeper_.along_y(axes_[1], job, ys, origin, group, {c, 0},
                         {{first, results_.stride<by::row>(), points * step}, step});
      }
      for (index y = ys.first; y < ys.last; ++y) {
        sweeper_.write(job, results_.at(job.workspace, y - ys.first), group, y, 0);
      }
    }
  }

  std::vector<axis_weights<Real>> axes_;
  bundle bundle_;
  workspace_layout layout_;
  strip_sweeper<Real> sweeper_;
  scratch_array<by::row, by::value> results_;  ///< of one group
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
