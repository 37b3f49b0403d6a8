// A plan on a 2D or 3D grid, one axis at a time and one tile at a time.
//
// Along x the lanes are neighbouring rows. The result is transposed, so along y and z they are
// neighbouring cells. A 3D tile spans all of z, and its planes pass through a ring.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/cell_io.hpp"
#include "psiac/filtering/detail/sweep.hpp"
#include "psiac/filtering/detail/workspace.hpp"

namespace psiac::detail {

template <real_scalar Real, std::size_t D>
class grid_pass {
  using vector = packet<Real>;
  static constexpr int width = lanes<Real>;

 public:
  static constexpr bool reads_stale_lanes = true;

  grid_pass(std::vector<axis_weights<Real>> axes, const box& cells)
      : axes_(std::move(axes)),
        modes_(axes_[0].modes),
        points_(axes_[0].points),
        layers_(D == 3 ? modes_ : 1),
        values_(tensor_size(points_, D)),
        strip_(whole_packets(std::clamp<index>(cells[0].size(), 1, D == 3 ? 8 : 32))),
        height_(std::clamp<index>(cells[1].size(), 1, 128)) {
    const index data = volume(cells) * std::max(values_, tensor_size(modes_, D)) / width;
    const index budget =
        std::clamp<index>(data / 8, (1 << 20) / sizeof(vector), (8 << 20) / sizeof(vector));
    while (lay_out() > budget && height_ > 8) height_ = (height_ + 1) / 2;
    for (index cell = 0; cell < axes_[0].capacity(strip_); ++cell) {
      for (index row = 0; row < layers_ * modes_; ++row) {
        for (index m = 0; m < modes_; ++m)
          tile_places_.push_back(row * tile_stride_ + cell * modes_ + m);
      }
    }
  }

  [[nodiscard]] index workspace_packets() const { return packets_; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  vector* workspace) const {
    for_each_tile(1, cells[1], height_, [&](const interval& ys) {
      for_each_tile(0, cells[0], strip_, [&](const interval& xs) {
        const job tile{in, out, workspace, xs, ys};
        if constexpr (D == 2) {
          along_x(tile, 0);
          finish_plane(tile);
        } else {
          through_planes(tile, cells[2]);
        }
      });
    });
  }

 private:
  /// Cells along the last axis that are finished together.
  static constexpr index chunk = 16;

  struct job {
    const cell_reader<Real>& in;
    const cell_writer<Real>& out;
    vector* workspace;
    interval xs;
    interval ys;

    [[nodiscard]] index groups() const { return (xs.size() + width - 1) / width; }
  };

  static index whole_packets(index cells) { return (cells + width - 1) / width * width; }

  template <std::invocable<interval> Action>
  void for_each_tile(int a, interval rest, index size, const Action& action) const {
    while (rest.size() > 0) {
      const interval tile = axes_[a].tile(rest, size);
      action(tile);
      rest.first = tile.last;
    }
  }

  /// Odd strides keep parallel rows out of each other's cache sets.
  index lay_out() {
    workspace_layout parts;
    const index groups = strip_ / width, depth = axes_[D - 1].capacity(chunk);
    tile_stride_ = (axes_[0].capacity(strip_) * modes_) | 1;
    column_stride_ = (whole_packets(axes_[1].capacity(height_)) * modes_) | 1;
    plane_stride_ = (groups * height_ * points_ * points_ * modes_) | 1;
    const index tile = layers_ * modes_ * tile_stride_;
    tile_ = parts.add(tile);
    staging_ = parts.add(std::max(tile, values_));
    scratch_ = parts.add(std::max({tile_stride_, column_stride_, depth * modes_}));
    across_ = parts.add(points_ * strip_);
    columns_ = parts.add(groups * layers_ * points_ * column_stride_);
    results_ = parts.add(chunk * (values_ | 1));
    pillar_ = parts.add(depth * modes_);
    ring_ = parts.add(D == 3 ? checked_product(depth, plane_stride_) : 0);
    return packets_ = parts.packets;
  }

  /// The line along y, [row][y mode], of one group of cells, one z mode and one x point.
  vector* column(const job& tile, index group, index layer, index point) const {
    return tile.workspace + columns_ +
           ((group * layers_ + layer) * points_ + point) * column_stride_;
  }

  /// Filters plane z along x, into the columns.
  void along_x(const job& tile, index z) const {
    const interval xs = axes_[0].reads(tile.xs), ys = axes_[1].reads(tile.ys);
    vector *const lines = tile.workspace + tile_, *const across = tile.workspace + across_;
    const index count = xs.size() * tile.in.shape.tensor;
    for (index y = ys.first; y < ys.last; y += width) {
      lane_rows<const Real> rows;
      for (int lane = 0; lane < width; ++lane) {
        Real* const staging = reinterpret_cast<Real*>(tile.workspace + staging_) + lane * count;
        rows[lane] =
            y + lane < ys.last ? tile.in.row({xs.first, y + lane, z}, xs.size(), staging) : rows[0];
      }
      load_lanes<Real>(rows, count, [lines, places = tile_places_.data()](index i) -> vector& {
        return lines[places[i]];
      });
      for (index row = 0; row < layers_ * modes_; ++row) {
        sweep<Real, vector>(axes_[0], tile.xs, {lines + row * tile_stride_, xs.first},
                            {across, 1, strip_}, tile.workspace + scratch_);
        turn(tile, row / modes_, (y - ys.first) * modes_ + row % modes_);
      }
    }
  }

  /// Turns lanes of rows into lanes of cells.
  void turn(const job& tile, index layer, index place) const {
    const index modes = modes_;
    for (index group = 0; group < tile.groups(); ++group) {
      for (index point = 0; point < points_; ++point) {
        const auto* const square = reinterpret_cast<const Real*>(tile.workspace + across_ +
                                                                 point * strip_ + group * width);
        lane_rows<const Real> rows;
        for (int lane = 0; lane < width; ++lane) rows[lane] = square + lane * width;
        vector* const to = column(tile, group, layer, point) + place;
        load_lanes<Real>(rows, width,
                         [to, modes](index row) -> vector& { return to[row * modes]; });
      }
    }
  }

  /// Filters one group and z mode along y. `out` is (row, y point); x points lie `step` apart.
  void along_y(const job& tile, const interval& ys, index group, index layer, strided<vector> out,
               index step) const {
    const index origin = axes_[1].reads(tile.ys).first;
    for (index point = 0; point < points_; ++point, out.data += step) {
      sweep<Real, vector>(axes_[1], ys, {column(tile, group, layer, point), origin}, out,
                          tile.workspace + scratch_);
    }
  }

  void write(const job& tile, const vector* results, index group, index y, index z) const {
    std::array<index, width> starts;
    std::iota(starts.begin(), starts.end(), 0);
    const index x = tile.xs.first + group * width;
    tile.out.write(results, {x, y, z}, 1, starts, std::min<index>(width, tile.xs.last - x),
                   reinterpret_cast<Real*>(tile.workspace + staging_));
  }

  void finish_plane(const job& tile) const {
    const strided<vector> results{tile.workspace + results_, values_ | 1, points_};
    for_each_tile(1, tile.ys, chunk, [&](const interval& ys) {
      for (index group = 0; group < tile.groups(); ++group) {
        along_y(tile, ys, group, 0, results, 1);
        for (index y = ys.first; y < ys.last; ++y)
          write(tile, &results(y - ys.first, 0), group, y, 0);
      }
    });
  }

  /// Plane z, filtered along x and y: [group][row][y point][x point][z mode].
  vector* plane(const job& tile, index z) const {
    return tile.workspace + ring_ + wrapped(z, axes_[2].capacity(chunk)) * plane_stride_;
  }

  void through_planes(const job& tile, const interval& depth) const {
    const index row = points_ * points_ * modes_;
    interval held;
    for_each_tile(2, depth, chunk, [&](const interval& zs) {
      const interval needed = axes_[2].reads(zs);
      for (index z = needed.first; z < needed.last; ++z) {
        if (held.contains(z)) continue;
        along_x(tile, z);
        for (index group = 0; group < tile.groups(); ++group) {
          for (index layer = 0; layer < layers_; ++layer) {
            along_y(tile, tile.ys, group, layer,
                    {plane(tile, z) + group * height_ * row + layer, row, points_ * modes_},
                    modes_);
          }
        }
      }
      held = needed;
      for (index group = 0; group < tile.groups(); ++group) {
        for (index y = tile.ys.first; y < tile.ys.last; ++y) along_z(tile, zs, needed, group, y);
      }
    });
  }

  void along_z(const job& tile, const interval& zs, const interval& needed, index group,
               index y) const {
    const index face = points_ * points_;
    const strided<vector> results{tile.workspace + results_, values_ | 1, face};
    vector* const pillar = tile.workspace + pillar_;
    for (index point = 0; point < face; ++point) {
      const index place = ((group * height_ + y - tile.ys.first) * face + point) * modes_;
      for (index z = needed.first; z < needed.last; ++z) {
        std::copy_n(plane(tile, z) + place, modes_, pillar + (z - needed.first) * modes_);
      }
      sweep<Real, vector>(axes_[2], zs, {pillar, needed.first},
                          {results.data + point, results.first, face}, tile.workspace + scratch_);
    }
    for (index z = zs.first; z < zs.last; ++z) write(tile, &results(z - zs.first, 0), group, y, z);
  }

  std::vector<axis_weights<Real>> axes_;
  index modes_;
  index points_;
  index layers_;  ///< z modes
  index values_;  ///< results in a cell
  index strip_;   ///< a tile's cells along x
  index height_;  ///< and along y
  std::vector<index> tile_places_;
  index tile_stride_ = 0, column_stride_ = 0, plane_stride_ = 0;
  index tile_ = 0, staging_ = 0, scratch_ = 0, across_ = 0, columns_ = 0, results_ = 0, pillar_ = 0,
        ring_ = 0;
  index packets_ = 0;
};

}  // namespace psiac::detail
