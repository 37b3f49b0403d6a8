// Applies an axis's weights to one line of cells, or to as many lines as a packet has lanes.
#pragma once

#include "psiac/filtering/detail/axis_weights.hpp"
#include "psiac/filtering/detail/kernels.hpp"

namespace psiac::detail {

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

/// First stage: the kernel's coefficients combine whole cells, `count` times over.
template <real_scalar Real, scalar_or_packet<Real> Value>
void combine(const axis_weights<Real>& plan, const Value* in, index count,
             const sweep_tools<Value>& tools) {
  const index taps = std::ssize(plan.coefficients), modes = plan.modes;
  if constexpr (lanes < Real >> 1) {
    if (taps % 2 == 1 && taps > 1 && taps / 2 <= max_half_window) {
      return with_constant<max_half_window>(taps / 2, [&](auto half) {
        slide<half(), Real, Value>(plan.coefficients.data(), in, modes, count, tools.scratch);
      });
    }
  }
  multiply_all<1, Real, Value>(plan.coefficients.data(), 1, {in, 1, modes}, taps,
                               {tools.scratch, 1, 0}, count * modes, tools.ahead);
}

/// After `combine`, what is left is a convolution with a single B-spline. At d = 3 and 6 points the
/// two take 136 multiply-adds a cell in place of 264, and 76 if the points are mirrored.
/// `out` is (cell, point).
template <real_scalar Real, scalar_or_packet<Real> Value>
void convolve(const axis_weights<Real>& plan, const interval& cells, const line<Value>& in,
              const strided<Value>& out, const sweep_tools<Value>& tools) {
  const index modes = plan.modes, first = plan.convolution_reads.first;
  combine(plan, in.data + (cells.first + first - in.origin) * modes,
          cells.size() + plan.convolution_reads.size() - std::ssize(plan.coefficients), tools);
  if (plan.mirrored) {
    for (index point = 0; point < plan.mirrored->half(); point += max_point_pairs<Real>) {
      with_constant<max_point_pairs<Real>>(plan.mirrored->half() - point, [&](auto rows) {
        multiply_mirrored<rows(), Real, Value>(*plan.mirrored, point, {tools.scratch, modes, 1},
                                               out, cells.size(), tools.ahead);
      });
    }
    return;
  }
  for (const point_block& block : plan.blocks) {
    with_constant<max_rows<Real>>(block.count, [&](auto rows) {
      multiply_all<rows(), Real, Value>(
          &plan.one_spline[block.first], plan.points,
          {tools.scratch + (block.first_cell - first) * modes, modes, 1}, plan.terms,
          out.from(0, block.first), cells.size(), tools.ahead);
    });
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
    for (index k = 0; k < terms; k += 8) tools.ahead.advance();
    for (const point_block& block : plan.blocks) {
      with_constant<max_rows<Real>>(block.count, [&](auto rows) {
        multiply_in_groups<rows(), Real, Value>(
            {&within.weights[own.offset + block.first], plan.points, 1},
            in.data + (own.reads.first - in.origin) * per_cell, terms,
            per_cell == 1 ? terms : per_cell, out.from(cell - cells.first, block.first));
      });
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

}  // namespace psiac::detail
