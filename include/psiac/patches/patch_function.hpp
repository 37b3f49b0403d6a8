// The patch filter's result as a function, for probes, particles and other meshes.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/patches/detail/engine.hpp"

namespace psiac {

/// Made by `patch_filter::function`. It is immutable and owns all that it needs, so threads can
/// share it and copies are cheap. A point outside the mesh, or clearly outside the cell that is
/// given, throws std::domain_error. For many points that stay the same, a plan is faster.
template <std::floating_point Real, std::size_t D>
class patch_function {
  using point = std::array<Real, D>;

 public:
  explicit patch_function(std::shared_ptr<const detail::patches::function_engine<Real>> engine)
      : engine_(std::move(engine)) {}

  [[nodiscard]] Real operator()(const point& x) const { return (*this)(cell_at(x), x); }

  /// On a face, the cell tells the side.
  [[nodiscard]] Real operator()(std::size_t cell, const point& x) const {
    return evaluate(cell, x, false)[0];
  }

  [[nodiscard]] std::array<Real, D> gradient(const point& x) const {
    return gradient(cell_at(x), x);
  }

  [[nodiscard]] std::array<Real, D> gradient(std::size_t cell, const point& x) const {
    std::array<Real, D> slopes{};
    std::copy_n(evaluate(cell, x, true).begin() + 1, D, slopes.begin());
    return slopes;
  }

  /// A cell that holds the point.
  [[nodiscard]] std::size_t cell_at(const point& x) const { return engine_->cell_at(widened(x)); }

  /// The function of one of a system's components. That of `patch_filter::function` is the first's.
  [[nodiscard]] patch_function component(int number) const {
    if (number < 0 || number >= shape().system.count) {
      detail::fail<std::out_of_range>("there is no component ", number, " in data with ",
                                      shape().system.count);
    }
    patch_function other = *this;
    other.component_ = number;
    return other;
  }

  /// As `patch_result::sizes`, for all components.
  [[nodiscard]] std::vector<patch_size> sizes() const {
    std::vector<patch_size> result(shape().verdicts());
    engine_->judge({.sizes = result.data()});
    return result;
  }

  /// As `patch_result::error_estimate`, for all components.
  [[nodiscard]] std::vector<Real> error_estimate() const {
    std::vector<Real> result(shape().verdicts());
    engine_->judge({.estimates = result.data()});
    return result;
  }

 private:
  [[nodiscard]] const detail::patches::data_shape& shape() const { return engine_->shape(); }

  static auto widened(const point& x) {
    detail::patches::position<detail::working_t<Real>> wide{};
    std::copy(x.begin(), x.end(), wide.begin());
    return wide;
  }

  [[nodiscard]] auto evaluate(std::size_t cell, const point& x, bool has_gradient) const {
    return engine_->evaluate(component_, static_cast<detail::index>(cell), widened(x),
                             has_gradient);
  }

  std::shared_ptr<const detail::patches::function_engine<Real>> engine_;
  int component_ = 0;
};

}  // namespace psiac
