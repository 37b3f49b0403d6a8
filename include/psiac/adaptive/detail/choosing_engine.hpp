// What stands behind an `adaptive_plan`, whatever the compiler's flags.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"

namespace psiac::detail {

/// The sizes that one cell took. A derivative may need a narrower one than the values.
struct cell_choice {
  patch_size values;
  std::array<patch_size, 3> slopes;  ///< along each axis of a grid that the request differentiates

  template <std::size_t D>
  [[nodiscard]] patch_size for_derivative(const std::array<int, D>& orders) const {
    patch_size size = values;
    for (std::size_t a = 0; D > 1 && a < D; ++a) {
      if (orders[a] > 0) size = (std::min)(size, slopes[a]);
    }
    return size;
  }
};

inline std::vector<patch_size> value_sizes(const std::vector<cell_choice>& choices) {
  std::vector<patch_size> sizes;
  sizes.reserve(choices.size());
  for (const cell_choice& each : choices) sizes.push_back(each.values);
  return sizes;
}

/// Both results are [cell][component].
template <floating_scalar Real>
class choosing_engine : public plan_engine<Real> {
 public:
  using plan_engine<Real>::plan_engine;

  [[nodiscard]] virtual std::vector<cell_choice> choices(const plan_arrays<Real>& arrays) const = 0;

  /// DG's error as a root mean square, told without any fit.
  [[nodiscard]] virtual std::vector<Real> rough_errors(const plan_arrays<Real>& arrays) const = 0;
};

}  // namespace psiac::detail
