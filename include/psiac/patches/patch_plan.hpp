// The patch filter on one mesh: set up once, applied at every time step.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/patches/detail/patch_engine.hpp"

namespace psiac {

/// Made by `patch_filter::plan` and `gradient_plan`. It is immutable and owns all that it needs, so
/// threads can share it and copies are cheap.
///
/// Arrays are contiguous ranges of Real, and the output must not overlap the input. `apply` checks
/// this before it writes. It does not allocate, unless several threads call it at once.
template <std::floating_point Real>
class patch_plan {
 public:
  patch_plan(std::shared_ptr<const detail::patches::patch_engine<Real>> engine, bool is_gradient)
      : engine_(std::move(engine)), is_gradient_(is_gradient) {}

  [[nodiscard]] std::size_t input_size() const { return shape().values(); }
  [[nodiscard]] std::size_t output_size() const {
    return shape().values() * shape().results(is_gradient_);
  }

  /// The memory that the plan holds, scratch included.
  [[nodiscard]] std::size_t bytes() const { return engine_->bytes(); }

  template <detail::patches::real_input<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    engine_->apply(shape().template arrays_of<Real>(u, out, is_gradient_));
  }

  /// As `patch_result::sizes`.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    std::vector<patch_size> result(shape().verdicts());
    engine_->apply({.u = shape().checked("the input", u).data(), .sizes = result.data()});
    return result;
  }

  /// As `patch_result::error_estimate`.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> error_estimate(const In& u) const {
    std::vector<Real> result(shape().verdicts());
    engine_->apply({.u = shape().checked("the input", u).data(), .estimates = result.data()});
    return result;
  }

 private:
  [[nodiscard]] const detail::patches::data_shape& shape() const { return engine_->shape(); }

  std::shared_ptr<const detail::patches::patch_engine<Real>> engine_;
  bool is_gradient_;
};

}  // namespace psiac
