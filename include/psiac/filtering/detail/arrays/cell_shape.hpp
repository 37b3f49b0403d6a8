// Which of a cell's tensor-product modes the caller stores, and in what order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/grid.hpp"
#include "psiac/numbers/detail/strided.hpp"

namespace psiac::detail {

constexpr index tensor_size(index per_axis, std::size_t dimensions) {
  index size = 1;
  for (std::size_t a = 0; a < dimensions; ++a) size = checked_product(size, per_axis);
  return size;
}

struct cell_shape {
  index tensor;
  std::vector<index> stored;  ///< each stored value's place in the tensor
  bool is_ascending = true;

  [[nodiscard]] index values() const { return std::ssize(stored); }

  /// Whether a cell is stored as the whole tensor, in its order.
  [[nodiscard]] bool is_tensor() const { return values() == tensor && is_ascending; }

  /// Copies `count` cells of `from`, which is (cell, value), as full tensors.
  template <real_scalar Real>
  void gather(strided<const Real> from, index count, Real* to) const {
    const index size = values();
    if (size != tensor) std::fill_n(to, count * tensor, Real(0));
    for (index i = 0; i < count; ++i, to += tensor) {
      for (index v = 0; v < size; ++v) to[stored[v]] = from(i, v);
    }
  }
};

/// What a basis says of its cells before the number of axes is known. Unless told, all products.
struct mode_selection {
  index modes;  ///< along one axis
  bool is_total_degree = false;
  mode_list listed{};

  [[nodiscard]] cell_shape on_axes(std::size_t dimensions) const {
    cell_shape shape{tensor_size(modes, dimensions), listed.places,
                     std::is_sorted(listed.places.begin(), listed.places.end())};
    if (listed.axes == dimensions) return shape;
    if (listed.axes > 0) {
      fail("the basis lists modes on ", listed.axes, " axes, but the domain has ", dimensions);
    }
    for (index place = 0; place < shape.tensor; ++place) {
      const index degree = place % modes + place / modes % modes + place / modes / modes;
      if (!is_total_degree || degree < modes) shape.stored.push_back(place);
    }
    return shape;
  }
};

template <cell_basis Basis>
mode_selection selection_of(const Basis& basis) {
  mode_selection selection{basis.degree + 1, basis.is_total_degree};
  if constexpr (!axis_basis<Basis>) selection.listed = basis.listed;
  return selection;
}

}  // namespace psiac::detail
