// The adaptively filtered solution as a function on the whole domain.
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/adaptive_core.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/detail/function_base.hpp"

namespace psiac {

/// Made by calling an `adaptive_filter`, and called like a `filtered_function`. It is a polynomial
/// in each cell, and a break belongs to the cell on its right. On a non-uniform mesh each point
/// solves its cell's fit anew, so many points are better served by a plan.
template <detail::data_value Value, std::size_t D = 1>
class adaptive_function : public detail::function_base<adaptive_function<Value, D>, Value, D> {
  using real = detail::real_t<Value>;
  using core = detail::adaptive_core<real, D>;
  friend detail::function_base<adaptive_function, Value, D>;

 public:
  adaptive_function(typename core::axes axes, detail::field<real> data,
                    detail::decisions<real> decided)
      : axes_(std::move(axes)), data_(std::move(data)), decided_(std::move(decided)) {}

  /// The size that each cell's values took.
  [[nodiscard]] std::vector<patch_size> sizes() const { return value_sizes(decided_.choices); }

  /// For each cell, an estimate of the L2 norm there of the data's error.
  [[nodiscard]] std::vector<real> error_estimate() const {
    return core::error_estimate(axes_, data_);
  }

 private:
  [[nodiscard]] Value evaluate(const std::array<real, D>& x,
                               const std::array<int, D>& order) const {
    std::array<detail::location<real>, D> at;
    detail::cell_number cell{};
    for (std::size_t a = 0; a < D; ++a) {
      at[a] = locate(data_of(axes_[a].mesh()), x[a]);
      cell[a] = at[a].cell;
    }
    const detail::index place = detail::place_in(detail::all_cells(axes_), cell);
    const patch_size size = decided_.choices[place].for_derivative(order);
    detail::point_stencils<real, D> weights{axes_[0].modes()};
    for (std::size_t a = 0; a < D; ++a) {
      weights.cells[a] = axes_[a].cells();
      weights.along[a] = detail::fit_core<real>::weights(axes_[a], size, at[a], order[a]);
    }
    const auto value = weights.template value_of<Value>(data_);
    if constexpr (detail::complex_value<Value>) {
      return value;
    } else {
      const auto limit =
          decided_.limits.empty() ? detail::cell_limit<real>{} : decided_.limits[place];
      if (order != std::array<int, D>{}) return limit.scale * value;
      return decided_.range.clipped(limit.value(value));
    }
  }

  typename core::axes axes_;
  detail::field<real> data_;
  detail::decisions<real> decided_;
};

}  // namespace psiac
