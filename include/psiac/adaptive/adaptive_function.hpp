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
                    std::vector<patch_size> sizes)
      : axes_(std::move(axes)), data_(std::move(data)), sizes_(std::move(sizes)) {}

  /// The size that each cell took.
  [[nodiscard]] std::vector<patch_size> sizes() const { return sizes_; }

  /// For each cell, the L2 norm there of filtered minus DG: zero where no fit was taken.
  [[nodiscard]] std::vector<real> error_estimate() const {
    std::vector<real> norms = core::error_estimate(axes_, data_);
    for (std::size_t cell = 0; cell < norms.size(); ++cell) {
      if (sizes_[cell] == patch_size::none) norms[cell] = real(0);
    }
    return norms;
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
    const patch_size size = sizes_[detail::place_in(detail::all_cells(axes_), cell)];
    detail::point_stencils<real, D> weights{axes_[0].modes()};
    for (std::size_t a = 0; a < D; ++a) {
      weights.cells[a] = axes_[a].cells();
      weights.along[a] = detail::fit_core<real>::weights(axes_[a], size, at[a], order[a]);
    }
    return weights.template value_of<Value>(data_);
  }

  typename core::axes axes_;
  detail::field<real> data_;
  std::vector<patch_size> sizes_;
};

}  // namespace psiac
