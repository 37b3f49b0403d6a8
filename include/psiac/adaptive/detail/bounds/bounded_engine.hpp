// An adaptive plan whose values stay within bounds.
//
// Bounds alone clip the values, which can only bring them nearer to a solution within the bounds.
// Clipping changes integrals, so with conservation a limiter comes first.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/bounds/limiter.hpp"

namespace psiac::detail {

inline void check_boundable(index parts) {
  if (parts > 1) fail("the filter has bounds, but the data are complex");
}

template <floating_scalar Real>
class bounded_engine final : public choosing_engine<Real> {
  using choosing_engine<Real>::shape_;

 public:
  /// `gives_values` is false for a plan of derivatives.
  bounded_engine(std::shared_ptr<const choosing_engine<Real>> unbounded, bool gives_values,
                 std::vector<value_range<Real>> ranges, std::optional<limiter<Real>> limit)
      : choosing_engine<Real>(unbounded->shape()),
        unbounded_(std::move(unbounded)),
        gives_values_(gives_values),
        ranges_(std::move(ranges)),
        limiter_(std::move(limit)) {}

  void apply(const plan_arrays<Real>& arrays, const box& wanted) const override {
    check_boundable(arrays.parts);
    if (volume(wanted) == 0 && !arrays.sum) return;
    std::vector<cell_limit<Real>> limits;
    if (limiter_) limits = (*limiter_)(arrays, wanted);
    if (shape_.results == 0) return;
    unbounded_->apply(arrays, wanted);

    const cell_array<cell_limit<Real>> limits_of{shape_.neighbourhood.own, shape_.system.count,
                                                 limits.data()};
    const array_shape output = shape_.output(1, arrays.held);
    for (index result = 0; result < output.system.count; ++result) {
      const index component = result / shape_.derivatives;
      if (!ranges_[component].is_bounded()) continue;
      const strided<Real> out = output.view(arrays.out, result, 0);
      for_each_cell(wanted, [&](const cell_number& cell) {
        bound(out.from(place_in(arrays.held, cell), 0), ranges_[component],
              limiter_ ? limits_of[cell][component] : cell_limit<Real>{});
      });
    }
  }

  [[nodiscard]] std::size_t bytes() const override {
    return unbounded_->bytes() + (limiter_ ? limiter_->bytes() : 0);
  }

  [[nodiscard]] bool is_collective() const override { return limiter_.has_value(); }

  [[nodiscard]] std::vector<cell_choice> choices(const plan_arrays<Real>& arrays) const override {
    return unbounded_->choices(arrays);
  }

  [[nodiscard]] std::vector<Real> rough_errors(const plan_arrays<Real>& arrays) const override {
    return unbounded_->rough_errors(arrays);
  }

 private:
  /// One cell's results.
  void bound(const strided<Real>& out, const value_range<Real>& range,
             cell_limit<Real> limit) const {
    // Should the search have missed a hollow at one of these points, clipping would lose mass.
    for (index p = 0; limiter_ && gives_values_ && p < shape_.results; ++p) {
      limiter<Real>::make_room(limit, range, out(0, p) - limit.average);
    }
    for (index p = 0; p < shape_.results; ++p) {
      out(0, p) = gives_values_ ? range.clipped(limit.value(out(0, p))) : limit.scale * out(0, p);
    }
  }

  std::shared_ptr<const choosing_engine<Real>> unbounded_;
  bool gives_values_;
  std::vector<value_range<Real>> ranges_;
  std::optional<limiter<Real>> limiter_;
};

}  // namespace psiac::detail
