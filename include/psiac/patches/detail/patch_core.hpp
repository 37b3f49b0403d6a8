// The two ways into the patch filter's heavy code, which `psiac::compiled` holds for double.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/patches/detail/patch_runner.hpp"
#include "psiac/patches/detail/patch_setup.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Fits all patches and keeps their weights.
template <std::floating_point Data>
layered_weights<working_t<Data>> kept_weights(patch_setup<Data>& setup) {
  layered_weights<working_t<Data>> weights;
  for (const auto& cover : setup.covers) weights.emplace_back(cover.sites.size());
  setup.fit([&](std::size_t layer, index patch, patch_weights<working_t<Data>>&& fitted) {
    weights[layer][patch] = std::move(fitted);
  });
  return weights;
}

template <std::floating_point Data>
class serial_engine final : public patch_engine<Data> {
  using real = working_t<Data>;

 public:
  serial_engine(patch_stages<Data> stages, layered_weights<real> weights, int threads)
      : patch_engine<Data>(stages.shape),
        stages_(std::move(stages)),
        runner_(stages_, std::move(weights), threads) {}

  [[nodiscard]] std::size_t bytes() const override { return sizeof *this + runner_.bytes(); }

  void apply(const patch_arrays<Data>& arrays) const override {
    runner_.with_state([&](const patch_state<real>& state) {
      runner_.measure(arrays.u, state);
      runner_.solve(state);
      runner_.weigh(arrays.u, state);
      runner_.write(arrays, state);
    });
  }

 private:
  patch_stages<Data> stages_;
  patch_runner<Data> runner_;
};

template <std::floating_point Data>
std::shared_ptr<const patch_engine<Data>> make_engine(const cell_samples<working_t<Data>>& mesh,
                                                      const patch_method& method,
                                                      const patch_options& options) {
  patch_setup<Data> setup(mesh, {mesh, options.components}, method, options);
  auto weights = kept_weights(setup);
  return std::make_shared<serial_engine<Data>>(std::move(setup.stages), std::move(weights),
                                               options.threads);
}

/// Drops each patch's weights as soon as they have given its coefficients.
template <std::floating_point Data>
void filter_once(const cell_samples<working_t<Data>>& mesh, const patch_method& method,
                 const patch_options& options, const patch_arrays<Data>& arrays) {
  using real = working_t<Data>;
  patch_setup<Data> setup(mesh, {mesh, options.components}, method, options);
  const patch_runner<Data> runner(setup.stages, {}, options.threads);
  runner.with_state([&](const patch_state<real>& state) {
    runner.measure(arrays.u, state);
    setup.fit([&](std::size_t layer, index patch, patch_weights<real>&& weights) {
      packet_array<real> scratch(weights.scratch(setup.stages.components()));
      setup.stages.solve(layer, patch, weights, state, {scratch.data()});
    });
    runner.weigh(arrays.u, state);
    runner.write(arrays, state);
  });
}

}  // namespace PSIAC_INSTRUCTION_SET

template <std::floating_point Real>
struct patch_core {
  using samples = cell_samples<working_t<Real>>;

  static std::shared_ptr<const patch_engine<Real>> engine(const samples& mesh,
                                                          const patch_method& method,
                                                          const patch_options& options);

  static void filter(const samples& mesh, const patch_method& method, const patch_options& options,
                     const patch_arrays<Real>& arrays);
};

template <std::floating_point Real>
std::shared_ptr<const patch_engine<Real>> patch_core<Real>::engine(const samples& mesh,
                                                                   const patch_method& method,
                                                                   const patch_options& options) {
  return make_engine<Real>(mesh, method, options);
}

template <std::floating_point Real>
void patch_core<Real>::filter(const samples& mesh, const patch_method& method,
                              const patch_options& options, const patch_arrays<Real>& arrays) {
  filter_once<Real>(mesh, method, options, arrays);
}

#if defined(PSIAC_COMPILED)
extern template struct patch_core<double>;
#endif

}  // namespace psiac::detail::patches
