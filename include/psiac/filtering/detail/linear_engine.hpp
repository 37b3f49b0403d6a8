// The plan of a `filter`: one pass for each bundle of components and each derivative.
//
// `weights/` says which data count at a point. Such a list is a stencil, and it stays within a
// piece, the cells between ends or jumps. `arrays/` hides the caller's layouts and ghost cells, and
// gathers interleaved components into bundles. `sweeps/` applies the weights: a sweep along one
// axis, and a pass along all, on one tile of cells at a time.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "psiac/filtering/detail/plan_engine.hpp"
#include "psiac/filtering/detail/sweeps/filter_weights.hpp"
#include "psiac/filtering/detail/sweeps/passes.hpp"
#include "psiac/filtering/detail/weight_bytes.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real, std::size_t D>
class linear_engine final : public plan_engine<Real> {
  using plan_engine<Real>::shape_;

 public:
  linear_engine(const std::vector<axis<Real>>& axes, const plan_request<Real, D>& request)
      : plan_engine<Real>({all_cells(axes), request}),
        bundle_(bundle_of(shape_.system, shape_.derivatives)),
        bundled_cell_(bundle_.cell(shape_.cell)) {
    const box& own = shape_.neighbourhood.own;
    box reads = own;
    index packets = 0;
    for (const std::array<int, D>& orders : request.derivatives) {
      std::vector<axis_weights<Real>> weights;
      for (std::size_t a = 0; a < D; ++a) {
        weights.push_back(
            filter_weights(axes[a], own[a], request.places, checked_order(orders[a])));
        if (shape_.cells() > 0) reads[a] = hull(reads[a], weights[a].reads(own[a]));
      }
      bytes_ += bytes_of(weights) + sizeof(pass_t<Real, D>);
      passes_.push_back(std::make_unique<pass_t<Real, D>>(std::move(weights), own, bundle_));
      packets = (std::max)(packets, passes_.back()->workspace_packets());
    }
    for (std::size_t a = 0; a < D; ++a) shape_.neighbourhood.axes[a] = {axes[a].cells(), reads[a]};
    pool_.emplace(packets, shape_.threads, pass_t<Real, D>::reads_stale_lanes);
    bytes_ += scratch_bytes<Real>(packets, shape_.threads);
  }

  [[nodiscard]] std::size_t bytes() const override { return bytes_; }

  void apply(const plan_arrays<Real>& arrays, const box& wanted) const override {
    if (volume(wanted) == 0 || shape_.results == 0) return;
    const array_shape input = bundle_.array(shape_.input(arrays.parts)),
                      ghosts = bundle_.array(shape_.ghosts(arrays.parts)),
                      output = bundle_.array(shape_.output(arrays.parts, arrays.held));
    share_box(wanted, shape_.threads, [&](const box& share) {
      pool_->lend([&](packet<Real>* workspace) {
        for (index c = 0; c < input.system.count; ++c) {
          for (index part = 0; part < arrays.parts; ++part) {
            const cell_reader<Real> in{shape_.neighbourhood, bundled_cell_,
                                       input.view(arrays.u, c, part),
                                       ghosts.view(arrays.ghosts, c, part)};
            for (index d = 0; d < shape_.derivatives; ++d) {
              const strided<Real> out = output.view(arrays.out, c * shape_.derivatives + d, part);
              (*passes_[d])(in, {arrays.held, output.values, out}, share, workspace);
            }
          }
        }
      });
    });
  }

 private:
  bundle bundle_;
  cell_shape bundled_cell_;
  std::vector<std::unique_ptr<pass_t<Real, D>>> passes_;  ///< moving passes is slow to compile
  std::optional<workspace_pool<Real>> pool_;
  std::size_t bytes_ = sizeof(*this);
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
