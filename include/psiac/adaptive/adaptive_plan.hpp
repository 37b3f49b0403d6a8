// A plan that chooses each cell's fit anew for every input.
#pragma once

#include <cstddef>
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
  using plan<Real, D>::plan;

  /// The size that `apply` gives each cell's values, as [cell][component]. The real and the
  /// imaginary part of complex data choose together.
  template <detail::input_of<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    return sizes(u, std::span<const detail::value_t<In>>());
  }

  /// For a plan on a block.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u, const Ghosts& ghosts) const {
    const auto& engine = static_cast<const detail::choosing_engine<Real>&>(engine_of(*this));
    const auto [own, outer] = engine.shape().checked_input(u, ghosts);
    return value_sizes(engine.choices(
        {own.data(), outer.data(), nullptr, detail::parts<detail::value_t<In>>, {}}));
  }
};

}  // namespace psiac
