// The inner-product matrix G, first for the powers of t = 2ξ − 1 in each cell. Row (d + 1)·i + a
// belongs to t^a in cell i, and column j to the kernel's j-th B-spline, reflected onto the data.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/dg/detail/basis_tables.hpp"
#include "psiac/splines/detail/spans.hpp"
#include "psiac/symbolic/prototype.hpp"

namespace psiac::detail {

/// Integrates the B-splines over every part of a cell between two knots.
template <number T>
constexpr table<T> general_inner_products(const prototype<T>& kernel, index modes) {
  const spline_set<T> splines = reflected(kernel.splines, kernel.lambda);
  const std::vector<T>& knots = splines.knots();
  const std::vector<T>& breaks = kernel.breaks;
  const index cells = std::ssize(breaks) - 1, size = splines.size(), order = splines.degree() + 1;
  auto g = zero_table<T>(cells * modes, size);
  for (index cell = 0, m = 0; cell < cells && m + 1 < std::ssize(knots);) {
    const T &from = (std::max)(breaks[cell], knots[m]),
            &to = (std::min)(breaks[cell + 1], knots[m + 1]);
    if (from < to) {
      const T radius = (breaks[cell + 1] - breaks[cell]) / T(2), center = breaks[cell] + radius;
      const table<T> on_span = splines_on_span(splines, m, center, radius);
      const std::vector<T> integrals = power_integrals(
          order + modes - 1, T((from - center) / radius), T((to - center) / radius));
      for (index j = 0; j < size; ++j) {
        const index row = m - splines.indices()[j];
        if (row < 0 || row >= order) continue;
        for (index a = 0; a < modes; ++a) {
          g[cell * modes + a][size - 1 - j] +=
              radius * moment(on_span[row], order, a, integrals.data());
        }
      }
    }
    ++(knots[m + 1] < breaks[cell + 1] ? m : cell);
  }
  return g;
}

/// Whether the B-splines are constant, one to each cell.
template <number T>
constexpr bool is_cell_averages(const prototype<T>& kernel) {
  return kernel.splines.degree() == 0 && kernel.splines.size() + 1 == std::ssize(kernel.breaks) &&
         reflected(kernel.splines, kernel.lambda).knots() == kernel.breaks;
}

/// The averages of t^0 .. t^d over a cell.
template <number T>
constexpr std::vector<T> power_averages(index modes) {
  auto averages = zeros<T>(modes);
  for (index a = 0; a < modes; a += 2) averages[a] = T(1) / convert<T>(a + 1);
  return averages;
}

/// The closed form for one constant B-spline a cell: I ⊗ (the averages), with columns reversed.
template <number T>
constexpr table<T> constant_inner_products(index cells, index modes) {
  const std::vector<T> averages = power_averages<T>(modes);
  auto g = zero_table<T>(cells * modes, cells);
  for (index row = 0; row < g.rows; ++row) g[row][cells - 1 - row / modes] = averages[row % modes];
  return g;
}

template <number T>
constexpr table<T> inner_products(const prototype<T>& kernel, index modes) {
  if (is_cell_averages(kernel)) return constant_inner_products<T>(kernel.splines.size(), modes);
  return general_inner_products(kernel, modes);
}

enum side { left_side, right_side };

/// A left end's rows, for the basis and either end. The right end's data runs the other way: its
/// cells are reversed, and t is −t.
template <number T, number_range Storage>
constexpr table<T> end_rows(const table<T, Storage>& by_power, table<T> basis, side at) {
  if (at == left_side) return in_basis(basis, by_power);
  const index modes = basis.rows, cell = modes * by_power.columns;
  for (index b = 0; b < modes; ++b) {
    for (index a = 1; a < modes; a += 2) basis[b][a] = -basis[b][a];
  }
  table<T> rows = in_basis(basis, by_power);
  for (T *first = rows[0], *last = rows[rows.rows - modes]; first < last;
       first += cell, last -= cell) {
    std::swap_ranges(first, first + cell, last);
  }
  return rows;
}

}  // namespace psiac::detail
