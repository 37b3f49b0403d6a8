// A plan on a 3D grid. A tile is one group of cells wide, some rows high and as deep as the grid.
// Its planes, filtered along x and y, pass through a ring that holds those still to be read.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/sweeps/strip_sweeper.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class volume_pass {
  using vector = packet<Real>;
  static constexpr int width = lanes<Real>;
  /// Narrower strips would read their neighbours too often.
  static constexpr index groups = (std::max)(8 / width, 1);
  /// Planes that are finished together.
  static constexpr index depth = 12;

 public:
  static constexpr bool reads_stale_lanes = true;

  volume_pass(std::vector<axis_weights<Real>> axes, const box& cells)
      : axes_(std::move(axes)),
        modes_(axes_[0].modes),
        face_(tensor_size(axes_[0].points, 2)),
        slots_(axes_[2].capacity(depth)),
        height_(tile_height(cells)),
        plane_stride_(checked_product(groups * height_ * modes_, face_) | 1),
        result_stride_(tensor_size(axes_[0].points, 3) | 1),
        sweeper_(axes_, groups, height_, modes_, parts_),
        ring_(parts_.add(checked_product(slots_, plane_stride_))),
        pillar_(parts_.add(slots_ * modes_)),
        scratch_(parts_.add(slots_ * modes_)),
        results_(parts_.add(depth * result_stride_)) {}

  [[nodiscard]] index workspace_packets() const { return parts_.packets; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  vector* workspace) const {
    axes_[1].for_each_tile(cells[1], height_, [&](const interval& ys) {
      axes_[0].for_each_tile(cells[0], groups * width, [&](const interval& xs) {
        strip<Real> job{in, out, workspace, xs, axes_[0].reads(xs)};
        interval held;
        axes_[2].for_each_tile(cells[2], depth, [&](const interval& zs) {
          const interval needed = axes_[2].reads(zs);
          for (index z = needed.first; z < needed.last; ++z) {
            if (!held.contains(z)) fill_plane(job, ys, z);
          }
          held = needed;
          for (index group = 0; group < job.groups(); ++group) {
            for (index y = ys.first; y < ys.last; ++y) {
              along_z(job, group, y, y - ys.first, zs, held);
            }
          }
        });
      });
    });
  }

 private:
  /// Halved until the ring takes at most a sixteenth of the data, but between 1 and 8 MiB.
  [[nodiscard]] index tile_height(const box& cells) const {
    constexpr index mebibyte = (1 << 20) / sizeof(vector);
    const index data = volume(cells) * (std::max)(modes_ * modes_, face_) * modes_ / width;
    const index budget = std::clamp(data / 16, mebibyte, 8 * mebibyte);
    index height = std::clamp<index>(cells[1].size(), 1, 128);
    while (height > 8 && height * groups * face_ * modes_ * slots_ > budget) {
      height = (height + 1) / 2;
    }
    return height;
  }

  /// One row of a group in the ring's first slot: [y point][x point][z mode].
  [[nodiscard]] vector* ring_row(const strip<Real>& job, index group, index row) const {
    return job.workspace + ring_ + (group * height_ + row) * face_ * modes_;
  }

  void fill_plane(strip<Real>& job, const interval& ys, index z) const {
    const interval read = axes_[1].reads(ys);
    for (index y = read.first; y < read.last; y += width) {
      const bool is_last = y + width >= read.last;
      const index next = is_last ? read.first : y + width, plane = is_last ? z + 1 : z;
      job.ahead.expect(job.in.memory({job.read, {next, next + width}, {plane, plane + 1}}));
      sweeper_.along_x(axes_[0], job, overlap(read, {y, y + width}), z, read.first);
    }
    for (index group = 0; group < job.groups(); ++group) {
      vector* const rows = ring_row(job, group, 0) + wrapped(z, slots_) * plane_stride_;
      for (index layer = 0; layer < modes_; ++layer) {
        sweeper_.along_y(axes_[1], job, ys, read.first, group, layer,
                         {rows + layer, face_ * modes_, axes_[0].points * modes_}, modes_);
      }
    }
  }

  void along_z(strip<Real>& job, index group, index y, index row, const interval& zs,
               const interval& held) const {
    const index modes = modes_, slots = slots_, stride = plane_stride_, bytes = sizeof(vector);
    const vector* from = ring_row(job, group, row);
    vector *const pillar = job.workspace + pillar_, *const results = job.workspace + results_;
    job.ahead.expect(job.out.memory({job.group(group), {y, y + 1}, zs}),
                     {from + face_ * modes, face_ * modes * bytes, stride * bytes, slots});
    const index first_slot = wrapped(held.first, slots);
    for (index point = 0; point < face_; ++point) {
      for (index m = 0; m < modes; ++m, ++from) {
        for (index i = 0, slot = first_slot; i < held.size(); ++i) {
          pillar[i * modes + m] = from[slot * stride];
          if (++slot == slots) slot = 0;
        }
      }
      sweep<Real, vector>(axes_[2], zs, {pillar, held.first},
                          {results + point, result_stride_, face_},
                          {job.workspace + scratch_, job.ahead});
    }
    for (index z = zs.first; z < zs.last; ++z) {
      sweeper_.write(job, results + (z - zs.first) * result_stride_, group, y, z);
    }
  }

  std::vector<axis_weights<Real>> axes_;
  index modes_;
  index face_;    ///< points in a plane of a cell
  index slots_;   ///< planes in the ring
  index height_;  ///< rows in a tile
  index plane_stride_, result_stride_;
  workspace_layout parts_;
  strip_sweeper<Real> sweeper_;
  // Offsets in the workspace.
  index ring_;
  index pillar_;  ///< one line along z: [plane][z mode]
  index scratch_;
  index results_;  ///< one row of a group: [plane][z point][y point][x point]
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
