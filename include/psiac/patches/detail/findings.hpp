// What the fits tell of one cell's data.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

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

  struct fit_norms {
    std::array<Real, fitted_sizes.size()> steps;  ///< ‖F − u_h‖, then from each narrower fit
    Real doubt;                                   ///< ‖F − F′‖
    Real peak_doubt;                              ///< max |F − F′|, always the cell's own
    Real missed_mean;                             ///< |mean of F − u_h|, only for constants
    Real spread;                                  ///< of the patches' polynomials about F
    Real unresolved;  ///< ‖F − ΠF‖, where Π projects onto degree d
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
      const int own = fit_number(size);
      const packet<Real>* const fit = rows.fits[own];
      fit_norms& found = norms_[own];
      const packet<Real>* const moved = difference(fit, rows.data);
      found.steps[0] = norm(moved);
      if (method.degree == 0) found.missed_mean = std::abs(rule.inner(&rule.basis(0, 0), moved));
      for (int before = fit_number(method.sizes().front()); before < own; ++before) {
        found.steps[1 + before] = norm(difference(fit, rows.fits[before]));
      }
      found.doubt = norm(rows.doubts[own]);
      found.peak_doubt = rule.peak([&](index p) { return rows.doubts[own][p]; });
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
      raise(own.missed_mean, more.missed_mean);
      raise(own.spread, more.spread);
      raise(own.unresolved, more.unresolved);
    }
  }

  /// The size whose fit lies nearest to the data, or `none` if there is no fit.
  [[nodiscard]] patch_size nearest(std::span<const patch_size> sizes) const {
    const patch_size best =
        *std::ranges::min_element(sizes, {}, [&](patch_size size) { return change(size); });
    return is_finite(change(best)) ? best : patch_size::none;
  }

  [[nodiscard]] const fit_norms& operator[](patch_size size) const {
    return norms_[fit_number(size)];
  }

  /// Between two different sizes' fits, where `none` stands for u_h.
  [[nodiscard]] Real distance(patch_size a, patch_size b) const {
    return (*this)[(std::max)(a, b)].steps[1 + fit_number((std::min)(a, b))];
  }

  /// ‖F − u_h‖
  [[nodiscard]] Real change(patch_size size) const { return distance(size, patch_size::none); }

  /// The part of u_h of degree d.
  [[nodiscard]] Real top() const { return top_; }

 private:
  std::array<fit_norms, fitted_sizes.size()> norms_{};
  Real top_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
