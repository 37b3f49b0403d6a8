// The components of a system that a pass filters together. Where they are interleaved, it then
// reads and writes whole cells, and sorts the components while it transposes.
#pragma once

#include "psiac/dg/detail/array_shape.hpp"
#include "psiac/filtering/detail/arrays/cell_shape.hpp"

namespace psiac::detail {

struct bundle {
  index count = 1;
  bool is_component_fastest = true;

  /// Where a value lies in a cell that has `values` for each component.
  [[nodiscard]] index place(index component, index value, index values) const {
    return is_component_fastest ? value * count + component : component * values + value;
  }

  /// From one of a component's values to its next.
  [[nodiscard]] index step() const { return is_component_fastest ? count : 1; }

  /// The cell of all components, as if they were one.
  [[nodiscard]] cell_shape cell(const cell_shape& one) const {
    cell_shape all = one;
    all.tensor *= count;
    all.stored.resize(count * one.values());
    for (index c = 0; c < count; ++c) {
      for (index v = 0; v < one.values(); ++v) {
        all.stored[place(c, v, one.values())] = place(c, one.stored[v], one.tensor);
      }
    }
    return all;
  }

  /// The array with bundles in place of components.
  [[nodiscard]] array_shape array(array_shape shape) const {
    shape.system.count /= static_cast<int>(count);
    shape.values *= count;
    return shape;
  }
};

/// A larger bundle's tiles would outgrow the caches.
inline constexpr int max_bundle = 10;

/// All components or one. In `per_cell`, one derivative's results would not be evenly spaced.
inline bundle bundle_of(const components& system, int derivatives) {
  const bool is_fastest = system.layout == layout::component_fastest;
  const bool is_interleaved = is_fastest || (system.layout == layout::per_cell && derivatives == 1);
  return {is_interleaved && system.count <= max_bundle ? system.count : 1, is_fastest};
}

}  // namespace psiac::detail
