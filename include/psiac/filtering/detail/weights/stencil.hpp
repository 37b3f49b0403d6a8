// The filtered value at one point, as weights of the coefficients in consecutive cells.
#pragma once

#include <vector>

#include "psiac/dg/detail/geometry.hpp"
#include "psiac/numbers/detail/table.hpp"

namespace psiac::detail {

template <number T>
struct stencil {
  interval cells;
  std::vector<T> weights;  ///< cell after cell
};

template <number T>
stencil<T> stencil_from(index first_cell, index modes, std::vector<T> weights) {
  return {{first_cell, first_cell + std::ssize(weights) / modes}, std::move(weights)};
}

/// sum += factor·part. `sum` grows to cover both.
template <number T>
[[gnu::noinline]] void add_multiple(stencil<T>& sum, const T& factor, const stencil<T>& part,
                                    index modes) {
  const interval both = sum.weights.empty() ? part.cells : hull(sum.cells, part.cells);
  if (!sum.weights.empty()) {
    sum.weights.insert(sum.weights.begin(), (sum.cells.first - both.first) * modes, T(0));
  }
  sum.weights.resize(both.size() * modes, T(0));
  sum.cells = both;
  add_multiple(sum.weights.data() + (part.cells.first - both.first) * modes, factor,
               part.weights.data(), std::ssize(part.weights));
}

}  // namespace psiac::detail
