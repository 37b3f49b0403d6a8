// What stands behind an `adaptive_plan`, whatever the compiler's flags.
#pragma once

#include <vector>

#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"

namespace psiac::detail {

template <floating_scalar Real>
class choosing_engine : public plan_engine<Real> {
 public:
  using plan_engine<Real>::plan_engine;

  /// As [cell][component].
  [[nodiscard]] virtual std::vector<patch_size> sizes(const Real* u, const Real* ghosts,
                                                      index parts) const = 0;
};

}  // namespace psiac::detail
