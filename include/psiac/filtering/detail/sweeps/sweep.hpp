// Applies an axis's weights to parallel lines of cells. Each lane of a packet is a line of its own.
#pragma once

#include "psiac/filtering/detail/sweeps/axis_weights.hpp"
#include "psiac/simd/detail/products.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// The names of the extents of scratch arrays.
namespace by {
enum extent {
  plane,
  row,
  group,  ///< of as many cells along x as a packet has lanes
  cell,
  component,
  x_mode,
  y_mode,
  z_mode,
  x_point,
  y_point,
  value  ///< of a bundle in one cell, in the caller's order
};
}  // namespace by

/// Lines of coefficients, cell after cell, from cell `origin` on.
template <class Value>
requires std::is_object_v<Value>
struct lines {
  const Value* first;
  index origin;
  index count = 1;
  index spacing = 0;
};

template <real_scalar Real>
struct line_results {
  strided<packet<Real>> first;  ///< (cell, point)
  index spacing;
};

/// What a sweep works with. For each cell read, `scratch` holds a value for each mode or line.
template <class Value>
requires std::is_object_v<Value>
struct sweep_tools {
  Value* scratch;
  lookahead& ahead;
};

/// The taps combine whole cells of `per_cell` values, `count` times over.
template <real_scalar Real>
void combine(const axis_weights<Real>& along, const packet<Real>* in, index per_cell, index count,
             const strided<packet<Real>>& out, lookahead& ahead) {
  const index taps = std::ssize(along.taps), half = taps / 2;
  if constexpr (is_vectorised<Real>) {
    if (taps % 2 == 1 && half >= 1 && half <= max_half_window) {
      return with_constant<max_half_window>(half, [&](auto constant) {
        slide<constant(), Real>(along.taps.data(), in, per_cell, count, out, ahead);
      });
    }
  }
  for (index m = 0; m < per_cell; ++m) {
    multiply_all<1, Real, packet<Real>>(along.taps.data(), 1, {in + m, per_cell, per_cell}, taps,
                                        out.from(0, m), count, ahead);
  }
}

/// A single B-spline's convolution, at the points of `count` cells.
template <real_scalar Real>
void spread(const axis_weights<Real>& along, const packet<Real>* in, index count,
            const strided<packet<Real>>& out, lookahead& ahead) {
  if (along.mirrored) {
    return for_each_batch<max_point_pairs<Real>>(
        along.mirrored->half(), [&](index first, auto rows) {
          multiply_mirrored<rows(), Real>(*along.mirrored, first, {in, along.modes, 1}, out, count,
                                          ahead);
        });
  }
  for (const point_batch& batch : along.batches) {
    const packet<Real>* const read =
        in + (batch.first_cell - along.convolution_reads.first) * along.modes;
    for_each_batch<max_rows<Real>>(batch.count, [&](index first, auto rows) {
      multiply_all<rows(), Real, packet<Real>>(&along.point_weights[batch.first + first],
                                               along.points, {read, along.modes, 1}, along.terms,
                                               out.from(0, batch.first + first), count, ahead);
    });
  }
}

/// The kernel as its two factors, on one line. At d = 3 and 6 points they take 136 multiply-adds a
/// cell in place of 264, and 76 if the points are mirrored. `out` is (cell, point).
template <real_scalar Real>
[[gnu::noinline]] void convolve(const axis_weights<Real>& along, const interval& cells,
                                const packet<Real>* line, index origin,
                                const strided<packet<Real>>& out,
                                const sweep_tools<packet<Real>>& tools) {
  const packet<Real>* const read =
      line + (cells.first + along.convolution_reads.first - origin) * along.modes;
  const index taps = std::ssize(along.taps);
  if (!along.has_taps()) return spread(along, read, cells.size(), out, tools.ahead);
  // The factors commute, so cells are combined where they hold fewer values.
  if (2 * along.points <= along.modes) {
    spread(along, read, cells.size() + taps - 1, {tools.scratch, along.points, 1}, tools.ahead);
    combine(along, tools.scratch, along.points, cells.size(), out, tools.ahead);
  } else {
    combine(along, read, along.modes, cells.size() + along.convolution_reads.size() - taps,
            {tools.scratch, along.modes, 1}, tools.ahead);
    spread(along, tools.scratch, cells.size(), out, tools.ahead);
  }
}

/// For cells that have weights of their own: calls sum(cell, weights, (line, term), terms, chunk).
template <real_scalar Real, scalar_or_packet<Real> Value, class Sum>
requires std::invocable<Sum, index, const Real*, strided<const Value>, index, index>
[[gnu::noinline]] void weigh(const axis_weights<Real>& along, const cell_run<Real>& within,
                             const interval& cells, lines<Value> in,
                             const sweep_tools<Value>& tools, const Sum sum) {
  index per_cell = along.modes;
  if (within.how == method::averages) {
    const interval reads = along.reads(cells);
    const Value* const first = in.first + (reads.first - in.origin) * per_cell;
    for (index line = 0; line < in.count; ++line) {
      multiply_all<1, Real, Value>(
          along.averages.data(), 1, {first + line * in.spacing, per_cell, 1}, per_cell,
          {tools.scratch + line * reads.size(), 1, 0}, reads.size(), tools.ahead);
    }
    in = {tools.scratch, reads.first, in.count, reads.size()};
    per_cell = 1;
  }
  for (index cell = cells.first; cell < cells.last; ++cell) {
    const record& own = within.record_of(cell);
    const index terms = own.reads.size() * per_cell;
    sum(cell - cells.first, &within.weights[own.offset],
        strided<const Value>{in.first + (own.reads.first - in.origin) * per_cell, in.spacing, 1},
        terms, per_cell == 1 ? terms : per_cell);
  }
}

template <real_scalar Real>
[[gnu::noinline]] void sweep(const axis_weights<Real>& along, const interval& cells,
                             const lines<packet<Real>>& in, const line_results<Real>& out,
                             const sweep_tools<packet<Real>>& tools) {
  along.for_each_run(cells, [&](const cell_run<Real>& each, const interval& part) {
    const strided<packet<Real>> first = out.first.from(part.first - cells.first, 0);
    if (each.how == method::convolution) {
      for (index line = 0; line < in.count; ++line) {
        convolve(along, part, in.first + line * in.spacing, in.origin,
                 {first.data + line * out.spacing, first.first, first.second}, tools);
      }
      return;
    }
    weigh(along, each, part, in, tools,
          [&](index cell, const Real* weights, const strided<const packet<Real>>& read, index terms,
              index chunk) {
            tools.ahead.advance(in.count * terms * along.points);
            for_each_batch<max_chunked_rows<Real>>(along.points, [&](index point, auto rows) {
              multiply_in_chunks<rows(), Real>(weights + point, along.points, read, terms, chunk,
                                               {&first(cell, point), out.spacing, first.second},
                                               in.count);
            });
          });
  });
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
