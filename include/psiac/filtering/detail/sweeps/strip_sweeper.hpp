// Filters a strip of one plane of a grid along x, and then along y.
//
// Along x the lanes are neighbouring rows. The result is transposed into columns, so along y the
// lanes are a group of neighbouring cells.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/filtering/detail/arrays/bundle.hpp"
#include "psiac/filtering/detail/arrays/cell_io.hpp"
#include "psiac/filtering/detail/sweeps/sweep.hpp"
#include "psiac/simd/detail/scratch_array.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// One call's work on the cells `xs` of every row.
template <real_scalar Real>
struct strip {
  const cell_reader<Real>& in;
  const cell_writer<Real>& out;
  packet<Real>* workspace;
  interval xs;
  interval read;  ///< along x
  bool prefetches = is_worth_prefetching(in, out);
  lookahead ahead{};

  [[nodiscard]] index groups() const { return packets_for<Real>(xs.size()); }
  [[nodiscard]] interval group(index g) const {
    return overlap(xs, {xs.first + g * lanes<Real>, xs.first + (g + 1) * lanes<Real>});
  }
};

struct tile_size {
  index groups;
  index rows;
};

/// What a sweep along x and y leaves apart: one component's coefficients of one z mode.
struct sheet {
  index component;
  index z_mode;
};

template <real_scalar Real>
class strip_sweeper {
 public:
  strip_sweeper(const std::vector<axis_weights<Real>>& axes, const bundle& together,
                const tile_size& tile, workspace_layout& layout)
      : modes_(axes[0].modes),
        z_modes_(axes.size() == 3 ? modes_ : 1),
        points_(axes[0].points),
        components_(together.count),
        groups_(tile.groups),
        cells_read_(axes[0].capacity(groups_ * lanes<Real>)),
        rows_held_(axes[1].capacity(tile.rows) + lanes<Real>),
        lines_(layout, {components_, z_modes_, padded(modes_), cells_read_, modes_}),
        across_(layout, {padded(modes_), points_, groups_, lanes<Real>}),
        columns_(layout, {groups_, components_, z_modes_, padded(points_), rows_held_, modes_}),
        scratch_(layout, {(std::max)(cells_read_, rows_held_), (std::max)(modes_, points_)}),
        staging_(layout, {(std::max)(cells_read_ * tensor_size(modes_, axes.size()),
                                     tensor_size(points_, axes.size())) *
                          components_}) {
    const index tensor = tensor_size(modes_, axes.size());
    places_.resize(cells_read_ * components_ * tensor);
    for (index cell = 0; cell < cells_read_; ++cell) {
      index* const own = &places_[cell * components_ * tensor];
      for (index c = 0; c < components_; ++c) {
        for (index v = 0; v < tensor; ++v) {
          own[together.place(c, v, tensor)] =
              lines_.place(c, v / modes_ / modes_, v / modes_ % modes_, cell, v % modes_);
        }
      }
    }
  }

  [[nodiscard]] index cells() const { return groups_ * lanes<Real>; }

  /// Filters up to a packet of rows of plane z, into the columns, whose first row is `origin`.
  void along_x(const axis_weights<Real>& x, strip<Real>& job, const interval& ys, index z,
               index origin) const {
    const index count = job.read.size() * job.in.shape.tensor;
    lane_rows<const Real> rows{};
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      rows[lane] = lane < ys.size() ? job.in.row({job.read.first, ys.first + lane, z},
                                                 job.read.size(), staging(job) + lane * count)
                                    : rows[0];
    }
    load_lanes<Real>(rows, count, scattered<Real>{job.workspace, places_.data()}, job.ahead);
    for (index c = 0; c < components_; ++c) {
      for (index z_mode = 0; z_mode < z_modes_; ++z_mode) {
        sweep<Real>(
            x, job.xs,
            {lines_.at(job.workspace, c, z_mode), job.read.first, modes_,
             lines_.stride<by::y_mode>()},
            {{across_.at(job.workspace), across_.stride<by::cell>(), across_.stride<by::x_point>()},
             across_.stride<by::y_mode>()},
            tools(job));
        turn(job, {c, z_mode}, ys.first - origin);
      }
    }
  }

  /// Filters one sheet of a group. The lines of `out` are the x points.
  void along_y(const axis_weights<Real>& y, strip<Real>& job, const interval& ys, index origin,
               index group, const sheet& which, const line_results<Real>& out) const {
    sweep<Real>(y, ys,
                {columns_.at(job.workspace, group, which.component, which.z_mode), origin, points_,
                 columns_.stride<by::x_point>()},
                out, tools(job));
  }

  /// Moves `rows` of every column of a 2D grid to its start.
  void keep(const strip<Real>& job, const interval& rows) const {
    for (index group = 0; rows.first > 0 && group < job.groups(); ++group) {
      for (index c = 0; c < components_; ++c) {
        for (index point = 0; point < points_; ++point) {
          const auto row = [&](index y) {
            return columns_.at(job.workspace, group, c, 0, point, y);
          };
          std::copy(row(rows.first), row(rows.last), row(0));
        }
      }
    }
  }

  /// Writes one group's finished cells in row y of plane z.
  void write(strip<Real>& job, const packet<Real>* results, index group, index y, index z) const {
    const interval xs = job.group(group);
    job.out.write(results, {xs.first, y, z}, xs.size(), 1, staging(job), job.ahead);
  }

 private:
  [[nodiscard]] Real* staging(const strip<Real>& job) const {
    return reinterpret_cast<Real*>(staging_.at(job.workspace));
  }

  [[nodiscard]] sweep_tools<packet<Real>> tools(strip<Real>& job) const {
    return {scratch_.at(job.workspace), job.ahead};
  }

  /// Turns lanes of rows into lanes of cells.
  void turn(strip<Real>& job, const sheet& which, index first_row) const {
    const index modes = modes_, mode_stride = across_.stride<by::y_mode>();
    for (index group = 0; group < job.groups(); ++group) {
      job.ahead.advance(operations_per_move * points_ * modes * lanes<Real>);
      for (index point = 0; point < points_; ++point) {
        const packet<Real>* from = across_.at(job.workspace, 0, point, group);
        packet<Real>* const to =
            columns_.at(job.workspace, group, which.component, which.z_mode, point, first_row);
        for (index m = 0; m < modes; ++m, from += mode_stride) {
          transpose_square<Real>(
              from, [&](int row, const packet<Real>& cells) { to[row * modes + m] = cells; });
        }
      }
    }
  }

  index modes_, z_modes_, points_, components_, groups_, cells_read_, rows_held_;
  /// The input.
  scratch_array<by::component, by::z_mode, by::y_mode, by::cell, by::x_mode> lines_;
  /// One sheet of it, filtered along x.
  scratch_array<by::y_mode, by::x_point, by::group, by::cell> across_;
  scratch_array<by::group, by::component, by::z_mode, by::x_point, by::row, by::y_mode> columns_;
  scratch_array<by::cell, by::value> scratch_;
  scratch_array<by::value> staging_;  ///< for cells that cannot be read or written in place
  std::vector<index> places_;         ///< of a row's values in the workspace
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
