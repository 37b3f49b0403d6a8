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
void combine(const axis_weights<Real>& plan, const Value* in, index per_cell, index count,
             const strided<Value>& out, lookahead& ahead) {
  const index taps = std::ssize(plan.coefficients);
  if constexpr (is_vectorised<Real>) {
    if (taps % 2 == 1 && taps > 1 && taps / 2 <= max_half_window) {
      return with_constant<max_half_window>(taps / 2, [&](auto half) {
        slide<half(), Real, Value>(plan.coefficients.data(), in, per_cell, count, out);
      });
    }
  }
  for (index m = 0; m < per_cell; ++m) {
    multiply_all<1, Real, Value>(plan.coefficients.data(), 1, {in + m, per_cell, per_cell}, taps,
                                 out.from(0, m), count, ahead);
  }
}

/// A single B-spline's convolution, at the points of `count` cells.
template <real_scalar Real, scalar_or_packet<Real> Value>
void spread(const axis_weights<Real>& plan, const Value* in, index count, const strided<Value>& out,
            lookahead& ahead) {
  if (plan.mirrored) {
    for (index point = 0; point < plan.mirrored->half(); point += max_point_pairs<Real>) {
      with_constant<max_point_pairs<Real>>(plan.mirrored->half() - point, [&](auto rows) {
        multiply_mirrored<rows(), Real, Value>(*plan.mirrored, point, {in, plan.modes, 1}, out,
                                               count, ahead);
      });
    }
    return;
  }
  for (const point_block& block : plan.blocks) {
    const Value* const first = in + (block.first_cell - plan.convolution_reads.first) * plan.modes;
    with_constant<max_rows<Real>>(block.count, [&](auto rows) {
      multiply_all<rows(), Real, Value>(&plan.one_spline[block.first], plan.points,
                                        {first, plan.modes, 1}, plan.terms,
                                        out.from(0, block.first), count, ahead);
    });
  }
}

/// The kernel as its two factors. At d = 3 and 6 points they take 136 multiply-adds a cell in place
/// of 264, and 76 if the points are mirrored. `out` is (cell, point).
template <real_scalar Real, scalar_or_packet<Real> Value>
void convolve(const axis_weights<Real>& plan, const interval& cells, const line<Value>& in,
              const strided<Value>& out, const sweep_tools<Value>& tools) {
  const Value* const read =
      in.data + (cells.first + plan.convolution_reads.first - in.origin) * plan.modes;
  const index taps = std::ssize(plan.coefficients);
  // The factors commute, so cells are combined where they hold fewer values.
  if (2 * plan.points <= plan.modes) {
    spread<Real, Value>(plan, read, cells.size() + taps - 1, {tools.scratch, plan.points, 1},
                        tools.ahead);
    combine<Real, Value>(plan, tools.scratch, plan.points, cells.size(), out, tools.ahead);
  } else {
    combine<Real, Value>(plan, read, plan.modes,
                         cells.size() + plan.convolution_reads.size() - taps,
                         {tools.scratch, plan.modes, 1}, tools.ahead);
    spread<Real, Value>(plan, tools.scratch, cells.size(), out, tools.ahead);
  }
}

/// Cells that have weights of their own.
template <real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void weigh(const axis_weights<Real>& plan, const cell_run<Real>& within,
                             const interval& cells, const line<Value>& data,
                             const strided<Value>& out, const sweep_tools<Value>& tools) {
  line<Value> in = data;
  index per_cell = plan.modes;
  if (within.how == method::averages) {
    const interval reads = plan.reads(cells);
    multiply_all<1, Real, Value>(plan.averages.data(), 1,
                                 {in.data + (reads.first - in.origin) * per_cell, per_cell, 1},
                                 per_cell, {tools.scratch, 1, 0}, reads.size(), tools.ahead);
    in = {tools.scratch, reads.first};
    per_cell = 1;
  }
  for (index cell = cells.first; cell < cells.last; ++cell) {
    const record& own = within.record_of(cell);
    const index terms = own.reads.size() * per_cell;
    const index group = per_cell == 1 ? terms : per_cell;
    const Real* const weights = &within.weights[own.offset];
    const Value* const read = in.data + (own.reads.first - in.origin) * per_cell;
    if constexpr (std::same_as<Value, packet<Real>>) {
      for (index k = 0; k < terms; k += 8) tools.ahead.advance();  // at the other kernels' pace
      for (const point_block& block : plan.blocks) {
        with_constant<max_rows<Real>>(block.count, [&](auto rows) {
          multiply_in_groups<rows(), Real>({weights + block.first, plan.points, 1}, read, terms,
                                           group, out.from(cell - cells.first, block.first));
        });
      }
    } else {
      multiply_rows_in_groups(weights, plan.points, read, terms, group,
                              out.from(cell - cells.first, 0));
    }
  }
}

template <real_scalar Real, scalar_or_packet<Real> Value>
void sweep(const axis_weights<Real>& plan, const interval& cells, const line<Value>& in,
           const strided<Value>& out, const sweep_tools<Value>& tools) {
  plan.for_each_run(cells, [&](const cell_run<Real>& each, const interval& part) {
    const strided<Value> part_out = out.from(part.first - cells.first, 0);
    if (each.how == method::convolution) {
      convolve(plan, part, in, part_out, tools);
    } else {
      weigh(plan, each, part, in, part_out, tools);
    }
  });
}

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
