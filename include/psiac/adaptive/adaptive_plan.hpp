// A plan that chooses each cell's fit anew for every input.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "psiac/adaptive/detail/choosing_engine.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/plan.hpp"

namespace psiac {

/// Made by `adaptive_filter::plan`. It is a `plan`, and may be stored as one.
template <detail::floating_scalar Real, std::size_t D = 1>
class adaptive_plan : public plan<Real, D> {
 public:
  explicit adaptive_plan(const std::shared_ptr<const detail::choosing_engine<Real>>& engine)
      : plan<Real, D>(engine), engine_(engine) {}

  /// The size that `apply` gives each cell, as [cell][component]. The real and the imaginary part
  /// of complex data choose together.
  template <detail::input_of<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    return sizes(u, std::span<const detail::value_t<In>>());
  }

  /// For a plan on a block.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u, const Ghosts& ghosts) const {
    const auto [own, outer] = engine_->shape().checked_input(u, ghosts);
    return engine_->sizes(own.data(), outer.data(), detail::parts<detail::value_t<In>>);
  }

 private:
  std::shared_ptr<const detail::choosing_engine<Real>> engine_;
};

}  // namespace psiac
