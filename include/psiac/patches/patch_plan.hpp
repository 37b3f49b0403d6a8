// The patch filter on one mesh: set up once, applied at every time step.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/patches/detail/engine.hpp"
#include "psiac/patches/patch_result.hpp"

namespace psiac {

/// Made by `patch_filter::plan` and `gradient_plan`. It is immutable and owns all that it needs, so
/// threads can share it and copies are cheap.
///
/// Arrays are contiguous ranges of Real, and the output must not overlap the input. `apply` checks
/// this before it writes. It does not allocate, unless several threads call it at once.
template <std::floating_point Real>
class patch_plan {
  using arrays = detail::patches::patch_arrays<Real>;

 public:
  patch_plan(std::shared_ptr<const detail::patches::patch_engine<Real>> engine, bool is_gradient)
      : engine_(std::move(engine)), is_gradient_(is_gradient) {}

  [[nodiscard]] std::size_t input_size() const { return shape().values(); }
  [[nodiscard]] std::size_t output_size() const { return shape().results(is_gradient_); }

  /// The memory that the plan holds, scratch included.
  [[nodiscard]] std::size_t bytes() const { return engine_->bytes(); }

  template <detail::patches::real_input<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    engine_->run([&] { return shape().template arrays_of<Real>(u, out, is_gradient_); });
  }

  /// What `apply` writes.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> operator()(const In& u) const {
    return one_part(u, is_gradient_ ? &arrays::gradients : &arrays::values, output_size());
  }

  /// Everything, for little more than the price of the gradient.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] patch_result<Real> analyze(const In& u) const {
    patch_result<Real> all;
    engine_->run([&] {
      return arrays{shape().template input<Real>(u).data(),
                    sized(all.values, shape().results(false)),
                    sized(all.gradients, shape().results(true)),
                    sized(all.error_estimate, shape().verdicts()),
                    sized(all.sizes, shape().verdicts()),
                    nullptr,
                    true};
    });
    return all;
  }

  /// As `patch_result::sizes`.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    return one_part(u, &arrays::sizes, shape().verdicts());
  }

  /// As `patch_result::error_estimate`.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> error_estimate(const In& u) const {
    return one_part(u, &arrays::estimates, shape().verdicts(), true);
  }

  /// Ascending: where a fixed size has moved any component further than DG's error explains. The
  /// default filter keeps the data of such cells, and so has none.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<std::size_t> suspect_cells(const In& u) const {
    const std::vector<unsigned char> marks = one_part(u, &arrays::suspects, shape().cells, true);
    std::vector<std::size_t> cells;
    for (std::size_t cell = 0; cell < marks.size(); ++cell) {
      if (marks[cell] != 0) cells.push_back(cell);
    }
    return cells;
  }

 private:
  [[nodiscard]] const detail::patches::data_shape& shape() const { return engine_->shape(); }

  template <std::regular Item>
  static Item* sized(std::vector<Item>& array, std::size_t size) {
    array.resize(size);
    return array.data();
  }

  template <detail::patches::real_input<Real> In, std::regular Item>
  std::vector<Item> one_part(const In& u, Item* arrays::*part, std::size_t size,
                             bool has_verdicts = false) const {
    std::vector<Item> result;
    engine_->run([&] {
      arrays checked{.u = shape().template input<Real>(u).data(), .has_verdicts = has_verdicts};
      checked.*part = sized(result, size);
      return checked;
    });
    return result;
  }

  std::shared_ptr<const detail::patches::patch_engine<Real>> engine_;
  bool is_gradient_;
};

}  // namespace psiac
