// Puts together the engines of an `adaptive_filter`: with or without bounds, and for its estimate.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/adaptive_engine.hpp"
#include "psiac/adaptive/detail/bounds/bounded_engine.hpp"
#include "psiac/filtering/detail/analyst.hpp"
#include "psiac/filtering/detail/error_estimate.hpp"

namespace psiac::detail {

/// All that was decided for one component of a function.
template <floating_scalar Real>
struct decisions {
  value_range<Real> range;
  std::vector<cell_choice> choices{};
  std::vector<cell_limit<Real>> limits{};  ///< none without a limiter
};

template <floating_scalar Real, std::size_t D>
class adaptive_analyst final : public analyst<Real, D> {
  using shared_engine = std::shared_ptr<const choosing_engine<Real>>;

 public:
  adaptive_analyst(std::vector<fit_axis<Real>> axes, plan_request<Real, D> request)
      : analyst<Real, D>(std::move(request)), axes_(std::move(axes)) {}

  /// For the functions of the data's components.
  [[nodiscard]] std::vector<decisions<Real>> decide(const plan_arrays<Real>& arrays) const {
    const std::vector<cell_choice> choices =
        unbounded(this->request(task::gradients))->choices(arrays);
    if (is_bounded()) check_boundable(arrays.parts);
    const std::optional<limiter<Real>> limit = limiter_if_wanted();
    std::vector<cell_limit<Real>> limits;
    if (limit) limits = (*limit)(arrays, all_cells(axes_));

    std::vector<decisions<Real>> all;
    for (const value_range<Real>& range : ranges()) all.push_back({range});
    for (std::size_t i = 0; i < choices.size(); ++i) {
      all[i % all.size()].choices.push_back(choices[i]);
      if (limit) all[i % all.size()].limits.push_back(limits[i]);
    }
    return all;
  }

 private:
  [[nodiscard]] const fit_tables<Real>& tables() const { return axes_[0].tables(); }

  /// The rule is exact for the modes of F that its choice rests on.
  [[nodiscard]] cell_changes<Real, D> changes() const {
    return {tables().basis, static_cast<int>(tables().modes() + tail_modes)};
  }

  [[nodiscard]] std::vector<value_range<Real>> ranges() const {
    const components system = checked_components(this->request(task::values).options.components);
    const std::vector<bounds> given = bounds_for(tables().keep, system.count);
    return std::vector<value_range<Real>>(given.begin(), given.end());
  }

  [[nodiscard]] bool is_bounded() const {
    return std::ranges::any_of(ranges(), &value_range<Real>::is_bounded);
  }

  [[nodiscard]] shared_engine unbounded(const plan_request<Real, D>& request,
                                        fit_output kind = fit_output::points) const {
    return std::make_shared<adaptive_engine<Real, D>>(axes_, request, kind);
  }

  [[nodiscard]] std::optional<limiter<Real>> limiter_if_wanted() const {
    if (!tables().keep.conserve || !is_bounded()) return {};
    plan_request<Real, D> request = this->request(task::values);
    request.places.resize(tables().most_terms());
    request.derivatives = {{}};
    const table<working_t<Real>>& legendre = tables().legendre;
    return limiter<Real>({axes_.begin(), axes_.end()},
                         convert_all<Real>(std::span(legendre[0], legendre[1])),
                         unbounded(request, fit_output::modes), tables().most_terms(), ranges());
  }

  [[nodiscard]] std::shared_ptr<const plan_engine<Real>> make(task wanted) const override {
    const plan_request<Real, D> request = this->request(wanted);
    if (wanted == task::changes) return unbounded(changes().request(request));
    if (!is_bounded()) return unbounded(request);
    const bool gives_values = request.derivatives[0] == std::array<int, D>{};
    return std::make_shared<bounded_engine<Real>>(unbounded(request), gives_values, ranges(),
                                                  limiter_if_wanted());
  }

  /// The estimate is ‖F − u_h‖, or the rough one where no fit was taken.
  [[nodiscard]] grid_result<Real> inspect(const plan_engine<Real>& of_changes,
                                          const plan_arrays<Real>& arrays) const override {
    using std::sqrt;
    const auto& engine = static_cast<const choosing_engine<Real>&>(of_changes);
    grid_result<Real> found{{},
                            {},
                            change_norms(axes_, changes(), engine, arrays),
                            value_sizes(engine.choices(arrays))};
    const std::vector<Real> rough = engine.rough_errors(arrays);
    std::size_t i = 0;
    for_each_cell(engine.shape().neighbourhood.own, [&](const cell_number& cell) {
      for (int component = 0; component < engine.shape().system.count; ++component, ++i) {
        if (found.sizes[i] != patch_size::none) continue;
        found.error_estimate[i] = rough[i] * sqrt(cell_volume(axes_, cell));
      }
    });
    return found;
  }

  std::vector<fit_axis<Real>> axes_;
};

}  // namespace psiac::detail
