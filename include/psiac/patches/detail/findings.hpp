// What the fits tell of one cell's data, and the size that the cell takes from it.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/dg/detail/choice.hpp"
#include "psiac/patches/detail/cell_rule.hpp"

namespace psiac::detail::patches::inline PSIAC_INSTRUCTION_SET {

/// Root mean squares over a cell, for one component. Where a fit is missing or NaN they are
/// infinite.
template <std::floating_point Real>
class findings {
 public:
  findings() = default;

  /// The rows of a cell's data u_h, and for each size those of its fit F and doubt F′ − F.
  struct samples {
    const packet<Real>* data;
    std::array<const packet<Real>*, fitted_sizes.size()> fits{}, doubts{};
  };

  /// The first `terms` of the rule's basis span the data's degree. `spare` has room for a row.
  findings(const cell_rule<Real>& rule, index terms, std::span<const patch_size> sizes,
           const samples& rows, packet<Real>* spare) {
    const auto norm = [&](const auto& row) {
      const Real result = rule.norm(row);
      return is_finite(result) ? result : std::numeric_limits<Real>::infinity();
    };
    const auto distance = [&](const packet<Real>* a, const packet<Real>* b) {
      return norm([&](index p) { return a[p] - b[p]; });
    };
    for (const patch_size size : sizes) {
      const int own = place(size);
      const packet<Real>* const fit = rows.fits[own];
      fit_norms& found = norms_[own];
      found.steps[0] = distance(fit, rows.data);
      for (int before = place(sizes.front()); before < own; ++before) {
        found.steps[1 + before] = distance(fit, rows.fits[before]);
      }
      found.doubt = norm([&](index p) { return rows.doubts[own][p]; });
      std::copy_n(fit, rule.weighted, spare);
      rule.remove(rule.basis, terms, spare, rule.weighted);
      found.unresolved = norm([&](index p) { return spare[p]; });
    }
  }

  /// Keeps the larger of each norm.
  void include(const findings& other) {
    for (std::size_t size = 0; size < norms_.size(); ++size) {
      fit_norms& own = norms_[size];
      const fit_norms& more = other.norms_[size];
      for (std::size_t before = 0; before <= size; ++before) {
        own.steps[before] = (std::max)(own.steps[before], more.steps[before]);
      }
      own.doubt = (std::max)(own.doubt, more.doubt);
      own.unresolved = (std::max)(own.unresolved, more.unresolved);
    }
  }

  /// For findings that include those of the cell's neighbours.
  [[nodiscard]] patch_size choice(std::span<const patch_size> sizes) const {
    return widest_supported(sizes, [&](patch_size size, patch_size so_far) {
      const fit_norms& found = norms_[place(size)];
      const Real change = found.steps[0];
      const bool is_sure = change > sure_step * found.doubt;
      return evidence<Real>{found.steps[1 + place(so_far)], found.doubt, change,
                            (is_sure ? sure_allowance : allowance) * found.unresolved};
    });
  }

  /// The size whose fit lies nearest to the data, or `none` if there is no fit.
  [[nodiscard]] patch_size nearest(std::span<const patch_size> sizes) const {
    const auto change = [&](patch_size size) { return norms_[place(size)].steps[0]; };
    const patch_size best = *std::ranges::min_element(sizes, {}, change);
    return is_finite(change(best)) ? best : patch_size::none;
  }

  /// Among `fitted_sizes`; −1 for `none`.
  static int place(patch_size size) { return static_cast<int>(size) - 1; }

 private:
  /// DG's error is at most so many times the part of F that DG's degree cannot hold. More is
  /// allowed to a fit that is sure of itself, whose change is `sure_step` times its doubt.
  static constexpr Real allowance = 4, sure_allowance = 15, sure_step = 8;

  struct fit_norms {
    std::array<Real, fitted_sizes.size()> steps;  ///< ‖F − u_h‖, then from each narrower fit
    Real doubt;                                   ///< ‖F − F′‖
    Real unresolved;  ///< ‖F − ΠF‖, where Π projects onto degree d
  };

  std::array<fit_norms, fitted_sizes.size()> norms_{};
};

}  // namespace psiac::detail::patches::inline PSIAC_INSTRUCTION_SET
