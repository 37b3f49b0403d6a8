// The blend of the whole ladder in one cell: all patches that count and DG's own polynomial make
// one mean, each with the weight 1/σ⁴ of its doubt σ. A patch's weight falls towards its rim.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <new>
#include <span>
#include <utility>

#include "psiac/patches/detail/blend/cell_rows.hpp"
#include "psiac/patches/detail/blend/own_polynomial.hpp"
#include "psiac/patches/detail/weights/trust.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class ladder_blend {
 public:
  /// Beyond that of the `cell_rows`.
  static index scratch(const ladder<Real>& steps, index length) {
    index offers = 0;
    for (const rung<Real>& step : steps.rungs) offers += step.patches_of_node.longest();
    return packets_of(offers) +
           own_polynomial<Real>::scratch(steps.dimension, steps.cells.top_degree, length);
  }

  ladder_blend(const field<Real>& u, const cell_rows<Real>& at, arena<Real> room)
      : u_(u),
        at_(at),
        body_(u.steps.levels[0].extents[at.cell]),
        spare_(at.zeros(room)),
        room_(room) {}

  /// Fills the results. `given` has the caller's values at the places, or is null. `terms` are the
  /// own polynomial's.
  verdict<Real> run(const Real* given, std::span<const term> terms) {
    const Real bar = u_.bars(0)[at_.cell].size;
    verdict<Real> found{.error = u_.errors()[at_.cell]};
    Real share = 0;  // of the fits
    if (gather_offers(bar)) {
      const tally fits = mix_fits();
      const Real moved = at_.change();
      // DG's error is no larger than its distance from the fits, unless they are as bad. The
      // patches' bar is steadier than the cell's, which a step along most of its neighbours would
      // inflate.
      const Real error = (std::min)(moved, fits.patch_bar);
      const Real own = trust::weight_of(Real(trust::own_doubt) * error, bar);
      if (moved <= trust::cell_tube * (std::max)(bar, fits.patch_bar)) {
        share = rounded_share(total_ / (total_ + own));
      }
      if (share > 0 && fits.heaviest > own) found.size = fits.size;
      found.error = share * moved + (1 - share) * smaller(moved, found.error);
    }

    const bool has_slopes = at_.slopes > 0;
    if (has_slopes || (at_.places > 0 && share < 1)) {
      axes_ = principal_axes(body_.inertia, at_.rule.dimension);
      // Across a thin cell, DG's derivative may be far better than its values suggest.
      if (share == 1 && !body_.is_thin(at_.rule.dimension)) return found;
      own_polynomial<Real> own(at_, body_, axes_, terms, u_.steps.cells.entries[at_.cell], room_);
      recover(own, given);
      if (has_slopes) mix_slopes(own, share);
    }
    for (index p = 0; share < 1 && p < at_.length; ++p) {
      const packet<Real> own = p < at_.rule.packets ? at_.data[p] : spare_(0, p);
      at_.results(0, p) = share > 0 ? own + share * (at_.results(0, p) - own) : own;
    }
    return found;
  }

 private:
  struct tally {
    Real patch_bar = 0;                  ///< the patches' mean
    Real heaviest = 0;                   ///< of the rungs' weights
    patch_size size = patch_size::none;  ///< of that rung
  };

  static index packets_of(index offers) {
    return packets_for<Real>(offers * index{sizeof(offer<Real>) / sizeof(Real) + 1});
  }

  static Real rounded_share(Real share) {
    return share > 1 - trust::negligible ? 1 : share > trust::negligible ? share : 0;
  }

  /// Those whose weight is not negligible, where a doubt of `unit` has the weight 1.
  bool gather_offers(Real unit) {
    auto* const first = reinterpret_cast<offer<Real>*>(room_.next);
    offer<Real>* last = first;
    Real top = trust::negligible;
    const auto is_wanted = [&](Real doubt) {
      return trust::weight_of(doubt, unit) > trust::negligible * top;
    };
    for_each_offer(u_, 0, at_.cell, 0, is_wanted, [&](offer<Real> each) {
      each.weight = trust::weight_of(each.doubt, unit) * each.bump_at_centre();
      top = (std::max)(top, each.weight);
      new (last++) offer<Real>(each);
    });
    offers_ = {first, std::remove_if(first, last, [&](const offer<Real>& each) {
                 return !(each.weight > trust::negligible * top);
               })};
    room_.take(packets_of(std::ssize(offers_)));
    for (const offer<Real>& each : offers_) total_ += each.weight;
    return top > trust::negligible;
  }

  tally mix_fits() const {
    tally sums;
    index rung = -1;
    Real of_rung = 0;
    for (const offer<Real>& each : offers_) {
      at_.evaluate(each, spare_);
      add_scaled(each.weight / total_, spare_.data, at_.width(), at_.results.data);
      sums.patch_bar += each.weight / total_ * each.fit->bar;
      of_rung = each.weight + (std::exchange(rung, each.rung) == each.rung ? of_rung : 0);
      if (of_rung <= sums.heaviest) continue;
      sums.heaviest = of_rung;
      sums.size = u_.steps.rungs[rung].rule.size;
    }
    return sums;
  }

  /// Into the spare rows. At a sample of weight zero the caller may have put any number, so one
  /// that cannot be u_h's value gives way to the polynomial.
  void recover(own_polynomial<Real>& own, const Real* given) const {
    constexpr Real peak_to_mean = 100;
    const Real tolerance = peak_to_mean * own.recover(u_.steps.cells.epsilon, spare_.data);
    Real* const values = reals<Real>(spare_.data) + at_.first_place();
    for (index i = 0; given != nullptr && i < at_.places; ++i) {
      if (is_finite(given[i]) && !(std::abs(given[i] - values[i]) > tolerance))
        values[i] = given[i];
    }
  }

  /// Along each principal axis, the fits and DG are weighed again, by their derivatives. A fit's
  /// error may vary as fast as the cell's own coordinates do.
  void mix_slopes(const own_polynomial<Real>& own, Real share) const {
    const int axes = share > 0 ? at_.slopes : 0;
    const auto change = [&](int axis, index p) {
      packet<Real> sum{};
      for (int b = 0; b < axes; ++b)
        sum += axes_(axis, b) * (at_.results(1 + b, p) - spare_(1 + b, p));
      return sum;
    };
    Real doubt = 0;
    for (const offer<Real>& each : offers_) doubt += each.weight / total_ * each.doubt;
    std::array<Real, max_axes> shares{};
    for (int a = 0; a < axes; ++a) {
      const Real moved = at_.rule.norm([&](index p) { return change(a, p); });
      const Real weight = trust::weight_of(doubt * own.rate_along(axes_.row(a)),
                                           Real(trust::own_slope_doubt) * moved);
      shares[a] = share * weight / (1 + weight);
    }
    for (index p = 0; p < at_.length; ++p) {
      packet<Real> steps[max_axes]{};
      for (int a = 0; a < axes; ++a) steps[a] = shares[a] * change(a, p);
      for (int b = 0; b < at_.slopes; ++b) {
        at_.results(1 + b, p) = spare_(1 + b, p);
        for (int a = 0; a < axes; ++a) at_.results(1 + b, p) += axes_(a, b) * steps[a];
      }
    }
  }

  const field<Real>& u_;
  const cell_rows<Real>& at_;
  const extent<Real>& body_;
  rows<Real> spare_;
  arena<Real> room_;
  std::span<offer<Real>> offers_;
  Real total_ = 0;  ///< of their weights
  matrix3<Real> axes_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
