// Evaluates a cell's polynomial where its neighbours will compare it with theirs: where the cells
// meet, and at their centres.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>

#include "psiac/patches/detail/field.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// The packets of a row of points: the samples, the contacts, the neighbours' centres and the own.
template <std::floating_point Real>
index forecast_length(index packets, index neighbours) {
  return packets + packets_for<Real>(2 * neighbours + 1);
}

template <std::floating_point Real>
index forecast_scratch(const ladder<Real>& steps) {
  const level<Real>& cells = steps.levels[0];
  const index length = forecast_length<Real>(cells.most_packets(), cells.neighbours.longest());
  return (max_axes + 1) * length +
         cell_basis<Real>::scratch(std::ssize(steps.cells.terms), length, 0);
}

template <std::floating_point Real>
void forecast(const field<Real>& u, index cell, arena<Real> room) {
  const level<Real>& cells = u.steps.levels[0];
  const node_rule<Real> rule = cells.rule(cell);
  const std::span<const id> neighbours = cells.neighbours[cell];
  const index first = cells.neighbours.start(cell), count = std::ssize(neighbours);
  const index length = forecast_length<Real>(rule.packets, count);
  const rows<Real> points = room.take(max_axes, length);
  for (int a = 0; a < rule.dimension; ++a) {
    std::copy_n(&rule.points(a, 0), rule.packets, &points(a, 0));
    points(a, length - 1) = packet<Real>{};
  }
  for (index i = 0; i < count; ++i) {
    const vector3<Real> way = cells.way(cells.extents[cell].centre, neighbours[i]);
    for (int a = 0; a < max_axes; ++a) {
      Real* const row = reals<Real>(&points(a, rule.packets));
      row[i] = u.steps.contacts[first + i].share * way[a];
      row[count + i] = way[a];
    }
  }

  // What a polynomial leaves of zero at the other points is its value there, negated.
  const Real mean = u.moments(0)(cell, 0);
  packet<Real>* const rest = room.take(length);
  for (index p = 0; p < length; ++p)
    rest[p] = p < rule.packets ? mean - u.data(cell)[p] : packet<Real>{};
  const cell_table<Real>& table = u.steps.cells;
  cell_basis<Real> basis(rule, std::ssize(table.terms), length, 0, room);
  const auto explain = [&](int degree) {
    const index known = basis.size();
    basis.add_terms(table.terms_to(rule.dimension, degree), {points.data, length, 1});
    basis.remove_from(rest, known);
  };
  explain(table.entries[cell].degree);
  // On boxes and curved cells, the data hold much of the next degree too.
  if (rule.peak([&](index p) { return rest[p]; }) > 64 * u.rounding(cell)) {
    explain(table.entries[cell].degree + 1);
  }

  const Real* const values = reals<Real>(rest + rule.packets);
  for (index i = 0; i < count; ++i) {
    u.traces()[first + i] = mean + values[i];
    u.forecasts()[first + i] = mean + values[count + i];
  }
  u.centres()[cell] = mean + values[2 * count];
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
