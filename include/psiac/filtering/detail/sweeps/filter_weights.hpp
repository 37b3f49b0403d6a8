// The paper's filter as runs of cells for the sweeps.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/filtering/detail/sweeps/axis_weights.hpp"
#include "psiac/filtering/detail/weights/axis.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// The uniform interior as two factors: the kernel's coefficients, and one B-spline's convolution.
template <real_scalar Real>
shared_weights<Real> interior_weights(const axis<Real>& along,
                                      const std::vector<wide_t<Real>>& places, int order) {
  using wide = wide_t<Real>;
  const filter_tables<Real>& tables = along.tables();
  const index reach = (tables.kernel_width() + 1) / 2;
  shared_weights<Real> shared{{-reach, reach + 1}, convert_all<Real>(tables.coefficients), order};
  for (const wide& xi : places) {
    const auto [first, t] = convolution_branch_at(tables.kernel_width(), xi);
    shared.points.push_back(
        stencil_from(first, along.modes(),
                     product(tables.one_spline,
                             monomials(tables.one_spline.columns, t, order, along.branch_rate()))));
  }
  return shared;
}

template <real_scalar Real>
axis_weights<Real> filter_weights(const axis<Real>& along, const interval& cells,
                                  const std::vector<wide_t<Real>>& places, int order) {
  using wide = wide_t<Real>;
  axis_weights<Real> weights(along.modes(), interior_weights(along, places, order));
  weights.averages = convert_all<Real>(along.averages());
  const auto add_each = [&](const interval& part) {
    for (index cell = part.first; cell < part.last; ++cell) {
      std::vector<stencil<Real>> stencils;
      for (const wide& xi : places) {
        if (auto found = along.weights_of_averages({cell, xi}, order)) stencils.push_back(*found);
      }
      const bool has_averages = stencils.size() == places.size();
      if (!has_averages) {
        stencils.clear();
        for (const wide& xi : places) stencils.push_back(along.weights({cell, xi}, order));
      }
      weights.extend_runs(cell, has_averages ? method::averages : method::dense);
      weights.add_record(cell, stencils);
    }
  };
  const auto add_averages = [&](const interval& part) {
    weights.add_run(part, method::averages);
    for (index cell = part.first; cell < part.last; ++cell) {
      const window_blend<Real> windows = along.windows(cell);
      std::vector<stencil<working_t<Real>>> stencils;
      for (const wide& xi : places) stencils.push_back(windows.weights(xi, order));
      weights.add_record(cell, stencils);
    }
  };
  for (index cell = cells.first; !places.empty() && cell < cells.last;) {
    const interval piece = overlap(along.extent_near(cell), cells);
    interval inner = along.is_scaled() ? interval{} : overlap(along.interior_near(cell), piece);
    if (inner.size() <= 0) inner = {piece.last, piece.last};
    add_each({piece.first, inner.first});
    if (along.is_uniform()) {
      weights.add_run(inner, method::convolution);
    } else {
      add_averages(inner);
    }
    add_each({inner.last, piece.last});
    cell = piece.last;
  }
  return weights;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
