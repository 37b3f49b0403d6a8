// Where each component of a system lies in one of the caller's arrays.
#pragma once

#include <type_traits>

#include "psiac/dg/components.hpp"
#include "psiac/dg/detail/data_range.hpp"
#include "psiac/numbers/detail/strided.hpp"

namespace psiac::detail {

/// One of the caller's arrays, counted in real numbers.
struct array_shape {
  components system;
  index cells;
  index values;
  index parts;

  /// The range's real numbers, if it is such an array.
  template <class Range>
  requires data_value<value_t<Range>>
  auto checked(const char* name, Range& range) const {
    return checked_reals(name, range, cells, system.count * values,
                         system.layout != layout::whole_arrays);
  }

  /// One part (real or imaginary) of one component, as (cell, value).
  template <class Element>
  requires real_scalar<std::remove_const_t<Element>>
  [[nodiscard]] strided<Element> view(Element* data, index component, index part) const {
    if (cells == 0) return {data, 0, 0};
    const index count = system.count, cell = values * parts;
    switch (system.layout) {
      case layout::per_cell:
        return {data + component * cell + part, count * cell, parts};
      case layout::whole_arrays:
        return {data + component * cells * cell + part, cell, parts};
      case layout::component_fastest:
        break;
    }
    return {data + component * parts + part, count * cell, count * parts};
  }
};

}  // namespace psiac::detail
