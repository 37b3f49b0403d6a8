// Brings cell averages within bounds, and keeps their integral over each region.
//
// Averages are clipped, and what a region lost or won goes back in proportion to the square of each
// cell's error. That is the least change in the errors' own measure: fronts take it, and smooth
// parts keep their accuracy. A cell that reaches a bound leaves the rest to another round.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/bounds/value_range.hpp"
#include "psiac/dg/detail/pieced_mesh.hpp"
#include "psiac/filtering/detail/error_estimate.hpp"

namespace psiac::detail {

/// A region is a product of pieces between jumps, one along each axis.
template <floating_scalar Real>
class region_averages {
 public:
  /// For the `own` cells. Without `sum`, they are all the cells.
  region_averages(const std::vector<pieced_mesh<Real>>& axes, const box& own,
                  const sum_over_ranks<Real>* sum)
      : axes_(axes), sum_(sum) {
    for (std::size_t a = 0; a < axes.size(); ++a)
      regions_[a].last = (std::max)(index{1}, std::ssize(axes[a].pieces()));
    for_each_cell(own, [&](const cell_number& cell) {
      cell_number pieces{};
      for (std::size_t a = 0; a < axes.size(); ++a) pieces[a] = axes[a].piece_number(cell[a]);
      cells_.push_back({place_in(regions_, pieces), cell_volume(axes, cell)});
    });
  }

  /// The new averages of one component. Cells that hold no finite number take no part.
  [[nodiscard]] std::vector<Real> within(const value_range<Real>& range, index component,
                                         const std::vector<Real>& averages,
                                         const std::vector<Real>& errors) const {
    const std::vector<Real> weights = weights_of(errors);
    std::vector<Real> kept = averages;
    for (Real& average : kept) average = is_finite(average) ? range.clipped(average) : average;
    for (bool was_clipped = true; was_clipped;) {
      auto sums = zero_table<Real>(volume(regions_), columns);
      for (std::size_t i = 0; i < kept.size(); ++i) {
        if (!is_finite(averages[i])) continue;
        const std::array<Real, columns> terms{averages[i] - kept[i],
                                              magnitude(averages[i]) + magnitude(kept[i]), Real(1),
                                              kept[i] < range.upper ? weights[i] : Real(0),
                                              kept[i] > range.lower ? weights[i] : Real(0)};
        add_multiple(sums[cells_[i].region], cells_[i].volume, terms.data(), columns);
      }
      if (sum_) (*sum_)(sums.entries);
      std::vector<Real> steps;
      for (index region = 0; region < sums.rows; ++region)
        steps.push_back(step_for(region, sums[region], range, component));

      Real clipped(0);
      for (std::size_t i = 0; i < kept.size(); ++i) {
        const Real& step = steps[cells_[i].region];
        const bool has_room = step > Real(0) ? kept[i] < range.upper : kept[i] > range.lower;
        if (!has_room || !is_finite(averages[i])) continue;
        const Real wanted = kept[i] + step * weights[i];
        kept[i] = range.clipped(wanted);
        if (kept[i] != wanted) clipped = Real(1);
      }
      if (sum_) (*sum_)({&clipped, 1});
      was_clipped = clipped > Real(0);
    }
    return kept;
  }

 private:
  /// The integrals of each region, in one round.
  enum column { lost, magnitudes, extent, weight_with_room_above, weight_with_room_below, columns };

  struct placed_cell {
    index region;
    Real volume;
  };

  /// Relative, so that no square overflows, and positive, so that any cell with room can help.
  [[nodiscard]] std::vector<Real> weights_of(std::vector<Real> errors) const {
    const Real epsilon = std::numeric_limits<Real>::epsilon();
    Real total(0);
    for (Real& error : errors) total += error = is_finite(error) ? error : Real(0);
    if (sum_) (*sum_)({&total, 1});
    for (Real& error : errors) {
      const Real share = epsilon + (total > Real(0) ? Real(error / total) : Real(0));
      error = share * share;
    }
    return errors;
  }

  /// The change of an average with weight 1.
  [[nodiscard]] Real step_for(index region, const Real* sums, const value_range<Real>& range,
                              index component) const {
    const bool rises = sums[lost] > Real(0);
    const Real& weight = sums[rises ? weight_with_room_above : weight_with_room_below];
    if (weight > Real(0)) return sums[lost] / weight;
    if (magnitude(sums[lost]) <= rounding_slack(sums[magnitudes])) return Real(0);
    const Real& bound = rises ? range.upper : range.lower;
    fail("component ", component,
         " cannot keep both its integral and its bounds: its average over ", "the region of cell ",
         first_cell(region), " is ", Real(bound + sums[lost] / sums[extent]),
         rises ? ", above the upper bound " : ", below the lower bound ", bound);
  }

  [[nodiscard]] index first_cell(index region) const {
    cell_number cell{};
    for (std::size_t a = 0; a < axes_.size(); region /= regions_[a++].size()) {
      if (!axes_[a].pieces().empty())
        cell[a] = axes_[a].pieces()[region % regions_[a].size()].first;
    }
    return place_in(all_cells(axes_), cell);
  }

  const std::vector<pieced_mesh<Real>>& axes_;
  const sum_over_ranks<Real>* sum_;
  box regions_ = single_cell;
  std::vector<placed_cell> cells_;
};

}  // namespace psiac::detail
