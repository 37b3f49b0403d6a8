// Applies an axis's weights to one line of cells, or to as many lines as a packet has lanes.
#pragma once

#include "psiac/filtering/detail/sweeps/axis_weights.hpp"
#include "psiac/simd/detail/products.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// Coefficients, cell after cell, from cell `origin` on.
template <class Value>
requires std::is_object_v<Value>
struct line {
  const Value* data;
  index origin;
};

/// What a sweep works with. `scratch` holds as much as the sweep reads.
template <class Value>
requires std::is_object_v<Value>
struct sweep_tools {
  Value* scratch;
  lookahead& ahead;
};

/// The kernel's coefficients combine whole cells of `per_cell` values, `count` times over.
template <real_scalar Real, scalar_or_packet<Real> Value>
void combine(const axis_weights<Real>& along, const Value* in, index per_cell, index count,
             const strided<Value>& out, lookahead& ahead) {
  const index taps = std::ssize(along.taps);
  if constexpr (is_vectorised<Real>) {
    if (taps % 2 == 1 && taps > 1 && taps / 2 <= max_half_window) {
      return with_constant<max_half_window>(taps / 2, [&](auto half) {
        slide<half(), Real, Value>(along.taps.data(), in, per_cell, count, out);
      });
    }
  }
  for (index m = 0; m < per_cell; ++m) {
    multiply_all<1, Real, Value>(along.taps.data(), 1, {in + m, per_cell, per_cell}, taps,
                                 out.from(0, m), count, ahead);
  }
}

/// A single B-spline's convolution, at the points of `count` cells.
template <real_scalar Real, scalar_or_packet<Real> Value>
void spread(const axis_weights<Real>& along, const Value* in, index count,
            const strided<Value>& out, lookahead& ahead) {
  if (along.mirrored) {
    for (index point = 0; point < along.mirrored->half(); point += max_point_pairs<Real>) {
      with_constant<max_point_pairs<Real>>(along.mirrored->half() - point, [&](auto rows) {
        multiply_mirrored<rows(), Real, Value>(*along.mirrored, point, {in, along.modes, 1}, out,
                                               count, ahead);
      });
    }
    return;
  }
  for (const point_batch& batch : along.batches) {
    const Value* const first =
        in + (batch.first_cell - along.convolution_reads.first) * along.modes;
    with_constant<max_rows<Real>>(batch.count, [&](auto rows) {
      multiply_all<rows(), Real, Value>(&along.point_weights[batch.first], along.points,
                                        {first, along.modes, 1}, along.terms,
                                        out.from(0, batch.first), count, ahead);
    });
  }
}

/// The kernel as its two factors. At d = 3 and 6 points they take 136 multiply-adds a cell in place
/// of 264, and 76 if the points are mirrored. `out` is (cell, point).
template <real_scalar Real, scalar_or_packet<Real> Value>
void convolve(const axis_weights<Real>& along, const interval& cells, const line<Value>& in,
              const strided<Value>& out, const sweep_tools<Value>& tools) {
  const Value* const read =
      in.data + (cells.first + along.convolution_reads.first - in.origin) * along.modes;
  const index taps = std::ssize(along.taps);
  // The factors commute, so cells are combined where they hold fewer values.
  if (2 * along.points <= along.modes) {
    spread<Real, Value>(along, read, cells.size() + taps - 1, {tools.scratch, along.points, 1},
                        tools.ahead);
    combine<Real, Value>(along, tools.scratch, along.points, cells.size(), out, tools.ahead);
  } else {
    combine<Real, Value>(along, read, along.modes,
                         cells.size() + along.convolution_reads.size() - taps,
                         {tools.scratch, along.modes, 1}, tools.ahead);
    spread<Real, Value>(along, tools.scratch, cells.size(), out, tools.ahead);
  }
}

/// Cells that have weights of their own.
template <real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void weigh(const axis_weights<Real>& along, const cell_run<Real>& within,
                             const interval& cells, const line<Value>& data,
                             const strided<Value>& out, const sweep_tools<Value>& tools) {
  line<Value> in = data;
  index per_cell = along.modes;
  if (within.how == method::averages) {
    const interval reads = along.reads(cells);
    multiply_all<1, Real, Value>(along.averages.data(), 1,
                                 {in.data + (reads.first - in.origin) * per_cell, per_cell, 1},
                                 per_cell, {tools.scratch, 1, 0}, reads.size(), tools.ahead);
    in = {tools.scratch, reads.first};
    per_cell = 1;
  }
  for (index cell = cells.first; cell < cells.last; ++cell) {
    const record& own = within.record_of(cell);
    const index terms = own.reads.size() * per_cell;
    const index chunk = per_cell == 1 ? terms : per_cell;
    const Real* const weights = &within.weights[own.offset];
    const Value* const read = in.data + (own.reads.first - in.origin) * per_cell;
    if constexpr (std::same_as<Value, packet<Real>>) {
      for (index k = 0; k < terms; k += 8) tools.ahead.advance();  // at the pace of the other loops
      for (const point_batch& batch : along.batches) {
        with_constant<max_rows<Real>>(batch.count, [&](auto rows) {
          multiply_in_chunks<rows(), Real>({weights + batch.first, along.points, 1}, read, terms,
                                           chunk, out.from(cell - cells.first, batch.first));
        });
      }
    } else {
      multiply_rows_in_chunks(weights, along.points, read, terms, chunk,
                              out.from(cell - cells.first, 0));
    }
  }
}

template <real_scalar Real, scalar_or_packet<Real> Value>
void sweep(const axis_weights<Real>& along, const interval& cells, const line<Value>& in,
           const strided<Value>& out, const sweep_tools<Value>& tools) {
  along.for_each_run(cells, [&](const cell_run<Real>& each, const interval& part) {
    const strided<Value> part_out = out.from(part.first - cells.first, 0);
    if (each.how == method::convolution) {
      convolve(along, part, in, part_out, tools);
    } else {
      weigh(along, each, part, in, part_out, tools);
    }
  });
}

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
