// Brings each cell's polynomial within bounds, and keeps each region's integral.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/bounds/cell_minimum.hpp"
#include "psiac/adaptive/detail/bounds/region_averages.hpp"
#include "psiac/adaptive/detail/choosing_engine.hpp"

namespace psiac::detail {

template <floating_scalar Real>
class limiter {
 public:
  /// `polynomials` gives `terms` Legendre coefficients along each axis of a cell's fit. `averages`
  /// are those of the caller's basis functions on a line.
  limiter(std::vector<pieced_mesh<Real>> axes, const std::vector<Real>& averages,
          std::shared_ptr<const choosing_engine<Real>> polynomials, index terms,
          std::vector<value_range<Real>> ranges)
      : axes_(std::move(axes)),
        polynomials_(std::move(polynomials)),
        terms_(terms),
        ranges_(std::move(ranges)) {
    for (index place : shape().cell.stored) {
      Real& product = averages_.emplace_back(1);
      for (std::size_t a = 0; a < axes_.size(); ++a, place /= std::ssize(averages))
        product *= averages[place % std::ssize(averages)];
    }
  }

  [[nodiscard]] std::size_t bytes() const { return polynomials_->bytes(); }

  /// For all the block's cells, as [cell][component]. Only those `wanted` get their scale.
  [[nodiscard]] std::vector<cell_limit<Real>> operator()(const plan_arrays<Real>& arrays,
                                                         const box& wanted) const {
    std::vector<cell_limit<Real>> limits(shape().cells() * shape().system.count);
    const cell_array<cell_limit<Real>> limits_of{own(), shape().system.count, limits.data()};
    set_averages(arrays, limits_of);
    set_scales(arrays, wanted, limits_of);
    return limits;
  }

  /// Lowers the scale until a value that lies `offset` from the average is within the range.
  static void make_room(cell_limit<Real>& limit, const value_range<Real>& range,
                        const Real& offset) {
    const Real average = range.clipped(limit.average + limit.shift);
    const Real room = (offset < Real(0) ? range.lower : range.upper) - average;
    if (limit.scale * magnitude(offset) > magnitude(room)) limit.scale = magnitude(room / offset);
  }

 private:
  [[nodiscard]] const plan_shape& shape() const { return polynomials_->shape(); }
  [[nodiscard]] const box& own() const { return shape().neighbourhood.own; }

  void set_averages(const plan_arrays<Real>& arrays,
                    const cell_array<cell_limit<Real>>& limits_of) const {
    const index cells = shape().cells(), count = shape().system.count;
    const strided<cell_limit<Real>> limits{limits_of.data, count, 1};
    std::vector<Real> errors;
    for (index component = 0; component < count; ++component) {
      if (!ranges_[component].is_bounded()) continue;
      std::vector<Real> averages = zeros<Real>(cells);
      const bool has_to_move = find_averages(arrays, component, averages);
      for (index cell = 0; cell < cells; ++cell) limits(cell, component).average = averages[cell];
      if (!has_to_move) continue;

      if (errors.empty()) errors = polynomials_->rough_errors(arrays);
      std::vector<Real> own_errors;
      for (index cell = 0; cell < cells; ++cell)
        own_errors.push_back(errors[cell * count + component]);
      const std::vector<Real> kept =
          region_averages<Real>(axes_, own(), arrays.sum)
              .within(ranges_[component], component, averages, own_errors);
      for (index cell = 0; cell < cells; ++cell) {
        if (is_finite(kept[cell])) limits(cell, component).shift = kept[cell] - averages[cell];
      }
    }
  }

  /// Returns whether any, on any rank, lies outside the bounds by more than rounding.
  bool find_averages(const plan_arrays<Real>& arrays, index component,
                     std::vector<Real>& averages) const {
    const strided<const Real> u = shape().input(1).view(arrays.u, component, 0);
    const bool sees_all = arrays.sum != nullptr || volume(own()) == volume(all_cells(axes_));
    Real outside(0);
    for_each_cell(own(), [&](const cell_number& cell) {
      const index place = place_in(own(), cell);
      Real &average = averages[place], size(0);
      for (index v = 0; v < std::ssize(averages_); ++v) {
        average += averages_[v] * u(place, v);
        size += magnitude(Real(averages_[v] * u(place, v)));
      }
      const Real excess = magnitude(Real(average - ranges_[component].clipped(average)));
      if (!(excess > rounding_slack(size))) return;
      outside = Real(1);
      if (sees_all) return;
      fail("component ", component, " has the average ", average, " in cell ",
           place_in(all_cells(axes_), cell), ", outside its bounds, and a plan on a block cannot ",
           "move the excess to other cells: use an MPI plan, or one on the whole mesh");
    });
    if (arrays.sum) (*arrays.sum)({&outside, 1});
    return outside > Real(0);
  }

  void set_scales(const plan_arrays<Real>& arrays, const box& wanted,
                  const cell_array<cell_limit<Real>>& limits_of) const {
    const index edge = axes_.size() == 1 ? 4088 : axes_.size() == 2 ? 62 : 14;  // Whole tiles.
    cell_minimum<Real> minimum(terms_, axes_.size());
    std::vector<Real> memory, modes = zeros<Real>(shape().results);
    for_each_box(wanted, {edge, edge, edge}, [&](const box& cells) {
      memory.resize(volume(cells) * shape().output_per_cell());
      polynomials_->apply({arrays.u, arrays.ghosts, memory.data(), 1, cells}, cells);
      for (index component = 0; component < shape().system.count; ++component) {
        if (!ranges_[component].is_bounded()) continue;
        const strided<Real> all = shape().output(1, cells).view(memory.data(), component, 0);
        for_each_cell(cells, [&](const cell_number& cell) {
          const strided<Real> own_modes = all.from(place_in(cells, cell), 0);
          for (index j = 1; j < shape().results; ++j) modes[j] = own_modes(0, j);
          set_scale(limits_of[cell][component], ranges_[component], modes, minimum);
        });
      }
    });
  }

  /// `modes` are those of F − ū. The sum of their magnitudes clears most cells without a search.
  static void set_scale(cell_limit<Real>& limit, const value_range<Real>& range,
                        std::vector<Real>& modes, cell_minimum<Real>& minimum) {
    Real spread(0);
    for (const Real& mode : modes) spread += magnitude(mode);
    if (!is_finite(spread) || !is_finite(limit.average)) return;
    const Real average = limit.average + limit.shift;
    if (average <= range.lower || average >= range.upper) {
      limit.scale = Real(0);
      return;
    }
    if (average - spread < range.lower) make_room(limit, range, minimum(modes));
    if (average + spread <= range.upper) return;
    for (Real& mode : modes) mode = -mode;
    make_room(limit, range, -minimum(modes));
  }

  std::vector<pieced_mesh<Real>> axes_;
  std::shared_ptr<const choosing_engine<Real>> polynomials_;
  index terms_;
  std::vector<value_range<Real>> ranges_;
  std::vector<Real> averages_;  ///< of each function that a cell stores
};

}  // namespace psiac::detail
