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

/// The kernel's coefficients combine whole cells first; what is left is a convolution with a single
/// B-spline. At d = 3 and 6 points that takes 148 multiply-adds a cell in place of 264.
/// `out` is (cell, point), and `scratch` holds as much as is read.
template <real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void convolve(const axis_weights<Real>& plan, const interval& cells,
                                line<Value> in, strided<Value> out, Value* scratch) {
  const index modes = plan.modes, points = plan.points, splines = std::ssize(plan.coefficients);
  const index first = plan.convolution_reads.first, terms = std::ssize(plan.one_spline) / points;
  const index combined = cells.size() + plan.convolution_reads.size() - splines;
  multiply_all<1, 8, Real, Value>({plan.coefficients.data(), 1, 0},
                                  {in.data + (cells.first + first - in.origin) * modes, 1, modes},
                                  splines, {scratch, 1, 0}, combined * modes);
  for (const point_block& block : plan.blocks) {
    with_rows<max_rows<Real>>(block.count, [&](auto rows) {
      multiply_all<rows(), 4, Real, Value>({&plan.one_spline[block.first], points, 1},
                                           {scratch + (block.first_cell - first) * modes, modes, 1},
                                           terms, out.from(0, block.first), cells.size());
    });
  }
}

/// Cells that have weights of their own.
template <real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void weigh(const axis_weights<Real>& plan, const run& within,
                             const interval& cells, line<Value> in, strided<Value> out,
                             Value* scratch) {
  index per_cell = plan.modes;
  if (within.how == method::averages) {
    const interval reads = plan.reads(cells);
    multiply_all<1, 4, Real, Value>({plan.averages.data(), 1, 0},
                                    {in.data + (reads.first - in.origin) * per_cell, per_cell, 1},
                                    per_cell, {scratch, 1, 0}, reads.size());
    in = {scratch, reads.first};
    per_cell = 1;
  }
  for (index cell = cells.first; cell < cells.last; ++cell) {
    const record& own = plan.record_of(within, cell);
    const index terms = own.reads.size() * per_cell;
    for (const point_block& block : plan.blocks) {
      with_rows<max_rows<Real>>(block.count, [&](auto rows) {
        multiply_in_groups<rows(), Real, Value>(
            {&plan.own_weights[own.offset + block.first], plan.points, 1},
            in.data + (own.reads.first - in.origin) * per_cell, terms,
            per_cell == 1 ? terms : per_cell, out.from(cell - cells.first, block.first));
      });
    }
  }
}

template <real_scalar Real, scalar_or_packet<Real> Value>
void sweep(const axis_weights<Real>& plan, const interval& cells, line<Value> in,
           strided<Value> out, Value* scratch) {
  plan.for_each_run(cells, [&](const run& each, const interval& part) {
    const strided<Value> part_out = out.from(part.first - cells.first, 0);
    if (each.how == method::convolution) {
      convolve(plan, part, in, part_out, scratch);
    } else {
      weigh(plan, each, part, in, part_out, scratch);
    }
  });
}

}  // namespace psiac::detail
