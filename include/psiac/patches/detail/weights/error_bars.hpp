// An error bar η for DG in each cell, from the data alone: how well the cell's polynomial agrees
// with each neighbour's.
//
// Two polynomials differ by a few times their error where the cells meet. At the neighbour's
// centre, ξ widths away, the cell's misses smooth data by about ξ^(d+1) times its error, even where
// symmetry hides the jump. Beside a step or a kink most neighbours lie on the cell's own side, and
// η stays small. In a cell that holds one, all disagree, and η is as large as the error.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>
#include <limits>
#include <span>

#include "psiac/patches/detail/field.hpp"
#include "psiac/patches/detail/weights/trust.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// The mean of so many magnitudes, none of which counts for more than a few times a low one. So
/// more than half of them may be wild.
template <std::floating_point Real>
Real typical(const packet<Real>* row, index count) {
  // With a quarter, the neighbours along a contour of smooth data would decide on boxes.
  constexpr Real low_share = 0.4, most = 6;
  const std::span<const Real> sizes(reals<Real>(row), count);
  const Real rank = low_share * Real(count);
  Real low = std::numeric_limits<Real>::infinity(), sum = 0;
  for (index p = 0; p < packets_for<Real>(count); ++p) {  // Counting beats sorting for so few.
    packet<Real> ranks{};
    for (const Real size : sizes) ranks = size <= row[p] ? ranks + 1 : ranks;
    low = -largest_lane<Real>(
        -(ranks >= rank ? smaller(row[p], packet<Real>{} + low) : packet<Real>{} + low));
  }
  for (const Real size : sizes) sum += (std::min)(size, most * low);
  return sum / Real(count);
}

/// How much the data vary in and around a cell.
template <std::floating_point Real>
Real variation(const field<Real>& u, index cell) {
  const level<Real>& cells = u.steps.levels[0];
  Real steps = 0;
  for (const id other : cells.neighbours[cell])
    steps += std::abs(u.centres()[other] - u.centres()[cell]);
  const Real within =
      cells.rule(cell).norm([&](index p) { return u.data(cell)[p] - u.moments(0)(cell, 0); });
  return larger(steps / Real(cells.neighbours.length(cell)), within);
}

/// After all forecasts.
template <std::floating_point Real>
void judge_cell(const field<Real>& u, index cell, arena<Real> room) {
  const level<Real>& cells = u.steps.levels[0];
  // With the whole miss, the mean gain is 2% higher, and several more rough fields are harmed.
  constexpr Real of_miss = 0.6, of_jump = 0.25;
  index entry = cells.neighbours.start(cell), count = 0;
  Real* const sizes = reals<Real>(room.next);
  for (const id other : cells.neighbours[cell]) {
    const contact& between = u.steps.contacts[entry];
    const Real miss = std::abs(u.forecasts()[entry] - u.centres()[other]);
    const Real jump = std::abs(u.traces()[entry++] - u.traces()[between.mirror]);
    sizes[count] = of_miss * between.shrink * miss + of_jump * jump;
    count += sizes[count] >= 0 ? 1 : 0;  // NaN tells nothing.
  }
  // A cell alone has only its own variation to go by.
  const Real error = u.errors()[cell] =
      count > 0 ? typical<Real>(room.next, count) : variation(u, cell);
  // Averages may take a wave that is too short for a long one. The fits of it would move the data
  // by as much as they vary, which the tube must not allow. Constants vary by only 4 errors.
  const Real leeway = u.steps.cells.entries[cell].degree == 0 ? Real(1.4) : Real(0.4);
  const Real bar =
      u.rounding(cell) + smaller(leeway / Real(trust::cell_tube) * variation(u, cell), error);
  u.bars(0)[cell] = {bar, std::log(bar)};
}

/// The geometric mean of some nodes' bars, by volume: the bar of a cluster or a patch.
template <std::floating_point Real, std::copyable Item, std::invocable<Item> NodeOf>
error_bar<Real> pooled_bar(const field<Real>& u, index level, std::span<const Item> items,
                           NodeOf node_of) {
  Real sum = 0, volume = 0;
  for (const Item& item : items) {
    const id node = std::invoke(node_of, item);
    volume += u.steps.levels[level].extents[node].volume;
    sum += u.steps.levels[level].extents[node].volume * u.bars(level)[node].logarithm;
  }
  return {std::exp(sum / volume), sum / volume};
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
