// What the stages of one call keep of one component: views into memory that is set aside before.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "psiac/patches/detail/ladder.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// The error that rounding alone gives a number, and never so small that its fractions underflow.
template <std::floating_point Real>
Real rounding_of(Real value, Real epsilon) {
  using limits = std::numeric_limits<Real>;
  return epsilon * std::abs(value) + (limits::min)() / limits::epsilon();
}

/// A node's error bar η, the root mean square of DG's error there.
template <std::floating_point Real>
struct error_bar {
  static constexpr index width = 2;

  Real size;
  Real logarithm;
};

/// Integrals over a cell or a region, by which conservation is restored.
template <std::floating_point Real>
struct balance {
  static constexpr index width = 5;

  Real missing;
  Real modest[2];  ///< the room to move down, and up, by as much as the filter has moved the data
  Real utmost[2];  ///< the room down to the lower bound, and up to the upper
};

/// Where the arrays of a field lie, counted in numbers.
template <std::floating_point Real>
struct field_layout {
  index size = lanes<Real>;  ///< never zero, so that a rank without cells has addresses too
  index data, forecasts, traces, errors, centres, wishes, cell_balances, region_balances;
  std::vector<index> moments, bars;  ///< by level
  std::vector<index> fits;           ///< by rung

  explicit field_layout(const ladder<Real>& steps) {
    const auto take = [&](index count) {
      return std::exchange(size, size + packets_for<Real>(count) * lanes<Real>);
    };
    const level<Real>& cells = steps.levels[0];
    const index balances = steps.method.kept.conserve ? balance<Real>::width : 0;
    data = take(steps.cells.packets * lanes<Real>);
    forecasts = take(cells.neighbours.start(cells.own));
    traces = take(cells.neighbours.items());
    errors = take(cells.own);
    centres = take(cells.nodes());
    cell_balances = take(cells.own * balances);
    region_balances = take(std::ssize(steps.cells.regions) * balances);
    index most_nodes = 0;
    for (const level<Real>& nodes : steps.levels) {
      most_nodes = (std::max)(most_nodes, nodes.nodes());
      moments.push_back(take(nodes.nodes() * nodes.moments));
      bars.push_back(take(nodes.nodes() * error_bar<Real>::width));
    }
    wishes = take(most_nodes);
    for (const rung<Real>& step : steps.rungs) {
      fits.push_back(take(std::ssize(step.patches) * step.record_width));
    }
  }
};

template <std::floating_point Real>
struct field {
  const ladder<Real>& steps;
  const field_layout<Real>& layout;
  Real* memory;

  /// At a cell's weighted samples. Spare lanes repeat the first.
  [[nodiscard]] packet<Real>* data(index cell) const {
    return as<packet<Real>>(layout.data) + steps.cells.entries[cell].first_packet;
  }

  /// The error that rounding has given them.
  [[nodiscard]] Real rounding(index cell) const {
    const Real peak = steps.levels[0].rule(cell).peak([&](index p) { return data(cell)[p]; });
    return rounding_of(peak, steps.cells.epsilon);
  }

  /// For each entry of the lists of neighbours, the cell's value at the neighbour's centre.
  [[nodiscard]] Real* forecasts() const { return memory + layout.forecasts; }

  /// The same at their contact.
  [[nodiscard]] Real* traces() const { return memory + layout.traces; }

  /// DG's error in each cell, as the data alone show it.
  [[nodiscard]] Real* errors() const { return memory + layout.errors; }

  /// Whether each of its nodes has use for the rung at hand.
  [[nodiscard]] Real* wishes() const { return memory + layout.wishes; }

  /// Each cell's value at its own centre.
  [[nodiscard]] Real* centres() const { return memory + layout.centres; }

  /// As (node, moment).
  [[nodiscard]] strided<Real> moments(index level) const {
    return {memory + layout.moments[level], steps.levels[level].moments, 1};
  }

  [[nodiscard]] error_bar<Real>* bars(index level) const {
    return as<error_bar<Real>>(layout.bars[level]);
  }

  [[nodiscard]] fit_record<Real>& fit(index rung, index patch) const {
    return *as<fit_record<Real>>(layout.fits[rung] + patch * steps.rungs[rung].record_width);
  }

  [[nodiscard]] balance<Real>* cell_balances() const {
    return as<balance<Real>>(layout.cell_balances);
  }

  [[nodiscard]] balance<Real>* region_balances() const {
    return as<balance<Real>>(layout.region_balances);
  }

 private:
  template <class Record>
  requires std::is_trivially_copyable_v<Record>
  [[nodiscard]] Record* as(index start) const { return reinterpret_cast<Record*>(memory + start); }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
