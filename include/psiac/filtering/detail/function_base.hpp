// The calls that every filtered function has, in terms of one that it supplies.
#pragma once

#include <array>
#include <cstddef>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/dg/grid.hpp"

namespace psiac::detail {

/// Function has `evaluate(x, order)`, with an array of D for each.
template <class Function, data_value Value, std::size_t D>
class function_base {
  using point = per_axis<real_t<Value>, D>;

 public:
  Value operator()(const point& x) const { return derivative(x, {}); }

  /// On a grid, `order` has one entry for each axis.
  [[nodiscard]] Value derivative(const point& x, const per_axis<int, D>& order) const {
    return static_cast<const Function&>(*this).evaluate(as_array<D>(x), as_array<D>(order));
  }

  [[nodiscard]] Value derivative(const point& x) const requires(D == 1) { return derivative(x, 1); }

  [[nodiscard]] std::array<Value, D> gradient(const point& x) const {
    std::array<Value, D> slopes;
    for (std::size_t a = 0; a < D; ++a) {
      std::array<int, D> order{};
      order[a] = 1;
      slopes[a] = static_cast<const Function&>(*this).evaluate(as_array<D>(x), order);
    }
    return slopes;
  }
};

}  // namespace psiac::detail
