// The L2 norm of filtered minus DG in each cell.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/changes.hpp"

namespace psiac::detail {

template <floating_scalar Real, std::size_t D, class Axis>
requires requires(const Axis& along) { along.mesh(); }
std::vector<Real> change_norms(const std::vector<Axis>& axes, const cell_changes<Real, D>& changes,
                               const plan_engine<Real>& engine, const field<Real>& data) {
  using std::sqrt;
  std::vector<Real> norms = zeros<Real>(engine.shape().cells());
  const cell_array<Real> norm_of{all_cells(axes), 1, norms.data()};
  tensor_map<Real> mean(changes.weights(), D);
  changes.for_each(engine, data, [&](const cell_array<Real>& part_of_domain) {
    for_each_cell(part_of_domain.cells, [&](const cell_number& cell) {
      Real *const change = part_of_domain[cell], square(0);
      for (index i = 0; i < part_of_domain.values; ++i) change[i] *= change[i];
      for (index part = 0; part < data.parts; ++part) square += mean(change + part, data.parts)[0];
      for (std::size_t a = 0; a < D; ++a) square *= axes[a].mesh().width(cell[a]);
      *norm_of[cell] = sqrt(square);
    });
  });
  return norms;
}

}  // namespace psiac::detail
