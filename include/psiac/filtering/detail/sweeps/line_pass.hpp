// A plan on a 1D mesh. In the uniform interior each lane takes its own segment of the mesh, so
// every lane is busy whatever the degree and the number of points.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/arrays/bundle.hpp"
#include "psiac/filtering/detail/arrays/cell_io.hpp"
#include "psiac/filtering/detail/sweeps/sweep.hpp"
#include "psiac/simd/detail/scratch_array.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
class line_pass {
 public:
  static constexpr bool reads_stale_lanes = false;

  line_pass(std::vector<axis_weights<Real>> axes, const box& /*cells*/, const bundle& together = {})
      : x_(std::move(axes[0])),
        bundle_(together),
        segment_(segment_cells()),
        scratch_(layout_, {x_.capacity(segment_), bundle_.count * (std::max)(x_.modes, x_.points)}),
        lines_(layout_, {padded(bundle_.count), x_.capacity(segment_), x_.modes}),
        results_(bundle_.count == 1 && x_.has_taps() ? lines_.place() : layout_.packets) {
    if (bundle_.count == 1) return;
    places_.resize(x_.capacity(segment_) * bundle_.count * x_.modes);
    for (index cell = 0; cell < x_.capacity(segment_); ++cell) {
      index* const own = &places_[cell * bundle_.count * x_.modes];
      for (index c = 0; c < bundle_.count; ++c) {
        for (index m = 0; m < x_.modes; ++m) {
          own[bundle_.place(c, m, x_.modes)] = lines_.place(c, cell, m);
        }
      }
    }
  }

  [[nodiscard]] index workspace_packets() const {
    return (std::max)(layout_.packets, results_ + segment_ * bundle_.count * x_.points);
  }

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
  /// A tile's input and scratch, each of this size, share a level-1 cache.
  static constexpr index tile_packets = 14 * 1024 / register_bytes;
  /// Larger cells would shorten a segment until it reads mostly its neighbours' cells.
  static constexpr index largest_cached_cell = 6;
  static constexpr index shortest_segment = 12;
  /// A bundle's tile outgrows that cache anyway, so it can read fewer of its neighbours' cells.
  static constexpr index bundle_segment = 64;
  /// The products take this many cells at a time.
  static constexpr index segment_step = 4;

  /// What suits the cache, or less if one component's workspace then fits the stack.
  [[nodiscard]] index segment_cells() const {
    if (bundle_.count > 1) return bundle_segment;
    const index values = (std::max)(x_.modes, x_.points);
    const index cached = tile_packets / (std::min)(values, largest_cached_cell);
    const index on_stack = workspace_pool<Real>::stack_packets / (2 * values) - x_.capacity(1);
    return (std::max)((std::min)(cached, on_stack), shortest_segment) / segment_step * segment_step;
  }

  /// Filters the first tile of `cells` and returns its end. Where the cells run out, lanes overlap.
  index by_lanes(const cell_reader<Real>& in, const cell_writer<Real>& out, const interval& cells,
                 packet<Real>* workspace) const {
    Real* const staging = reinterpret_cast<Real*>(scratch_.at(workspace));
    const interval& reach = x_.convolution_reads;
    const index length = (std::min)(segment_, packets_for<Real>(cells.size()));
    const index covered = (std::min)(cells.size(), lanes<Real> * length),
                last = cells.first + covered;
    const Real* const tile =
        in.row({cells.first + reach.first, 0, 0}, covered + reach.size() - 1, staging);
    lane_rows<const Real> rows{};
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      rows[lane] = tile + (std::min)(lane * length, covered - length) * in.shape.tensor;
    }
    lookahead ahead;
    if (is_worth_prefetching(in, out)) {
      const interval next{last, last + lanes<Real> * length};
      const interval unread{next.first + reach.last - 1, next.last + reach.last - 1};
      ahead.expect(in.memory({{unread, {0, 1}, {0, 1}}}), out.memory({{next, {0, 1}, {0, 1}}}));
    }
    const index count = (length + reach.size() - 1) * in.shape.tensor;
    if (bundle_.count == 1) {
      load_lanes<Real>(rows, count, consecutive<Real>{lines_.at(workspace)}, ahead);
    } else {
      load_lanes<Real>(rows, count, scattered<Real>{workspace, places_.data()}, ahead);
    }
    packet<Real>* const results = workspace + results_;
    for (index c = 0; c < bundle_.count; ++c) {
      convolve(x_, {0, length}, lines_.at(workspace, c), reach.first,
               {results + bundle_.place(c, 0, x_.points), out.values, bundle_.step()},
               {scratch_.at(workspace), ahead});
    }
    out.write(results, {cells.first, 0, 0}, covered, length, staging, ahead);
    return last;
  }

  /// The same for cells with weights of their own, whose points then fill the lanes.
  index by_cells(const cell_reader<Real>& in, const cell_writer<Real>& out,
                 const cell_run<Real>& within, const interval& cells,
                 packet<Real>* workspace) const {
    const interval tile = x_.tile(cells, segment_ * lanes<Real>), reads = x_.reads(tile);
    Real* const scratch = reinterpret_cast<Real*>(scratch_.at(workspace));
    const Real* const row =
        in.row({reads.first, 0, 0}, reads.size(), reinterpret_cast<Real*>(lines_.at(workspace)));
    const strided<Real> to = out.at({tile.first, 0, 0});
    lookahead none;
    for (index c = 0; c < bundle_.count; ++c) {
      const strided<Real> results{&to(0, bundle_.place(c, 0, x_.points)), to.first,
                                  to.second * bundle_.step()};
      const Real* const line =
          bundle_.count == 1 ? row : component(row, c, reads.size(), scratch + reads.size());
      weigh<Real, Real>(x_, within, tile, {line, reads.first}, {scratch, none},
                        [&](index cell, const Real* weights, const strided<const Real>& read,
                            index terms, index chunk) {
                          multiply_rows_in_chunks(weights, x_.points, read.data, terms, chunk,
                                                  results.from(cell, 0));
                        });
    }
    return tile.last;
  }

  /// Copies one component out of `cells` cells of the bundle.
  const Real* component(const Real* row, index c, index cells, Real* to) const {
    const strided<const Real> from{row + bundle_.place(c, 0, x_.modes), bundle_.count * x_.modes,
                                   bundle_.step()};
    const strided<Real> copy{to, x_.modes, 1};
    for (index m = 0; m < x_.modes; ++m) {
      for (index cell = 0; cell < cells; ++cell) copy(cell, m) = from(cell, m);
    }
    return to;
  }

  axis_weights<Real> x_;
  bundle bundle_;
  index segment_;  ///< cells in one lane of a tile
  workspace_layout layout_;
  /// For the sweep, and before and after it for cells that cannot be read or written in place.
  scratch_array<by::cell, by::value> scratch_;
  scratch_array<by::component, by::cell, by::x_mode> lines_;
  index results_;  ///< their offset. They overwrite a single line that has passed through scratch.
  std::vector<index> places_;  ///< of a bundle's values in the workspace
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
