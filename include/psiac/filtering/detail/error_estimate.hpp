// The L2 norm of filtered minus DG in each cell.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/changes.hpp"

namespace psiac::detail {

template <class Axis>
requires requires(const Axis& along) { along.mesh(); }
auto cell_volume(const std::vector<Axis>& axes, const cell_number& cell) {
  auto product = axes[0].mesh().width(cell[0]);
  for (std::size_t a = 1; a < axes.size(); ++a) product *= axes[a].mesh().width(cell[a]);
  return product;
}

/// As [cell][component].
template <floating_scalar Real, std::size_t D, class Axis>
requires requires(const Axis& along) { along.mesh(); }
std::vector<Real> change_norms(const std::vector<Axis>& axes, const cell_changes<Real, D>& changes,
                               const plan_engine<Real>& engine, const plan_arrays<Real>& arrays) {
  using std::sqrt;
  const plan_shape& shape = engine.shape();
  std::vector<Real> norms = zeros<Real>(shape.cells() * shape.system.count);
  const cell_array<Real> norms_of{shape.neighbourhood.own, shape.system.count, norms.data()};
  tensor_map<Real> mean(changes.weights(), D);
  changes.for_each(engine, arrays, [&](const cell_array<Real>& part_of_domain, index component) {
    for_each_cell(part_of_domain.cells, [&](const cell_number& cell) {
      Real *const change = part_of_domain[cell], square(0);
      for (index i = 0; i < part_of_domain.values; ++i) change[i] *= change[i];
      for (index part = 0; part < arrays.parts; ++part)
        square += mean(change + part, arrays.parts)[0];
      norms_of[cell][component] = sqrt(square * cell_volume(axes, cell));
    });
  });
  return norms;
}

}  // namespace psiac::detail
