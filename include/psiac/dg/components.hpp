// How the fields of a system share one array.
#pragma once

#include "psiac/numbers/detail/error.hpp"

namespace psiac {

/// How a system's components share one array, slowest index first.
enum class layout {
  component_fastest,  ///< [cell][value][component]
  per_cell,           ///< [cell][component][value]
  whole_arrays        ///< [component][cell][value]
};

struct components {
  int count = 1;
  psiac::layout layout = psiac::layout::component_fastest;
};

namespace detail {

inline const components& checked_components(const components& system) {
  if (system.count < 1) fail("there are ", system.count, " components, but at least 1 is needed");
  return system;
}

}  // namespace detail
}  // namespace psiac
