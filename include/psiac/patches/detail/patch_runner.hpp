// Runs each stage over all cells or patches, on threads, in memory set aside beforehand.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/patches/detail/patch_stages.hpp"
#include "psiac/simd/detail/threads.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// For each layer, the weights of its first patches: all, unless other ranks own the rest.
template <std::floating_point Real>
using layered_weights = std::vector<std::vector<patch_weights<Real>>>;

template <std::floating_point Data>
class patch_runner {
  using real = working_t<Data>;

 public:
  /// The stages must outlive it.
  patch_runner(const patch_stages<Data>& stages, layered_weights<real> weights, int threads)
      : stages_(stages),
        weights_(std::move(weights)),
        threads_(threads),
        states_(stages.state_packets(), 1, true),
        scratches_(scratch(), threads, true) {}

  /// Lends `work` a `patch_state` for the calls below.
  template <std::invocable<const patch_state<real>&> Work>
  void with_state(const Work& work) const {
    states_.lend([&](packet<real>* memory) { work(stages_.state_in(memory)); });
  }

  void measure(const Data* u, const patch_state<real>& state) const {
    for_each_cell([&](index cell, arena<real> room) { stages_.measure(u, cell, state, room); });
  }

  void solve(const patch_state<real>& state) const {
    for (std::size_t layer = 0; layer < weights_.size(); ++layer) {
      for_each(std::ssize(weights_[layer]), [&](index patch, arena<real> room) {
        stages_.solve(layer, patch, weights_[layer][patch], state, room);
      });
    }
  }

  void weigh(const Data* u, const patch_state<real>& state) const {
    if (!stages_.method.is_adaptive()) return;
    for_each_cell([&](index cell, arena<real> room) { stages_.weigh(u, cell, state, room); });
  }

  void write(const patch_arrays<Data>& arrays, const patch_state<real>& state) const {
    for_each_cell([&](index cell, arena<real> room) { stages_.write(arrays, cell, state, room); });
  }

  /// With those of the stages.
  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = (stages_.state_packets() + threads_ * scratch()) * sizeof(packet<real>);
    for (const auto& layer : weights_) {
      sum += bytes_of(layer);
      for (const patch_weights<real>& patch : layer) sum += patch.bytes();
    }
    return sum + stages_.bytes();
  }

 private:
  [[nodiscard]] index scratch() const {
    index most = stages_.scratch();
    for (const auto& layer : weights_) {
      for (const auto& patch : layer) most = (std::max)(most, patch.scratch(stages_.components()));
    }
    return most;
  }

  template <std::invocable<index, arena<real>> Work>
  void for_each(index count, const Work& work) const {
    share_among_threads(count, threads_, [&](index first, index last) {
      scratches_.lend([&](packet<real>* memory) {
        for (index i = first; i < last; ++i) work(i, arena<real>{memory});
      });
    });
  }

  template <std::invocable<index, arena<real>> Work>
  void for_each_cell(const Work& work) const {
    constexpr index cells_ahead = 4;
    for_each(stages_.shape.cells, [&](index cell, arena<real> room) {
      if (cell + cells_ahead < stages_.shape.cells)
        stages_.tables.prefetch_rule(cell + cells_ahead);
      work(cell, room);
    });
  }

  const patch_stages<Data>& stages_;
  layered_weights<real> weights_;
  int threads_;
  workspace_pool<real> states_, scratches_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
