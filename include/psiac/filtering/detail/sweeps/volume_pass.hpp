// A plan on a 3D grid. A tile is some cells wide, some rows high and as deep as the grid. Its
// planes, filtered along x and y, pass through a ring that holds those still to be read.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/sweeps/strip_sweeper.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class volume_pass {
  /// Planes that are finished together: about as many as they share with the next slab at d = 3.
  static constexpr index slab_planes = 12;
  /// Longer edges gain little, and within shorter ones a tile would read mostly its neighbours.
  static constexpr index longest_edge = 64, shortest_edge = 8;
  /// The ring takes this share of the data, up to what a level-3 cache holds. The least is for each
  /// component: half of it would fit a level-2 cache, but makes 32³ cells at d = 3 a third slower.
  static constexpr index data_per_ring = 16;
  static constexpr index least_ring_bytes = index{2} << 20, most_ring_bytes = index{16} << 20;

 public:
  static constexpr bool reads_stale_lanes = true;

  volume_pass(std::vector<axis_weights<Real>> axes, const box& cells, const bundle& together = {})
      : axes_(std::move(axes)),
        bundle_(together),
        modes_(axes_[0].modes),
        points_(axes_[0].points),
        slots_(axes_[2].capacity(slab_planes)),
        tile_(fitting_tile(cells)),
        sweeper_(axes_, bundle_, tile_, layout_),
        ring_(layout_, {padded(slots_), tile_.groups, padded(tile_.rows), bundle_.count, modes_,
                        points_, points_}),
        pillars_(layout_, {padded(points_), slots_, modes_}),
        scratch_(layout_, {slots_, (std::max)(modes_, points_)}),
        results_(layout_, {padded(slab_planes), bundle_.count * tensor_size(points_, 3)}) {}

  [[nodiscard]] index workspace_packets() const { return layout_.packets; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  packet<Real>* workspace) const {
    axes_[1].for_each_tile(cells[1], tile_.rows, [&](const interval& ys) {
      axes_[0].for_each_tile(cells[0], sweeper_.cells(), [&](const interval& xs) {
        strip<Real> job{in, out, workspace, xs, axes_[0].reads(xs)};
        interval held;
        axes_[2].for_each_tile(cells[2], slab_planes, [&](const interval& zs) {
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
  /// The longer edge is halved until the ring fits, since a square reads the fewest cells around
  /// it.
  [[nodiscard]] tile_size fitting_tile(const box& cells) const {
    constexpr index bytes = sizeof(Real);
    const index per_cell = checked_product(bundle_.count * modes_, tensor_size(points_, 2));
    const index data = volume(cells) * bundle_.count * tensor_size((std::max)(modes_, points_), 3);
    const index wanted = (std::max)(data / data_per_ring, bundle_.count * least_ring_bytes / bytes);
    const index budget = (std::min)(wanted, most_ring_bytes / bytes);
    const index area = budget / slots_ / std::max<index>(per_cell, 1);
    tile_size tile{packets_for<Real>(std::clamp<index>(cells[0].size(), 1, longest_edge)),
                   std::clamp<index>(cells[1].size(), 1, longest_edge)};
    for (index columns = 0; (columns = tile.groups * lanes<Real>)*tile.rows > area;) {
      const bool can_narrow = tile.groups > 1 && columns > shortest_edge;
      if (!can_narrow && tile.rows <= shortest_edge) break;
      index& edge = can_narrow && columns >= tile.rows ? tile.groups : tile.rows;
      edge = (edge + 1) / 2;
    }
    return tile;
  }

  /// One row of a group, in every slot of the ring.
  [[nodiscard]] memory_rows ring_memory(const strip<Real>& job, index group, index row) const {
    constexpr index bytes = sizeof(packet<Real>);
    return {ring_.at(job.workspace, 0, group, row), ring_.stride<by::row>() * bytes,
            ring_.stride<by::plane>() * bytes, slots_};
  }

  void fill_plane(strip<Real>& job, const interval& ys, index z) const {
    const interval read = axes_[1].reads(ys);
    for (index y = read.first; y < read.last; y += lanes<Real>) {
      const bool is_last = y + lanes<Real> >= read.last;
      const index next = is_last ? read.first : y + lanes<Real>, plane = is_last ? z + 1 : z;
      if (job.prefetches) {
        const interval rows = overlap(read, {next, next + lanes<Real>});
        job.ahead.expect(job.in.memory({job.read, rows, {plane, plane + 1}}));
      }
      sweeper_.along_x(axes_[0], job, overlap(read, {y, y + lanes<Real>}), z, read.first);
    }
    for (index group = 0; group < job.groups(); ++group) {
      for (index c = 0; c < bundle_.count; ++c) {
        for (index z_mode = 0; z_mode < modes_; ++z_mode) {
          packet<Real>* const first =
              ring_.at(job.workspace, wrapped(z, slots_), group, 0, c, z_mode);
          sweeper_.along_y(axes_[1], job, ys, read.first, group, {c, z_mode},
                           {{first, ring_.stride<by::row>(), ring_.stride<by::y_point>()},
                            ring_.stride<by::x_point>()});
        }
      }
    }
  }

  /// Finishes the planes `zs` of one row of a group.
  void along_z(strip<Real>& job, index group, index y, index row, const interval& zs,
               const interval& held) const {
    const index step = bundle_.step(), values = points_ * points_ * points_;
    if (job.prefetches) {
      job.ahead.expect(job.out.memory({job.group(group), {y, y + 1}, zs}),
                       ring_memory(job, group, row + 1));
    }
    for (index c = 0; c < bundle_.count; ++c) {
      for (index x_point = 0; x_point < points_; ++x_point) {
        fill_pillars(job, ring_.at(job.workspace, 0, group, row, c, 0, x_point), held);
        packet<Real>* const first =
            results_.at(job.workspace, 0, bundle_.place(c, x_point, values));
        sweep<Real>(
            axes_[2], zs,
            {pillars_.at(job.workspace), held.first, points_, pillars_.stride<by::y_point>()},
            {{first, results_.stride<by::plane>(), points_ * points_ * step}, points_ * step},
            {scratch_.at(job.workspace), job.ahead});
      }
    }
    for (index z = zs.first; z < zs.last; ++z) {
      sweeper_.write(job, results_.at(job.workspace, z - zs.first), group, y, z);
    }
  }

  /// Copies one x point's lines along z out of the ring, where `first` is in its first slot.
  [[gnu::noinline]] void fill_pillars(strip<Real>& job, const packet<Real>* first,
                                      const interval& held) const {
    const strided<const packet<Real>> ring{first, ring_.stride<by::plane>(),
                                           ring_.stride<by::z_mode>()};
    const strided<packet<Real>> to{pillars_.at(job.workspace), pillars_.stride<by::y_point>(), 1};
    const index modes = modes_, points = points_, slots = slots_, count = held.size();
    for (index i = 0, slot = wrapped(held.first, slots); i < count; ++i) {
      for (index m = 0; m < modes; ++m) {
        const packet<Real>* const from = &ring(slot, m);
        for (index point = 0; point < points; ++point) to(point, i * modes + m) = from[point];
      }
      job.ahead.advance(operations_per_move * modes * points);
      if (++slot == slots) slot = 0;
    }
  }

  std::vector<axis_weights<Real>> axes_;
  bundle bundle_;
  index modes_;
  index points_;
  index slots_;  ///< planes in the ring
  tile_size tile_;
  workspace_layout layout_;
  strip_sweeper<Real> sweeper_;
  scratch_array<by::plane, by::group, by::row, by::component, by::z_mode, by::x_point, by::y_point>
      ring_;
  scratch_array<by::y_point, by::plane, by::z_mode> pillars_;  ///< lines along z
  scratch_array<by::plane, by::value> scratch_;
  scratch_array<by::plane, by::value> results_;  ///< of one row of a group
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
