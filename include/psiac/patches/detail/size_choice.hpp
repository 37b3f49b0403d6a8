// From the findings around a cell to the size that it takes.
//
// A sampled mesh has no faces, so DG's error is judged by the part of a fit F that DG's degree
// cannot hold. A fit of rough data overstates that part, and so must also be trusted. The weights
// come from sweeps over DG solutions, and over rough fields like those of tests/patches.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <limits>

#include "psiac/dg/detail/choice.hpp"
#include "psiac/patches/detail/findings.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
struct size_choice {
  const findings<Real>& around;  ///< the cell's and its witnesses'
  const patch_method& method;
  int dimension;
  bool is_exposed;
  /// For each size, a patch's cells over those of the part of the mesh that the cell lies in.
  std::array<Real, fitted_sizes.size()> shares{};

  [[nodiscard]] patch_size size() const {
    if (around.nearest(method.sizes()) == patch_size::none) return patch_size::none;
    return widest_supported(method.sizes(), [&](patch_size size, patch_size so_far) {
      return evidence<Real>{around.distance(size, so_far), around[size].doubt, around.change(size),
                            is_trusted(size) ? explained(size) : 0};
    });
  }

 private:
  /// DG's error is at most so many times the unresolved part of F. More is allowed to a fit that is
  /// sure of itself, whose change is `sure_step` times its doubt.
  [[nodiscard]] Real explained(patch_size size) const {
    constexpr Real allowance = 4, sure_allowance = 15, sure_step = 8;
    const bool is_sure = around.change(size) > sure_step * around[size].doubt;
    return (is_sure ? sure_allowance : allowance) * around[size].unresolved;
  }

  /// The signs of rough data share one budget.
  [[nodiscard]] bool is_trusted(patch_size size) const {
    if (!(around[size].unresolved > 0 && around.change(size) > 0)) return false;
    return unsure(size) + coarse(size) + inflated(size) + unconfirmed(size) <= 1;
  }

  /// The fit moves with one more degree, or its patches disagree.
  [[nodiscard]] Real unsure(patch_size size) const {
    // The fewer the axes, the fewer cells can gainsay a fit. Constants give few other signs.
    constexpr std::array<Real, max_axes> by_dimension{10, 1, 0.7};
    constexpr Real for_constants = 5, spread_weight = 1.25;
    const auto& fit = around[size];
    const Real caution = by_dimension[dimension - 1] + (method.degree == 0 ? for_constants : 0);
    // Where a fit extrapolates, its error peaks far above its mean.
    const Real peak_weight = is_exposed ? 1 : 0.25;
    return (caution * (std::max)(fit.doubt, spread_weight * fit.spread) +
            peak_weight * fit.peak_doubt) /
           fit.unresolved;
  }

  /// It changes the data by as much as their top degree holds, or moves constants off their mean.
  [[nodiscard]] Real coarse(patch_size size) const {
    constexpr Real mean_weight = 4;
    const Real change = around.change(size);
    if (method.degree == 0) return mean_weight * around[size].missed_mean / change;
    if (!(around.top() > 0)) return std::numeric_limits<Real>::infinity();
    // With more axes, a larger share of smooth data's terms lies just beyond the top degree.
    return 2 / Real(dimension) * change / around.top();
  }

  /// It finds more beyond DG's degree than another size does.
  [[nodiscard]] Real inflated(patch_size size) const {
    constexpr Real weight = Real(1) / 3;
    Real least = around[size].unresolved;
    for (const patch_size other : method.sizes())
      least = (std::min)(least, around[other].unresolved);
    return least > 0 ? weight * (around[size].unresolved / least - 1) : 1;
  }

  /// Patches that hold much of their part are nearly one patch, and agree even where they err. Then
  /// another size must agree too.
  [[nodiscard]] Real unconfirmed(patch_size size) const {
    constexpr Real unrelated = 3;
    if (method.sizes().size() == 1) return 0;
    Real gap = unrelated;
    for (const patch_size other : method.sizes()) {
      if (other != size) gap = (std::min)(gap, around.distance(size, other) / around.change(size));
    }
    return shares[fit_number(size)] * gap;
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
