// Filters a strip of one plane of a grid along x, and then along y.
//
// Along x the lanes are neighbouring rows. The result is transposed into columns, so along y the
// lanes are a group of neighbouring cells.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/filtering/detail/arrays/cell_io.hpp"
#include "psiac/filtering/detail/sweeps/sweep.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// One call's work on the cells `xs` of every row.
template <real_scalar Real>
struct strip {
  const cell_reader<Real>& in;
  const cell_writer<Real>& out;
  packet<Real>* workspace;
  interval xs;
  interval read;  ///< along x
  lookahead ahead{};

  [[nodiscard]] index groups() const { return (xs.size() + lanes<Real> - 1) / lanes<Real>; }
  [[nodiscard]] interval group(index g) const {
    return overlap(xs, {xs.first + g * lanes<Real>, xs.first + (g + 1) * lanes<Real>});
  }
};

template <real_scalar Real>
class strip_sweeper {
  using vector = packet<Real>;
  static constexpr int width = lanes<Real>;

 public:
  /// For `groups` groups of cells, `height` rows at a time, and `layers` z modes. Odd strides keep
  /// parallel lines out of each other's cache sets.
  strip_sweeper(const std::vector<axis_weights<Real>>& axes, index groups, index height,
                index layers, workspace_layout& parts)
      : modes_(axes[0].modes),
        points_(axes[0].points),
        layers_(layers),
        groups_(groups),
        line_stride_((axes[0].capacity(groups * width) * modes_) | 1),
        column_stride_(((axes[1].capacity(height) + width) * modes_) | 1),
        lines_(parts.add(layers * modes_ * line_stride_)),
        staging_(parts.add(
            (std::max)(layers * modes_ * line_stride_, tensor_size(points_, axes.size())))),
        scratch_(parts.add((std::max)(line_stride_, column_stride_))),
        across_(parts.add(points_ * groups * width)),
        columns_(parts.add(groups * layers * points_ * column_stride_)) {
    for (index cell = 0; cell < axes[0].capacity(groups * width); ++cell) {
      for (index line = 0; line < layers * modes_; ++line) {
        for (index m = 0; m < modes_; ++m) {
          places_.push_back(line * line_stride_ + cell * modes_ + m);
        }
      }
    }
  }

  [[nodiscard]] index groups() const { return groups_; }

  /// Filters up to a packet of rows of plane z, into the columns, whose first row is `origin`.
  void along_x(const axis_weights<Real>& x, strip<Real>& job, const interval& ys, index z,
               index origin) const {
    vector *const lines = job.workspace + lines_, *const across = job.workspace + across_;
    const index count = job.read.size() * job.in.shape.tensor;
    lane_rows<const Real> rows{};
    for (int lane = 0; lane < width; ++lane) {
      rows[lane] = lane < ys.size() ? job.in.row({job.read.first, ys.first + lane, z},
                                                 job.read.size(), staging(job) + lane * count)
                                    : rows[0];
    }
    load_lanes<Real>(
        rows, count,
        [lines, places = places_.data()](index i) -> vector& { return lines[places[i]]; },
        job.ahead);
    for (index line = 0; line < layers_ * modes_; ++line) {
      sweep<Real, vector>(x, job.xs, {lines + line * line_stride_, job.read.first},
                          {across, 1, groups_ * width}, {job.workspace + scratch_, job.ahead});
      turn(job, line / modes_, (ys.first - origin) * modes_ + line % modes_);
    }
  }

  /// Filters one group and z mode. `out` is (row, y point), and x points lie `step` apart in it.
  void along_y(const axis_weights<Real>& y, strip<Real>& job, const interval& ys, index origin,
               index group, index layer, strided<vector> out, index step) const {
    for (index point = 0; point < points_; ++point, out.data += step) {
      sweep<Real, vector>(y, ys, {column(job, group, layer, point), origin}, out,
                          {job.workspace + scratch_, job.ahead});
    }
  }

  /// Moves `rows` of every column to its start.
  void keep(const strip<Real>& job, const interval& rows) const {
    for (index c = 0; rows.first > 0 && c < groups_ * layers_ * points_; ++c) {
      vector* const first = job.workspace + columns_ + c * column_stride_;
      std::copy(first + rows.first * modes_, first + rows.last * modes_, first);
    }
  }

  /// Writes one group's finished cells in row y of plane z.
  void write(strip<Real>& job, const vector* results, index group, index y, index z) const {
    const interval xs = job.group(group);
    job.out.write(results, {xs.first, y, z}, xs.size(), 1, staging(job), job.ahead);
  }

 private:
  [[nodiscard]] Real* staging(const strip<Real>& job) const {
    return reinterpret_cast<Real*>(job.workspace + staging_);
  }

  /// The line along y, [row][y mode], of one group, z mode and x point.
  [[nodiscard]] vector* column(const strip<Real>& job, index group, index layer,
                               index point) const {
    return job.workspace + columns_ +
           ((group * layers_ + layer) * points_ + point) * column_stride_;
  }

  /// Turns lanes of rows into lanes of cells.
  void turn(const strip<Real>& job, index layer, index place) const {
    for (index group = 0; group < job.groups(); ++group) {
      for (index point = 0; point < points_; ++point) {
        const vector* const from = job.workspace + across_ + (point * groups_ + group) * width;
        vector* const to = column(job, group, layer, point) + place;
        transpose_square<Real>(
            [from](int cell) { return from[cell]; },
            [to, modes = modes_](int row, const vector& cells) { to[row * modes] = cells; });
      }
    }
  }

  index modes_, points_, layers_, groups_;
  index line_stride_, column_stride_;
  // Offsets in the workspace.
  index lines_;    ///< the input: [z mode][y mode][cell][x mode]
  index staging_;  ///< for arrays that cannot be read or written in place
  index scratch_;
  index across_;  ///< one line, filtered along x: [x point][cell]
  index columns_;
  std::vector<index> places_;  ///< of a row's values in the lines
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
