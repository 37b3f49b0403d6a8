// What the fits tell of one cell's data, and the size that the cell takes from it.
//
// A sampled mesh has no faces, so DG's error is judged by the part of a fit F that DG's degree
// cannot hold. A fit of rough data overstates that part, and so must also be trusted.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/dg/detail/choice.hpp"
#include "psiac/patches/detail/cell_rule.hpp"
#include "psiac/patches/detail/leading_part.hpp"
#include "psiac/patches/detail/patch_method.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Root mean squares over a cell, for one component. Where a fit is missing or NaN they are
/// infinite.
template <std::floating_point Real>
class findings {
 public:
  /// The rows of a cell's data u_h, and for each size those of F, of F′ − F and of F's spread.
  struct samples {
    const packet<Real>* data;
    std::array<const packet<Real>*, fitted_sizes.size()> fits{}, doubts{}, spreads{};
  };

  leading_part<Real> leading{};

  /// `spare` has room for two rows.
  findings(const cell_rule<Real>& rule, const patch_method& method, const samples& rows,
           packet<Real>* spare) {
    const auto norm = [&](const packet<Real>* row) {
      const Real result = rule.norm([&](index p) { return row[p]; });
      return is_finite(result) ? result : std::numeric_limits<Real>::infinity();
    };
    const auto difference = [&](const packet<Real>* a, const packet<Real>* b) {
      for (index p = 0; p < rule.weighted; ++p) spare[p] = a[p] - b[p];
      return spare;
    };
    const auto beyond = [&](int degree, packet<Real>* row) {
      rule.remove(rule.basis, term_count(rule.dimension, degree), row, rule.weighted);
      return row;
    };
    const auto copy = [&](const packet<Real>* row, packet<Real>* to) {
      return std::copy_n(row, rule.weighted, to) - rule.weighted;
    };

    if (method.degree <= leading_part<Real>::max_degree) leading = {rule, method.degree, rows.data};
    const packet<Real>* const data_beyond =
        beyond(method.degree, copy(rows.data, spare + rule.weighted));
    top_ = norm(difference(beyond(method.degree - 1, copy(rows.data, spare)), data_beyond));
    for (const patch_size size : method.sizes()) {
      const int own = place(size);
      const packet<Real>* const fit = rows.fits[own];
      fit_norms& found = norms_[own];
      found.steps[0] = norm(difference(fit, rows.data));
      for (int before = place(method.sizes().front()); before < own; ++before) {
        found.steps[1 + before] = norm(difference(fit, rows.fits[before]));
      }
      found.doubt = norm(rows.doubts[own]);
      found.spread = norm(rows.spreads[own]);
      // On quadrilaterals and curved cells u_h holds some of what lies beyond its total degree.
      found.unresolved = norm(beyond(method.degree, copy(fit, spare)));
      found.unresolved = (std::min)(found.unresolved, norm(difference(spare, data_beyond)));
    }
  }

  /// Keeps the larger of each norm.
  void include(const findings& other) {
    const auto raise = [](Real& own, Real more) { own = (std::max)(own, more); };
    raise(top_, other.top_);
    for (std::size_t size = 0; size < norms_.size(); ++size) {
      fit_norms& own = norms_[size];
      const fit_norms& more = other.norms_[size];
      for (std::size_t before = 0; before <= size; ++before) {
        raise(own.steps[before], more.steps[before]);
      }
      raise(own.doubt, more.doubt);
      raise(own.spread, more.spread);
      raise(own.unresolved, more.unresolved);
    }
  }

  /// For findings that include those of the cell's witnesses.
  [[nodiscard]] patch_size choice(const patch_method& method, int dimension,
                                  bool is_exposed) const {
    const patch_size best = nearest(method.sizes());
    if (best == patch_size::none) return best;
    return widest_supported(method.sizes(), [&](patch_size size, patch_size so_far) {
      const fit_norms& found = norms_[place(size)];
      const bool is_sure = change(size) > sure_step * found.doubt;
      const Real explained = is_trusted(size, change(best), method.degree, dimension, is_exposed)
                                 ? (is_sure ? sure_allowance : allowance) * found.unresolved
                                 : 0;
      return evidence<Real>{found.steps[1 + place(so_far)], found.doubt, change(size), explained};
    });
  }

  /// The size whose fit lies nearest to the data, or `none` if there is no fit.
  [[nodiscard]] patch_size nearest(std::span<const patch_size> sizes) const {
    const patch_size best =
        *std::ranges::min_element(sizes, {}, [&](patch_size size) { return change(size); });
    return is_finite(change(best)) ? best : patch_size::none;
  }

  /// ‖F − u_h‖
  [[nodiscard]] Real change(patch_size size) const { return norms_[place(size)].steps[0]; }

  /// Among `fitted_sizes`; −1 for `none`.
  static int place(patch_size size) { return static_cast<int>(size) - 1; }

 private:
  /// DG's error is at most so many times the unresolved part of F. More is allowed to a fit that is
  /// sure of itself, whose change is `sure_step` times its doubt.
  static constexpr Real allowance = 4, sure_allowance = 15, sure_step = 8;

  /// Three signs of rough data share one budget: the fit is unsure of itself, it changes the data
  /// by as much as their top degree holds, or it lies further from them than another size does.
  /// The weights come from sweeps over DG solutions and over fronts, kinks, layers and waves.
  [[nodiscard]] bool is_trusted(patch_size size, Real least_change, int degree, int dimension,
                                bool is_exposed) const {
    constexpr Real spread_weight = 1.25, detour_weight = 0.25;
    const fit_norms& found = norms_[place(size)];
    if (!(found.unresolved > 0 && least_change > 0 && (degree == 0 || top_ > 0))) return false;
    const Real unsure = (std::max)(found.doubt, spread_weight * found.spread) / found.unresolved;
    // With more axes, a larger share of smooth data's terms lies just beyond the top degree.
    const Real coarse = degree == 0 ? 0 : Real(max_axes) / Real(dimension) * change(size) / top_;
    const Real detour = detour_weight * (change(size) / least_change - 1);
    // Constants have no top degree to compare with, a line has few cells to gainsay a fit, and in a
    // corner a fit's error peaks far above its mean.
    const Real caution = (degree == 0 ? 8 : 1) * (dimension == 1 ? 3 : 1) * (is_exposed ? 2 : 1);
    return caution * unsure + coarse + detour <= 1;
  }

  struct fit_norms {
    std::array<Real, fitted_sizes.size()> steps;  ///< ‖F − u_h‖, then from each narrower fit
    Real doubt;                                   ///< ‖F − F′‖
    Real spread;                                  ///< of the patches' polynomials about F
    Real unresolved;  ///< ‖F − ΠF‖, where Π projects onto degree d
  };

  std::array<fit_norms, fitted_sizes.size()> norms_{};
  Real top_;  ///< the part of u_h of degree d
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
