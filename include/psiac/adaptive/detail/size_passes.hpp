// One size's linear filters on a block of a mesh or grid.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/fit_weights.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"
#include "psiac/filtering/detail/sweeps/passes.hpp"
#include "psiac/filtering/detail/weight_bytes.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// What a plan gives in each cell: values at its places, or as many Legendre coefficients.
enum class fit_output { points, modes };

/// The cells whose moments a size needs in order to judge `cells`: the windows of those cells and
/// of their neighbours, or for DG itself the cells that η looks at.
template <floating_scalar Real>
box moments_read(const std::vector<fit_axis<Real>>& axes, patch_size size, const box& cells) {
  box read = grown(axes, cells, size == patch_size::none ? dg_error_reach : 1);
  for (std::size_t a = 0; a < axes.size(); ++a) read[a] = axes[a].reads(size, read[a]);
  return read;
}

template <floating_scalar Real>
cell_writer<Real> writer_of(const cell_array<Real>& array) {
  return {array.cells, array.values, {array.data, array.values, 1}};
}

template <floating_scalar Real, std::size_t D>
class size_passes {
  using pass = pass_t<Real, D>;

 public:
  /// The passes are sized for boxes like `batch`.
  size_passes(const std::vector<fit_axis<Real>>& axes, patch_size size, const box& own,
              const box& batch, const plan_request<Real, D>& request, fit_output kind) {
    index moments = 1;
    for (const fit_axis<Real>& along : axes) moments = (std::max)(moments, along.moments(size));
    moments_ = mode_selection{moments}.on_axes(D);
    const box judged = grown(axes, own, 1), read = moments_read(axes, size, own);
    std::vector<fit_runs<Real>> fits;
    for (std::size_t a = 0; a < D; ++a) fits.emplace_back(axes[a], size, judged[a], moments);

    const auto make_pass = [&](const auto& weights_along) {
      std::vector<axis_weights<Real>> weights;
      for (std::size_t a = 0; a < D; ++a) weights.push_back(weights_along(a));
      bytes_ += bytes_of(weights);
      pass made(std::move(weights), batch);
      packets_ = (std::max)(packets_, made.workspace_packets());
      return made;
    };
    to_moments_.emplace(make_pass(
        [&](std::size_t a) { return moment_weights(axes[a].tables(), moments, read[a]); }));
    if (size != patch_size::none) {
      to_evidence_.emplace(make_pass([&](std::size_t a) { return fits[a].evidence(); }));
    }
    for (const std::array<int, D>& orders : request.derivatives) {
      if (request.places.empty()) break;
      to_points_.push_back(make_pass([&](std::size_t a) {
        return kind == fit_output::modes ? fits[a].modes(std::ssize(request.places))
                                         : fits[a].at(request.places, orders[a]);
      }));
    }
  }

  [[nodiscard]] index moments_per_cell() const { return moments_.tensor; }
  [[nodiscard]] index workspace_packets() const { return packets_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  void find_moments(const cell_reader<Real>& in, const cell_array<Real>& moments,
                    packet<Real>* workspace) const {
    (*to_moments_)(in, writer_of(moments), moments.cells, workspace);
  }

  void find_evidence(const cell_array<Real>& moments, const cell_array<Real>& evidence,
                     packet<Real>* workspace) const {
    run(*to_evidence_, moments, writer_of(evidence), evidence.cells, workspace);
  }

  void evaluate(const cell_array<Real>& moments, index derivative, const cell_writer<Real>& out,
                const box& cells, packet<Real>* workspace) const {
    run(to_points_[derivative], moments, out, cells, workspace);
  }

 private:
  void run(const pass& filter, const cell_array<Real>& moments, const cell_writer<Real>& out,
           const box& cells, packet<Real>* workspace) const {
    const halo held{moments.cells};
    filter({held, moments_, {moments.data, moments.values, 1}, {}}, out, cells, workspace);
  }

  cell_shape moments_{};
  index packets_ = 0;
  std::size_t bytes_ = 0;
  std::optional<pass> to_moments_;
  std::optional<pass> to_evidence_;
  std::vector<pass> to_points_;  ///< for each derivative
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
