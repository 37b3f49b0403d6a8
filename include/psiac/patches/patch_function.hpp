// The patch filter's result as a function, for probes, particles and other meshes.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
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
  using wide_point = typename detail::patches::function_engine<Real>::point;

 public:
  explicit patch_function(std::shared_ptr<const detail::patches::function_engine<Real>> engine)
      : engine_(std::move(engine)) {}

  [[nodiscard]] Real operator()(const point& x) const { return (*this)(cell_at(x), x); }

  /// On a face, the cell tells the side.
  [[nodiscard]] Real operator()(std::size_t cell, const point& x) const {
    Real value = 0;
    evaluate(cell, {{widened(x)}}, false, &value);
    return value;
  }

  [[nodiscard]] std::array<Real, D> gradient(const point& x) const {
    return gradient(cell_at(x), x);
  }

  [[nodiscard]] std::array<Real, D> gradient(std::size_t cell, const point& x) const {
    std::array<Real, D> slopes{};
    evaluate(cell, {{widened(x)}}, true, slopes.data());
    return slopes;
  }

  /// At several points of one cell. They share most of the work, which is the cell's.
  template <detail::patches::point_range<Real, D> Points = std::vector<point>>
  [[nodiscard]] std::vector<Real> values(std::size_t cell, const Points& points) const {
    return at_all(cell, points, false);
  }

  /// The same, as [point][axis].
  template <detail::patches::point_range<Real, D> Points = std::vector<point>>
  [[nodiscard]] std::vector<Real> gradients(std::size_t cell, const Points& points) const {
    return at_all(cell, points, true);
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

  static wide_point widened(const point& x) {
    wide_point wide{};
    std::copy(x.begin(), x.end(), wide.begin());
    return wide;
  }

  void evaluate(std::size_t cell, std::span<const wide_point> points, bool is_gradient,
                Real* out) const {
    engine_->evaluate(component_, static_cast<detail::index>(cell), points, is_gradient, out);
  }

  template <detail::patches::point_range<Real, D> Points>
  std::vector<Real> at_all(std::size_t cell, const Points& points, bool is_gradient) const {
    const std::vector<wide_point> wide = detail::patches::listed<Real, D>(points).points;
    std::vector<Real> results(wide.size() * (is_gradient ? D : 1));
    evaluate(cell, wide, is_gradient, results.data());
    return results;
  }

  std::shared_ptr<const detail::patches::function_engine<Real>> engine_;
  int component_ = 0;
};

}  // namespace psiac
