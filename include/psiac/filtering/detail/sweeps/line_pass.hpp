// A plan on a 1D mesh. In the uniform interior each lane takes its own segment of the mesh, so
// every lane is busy whatever the degree and the number of points.
#pragma once

#include <algorithm>

#include <utility>
#include <vector>

#include "psiac/filtering/detail/arrays/cell_io.hpp"
#include "psiac/filtering/detail/sweeps/sweep.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class line_pass {
  static constexpr int width = lanes<Real>;
  /// Prefetching only costs time if the arrays are in a cache already.
  static constexpr index cached_values = (1 << 20) / sizeof(Real);

 public:
  static constexpr bool reads_stale_lanes = false;

  line_pass(std::vector<axis_weights<Real>> axes, const box& /*cells*/) : x_(std::move(axes[0])) {
    // A tile suits a level-1 cache at 6 values a cell, and smaller cells make it longer.
    segment_ = segment_ * 6 / std::min<index>((std::max)(x_.modes, x_.points), 6) / 4 * 4;
    while (lay_out() > workspace_pool<Real>::stack_packets && segment_ > 12) segment_ -= 4;
  }

  [[nodiscard]] index workspace_packets() const { return packets_; }

  void operator()(const cell_reader<Real>& in, const cell_writer<Real>& out, const box& cells,
                  packet<Real>* workspace) const {
    x_.for_each_run(cells[0], [&](const cell_run<Real>& each, interval rest) {
      while (rest.size() > 0) {
        rest.first = each.how == method::convolution ? by_lanes(in, out, rest, workspace)
                                                     : by_cells(in, out, each, rest, workspace);
      }
    });
  }

 private:
  index lay_out() {
    workspace_layout parts;
    const index read = x_.capacity(segment_) * x_.modes, written = segment_ * x_.points;
    // Results overwrite the input, and staging is over before the sweep's scratch is needed.
    data_ = parts.add((std::max)(read, written));
    scratch_ = parts.add((std::max)(read, written));
    return packets_ = parts.packets;
  }

  /// Filters the first tile of `cells` and returns its end. Where the cells run out, lanes overlap.
  index by_lanes(const cell_reader<Real>& in, const cell_writer<Real>& out, const interval& cells,
                 packet<Real>* workspace) const {
    packet<Real>* const data = workspace + data_;
    packet<Real>* const scratch = workspace + scratch_;
    Real* const staging = reinterpret_cast<Real*>(scratch);
    const index length = (std::min)(segment_, (cells.size() + width - 1) / width);
    const index read = length - 1 + x_.convolution_reads.size(),
                origin = x_.convolution_reads.first;
    const index covered = (std::min)(cells.size(), width * length), last = cells.first + covered;
    const Real* const tile = in.row({cells.first + origin, 0, 0}, covered + read - length, staging);
    lane_rows<const Real> rows{};
    for (int lane = 0; lane < width; ++lane) {
      rows[lane] = tile + (std::min)(lane * length, covered - length) * x_.modes;
    }
    lookahead ahead;
    if (cells.size() * (x_.modes + x_.points) > cached_values) {
      const interval next{last, last + width * length};
      const index reach = x_.convolution_reads.last;
      ahead.expect(in.memory({{{next.first + reach, next.last + reach}, {0, 1}, {0, 1}}}),
                   out.memory({{next, {0, 1}, {0, 1}}}));
    }
    load_lanes<Real>(
        rows, read * x_.modes, [data](index i) -> packet<Real>& { return data[i]; }, ahead);
    convolve<Real, packet<Real>>(x_, {0, length}, {data, origin}, {data, x_.points, 1},
                                 {scratch, ahead});
    out.write(data, {cells.first, 0, 0}, covered, length, staging, ahead);
    return last;
  }

  index by_cells(const cell_reader<Real>& in, const cell_writer<Real>& out,
                 const cell_run<Real>& within, const interval& cells,
                 packet<Real>* workspace) const {
    const interval tile = x_.tile(cells, segment_ * width), reads = x_.reads(tile);
    const Real* const row =
        in.row({reads.first, 0, 0}, reads.size(), reinterpret_cast<Real*>(workspace + data_));
    lookahead none;
    weigh<Real, Real>(x_, within, tile, {row, reads.first}, out.at({tile.first, 0, 0}),
                      {reinterpret_cast<Real*>(workspace + scratch_), none});
    return tile.last;
  }

  axis_weights<Real> x_;
  index segment_ = 36 * 64 / register_bytes;  ///< cells in one lane of a tile
  index data_ = 0;
  index scratch_ = 0;
  index packets_ = 0;
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
