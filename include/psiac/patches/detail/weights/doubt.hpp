// Each patch picks its degree, says how sure it is, and counts only if it stays within the tube.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/patches/detail/fits/solver.hpp"
#include "psiac/patches/detail/weights/error_bars.hpp"
#include "psiac/patches/detail/weights/trust.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
struct picked_degree {
  int degree;
  Real dropped = 0;  ///< the mean square of the spare degrees above it
};

/// Among its top six degrees, a patch of averages stops where the next two hold least. One alone
/// may vanish by symmetry. Other patches have no choice.
template <std::floating_point Real>
picked_degree<Real> pick_degree(const patch_solver<Real>& solver, const fit_rule& rule, int top) {
  const auto stopping_at = [&](int degree) {
    picked_degree<Real> stop{degree};
    for (int more = 1; more <= rule.spare_degrees; ++more)
      stop.dropped += solver.energy(degree + more);
    return stop;
  };
  constexpr int choices = 6;
  picked_degree<Real> best = stopping_at(top - rule.spare_degrees);
  const int lowest = (std::max)(rule.least_degree - rule.spare_degrees, top - choices);
  for (int degree = best.degree - 1; rule.picks_degree() && degree >= lowest; --degree) {
    const picked_degree<Real> stop = stopping_at(degree);
    if (stop.dropped < best.dropped) best = stop;
  }
  return best;
}

/// σ, in the solver's unit, from the mean square that the fit misses.
template <std::floating_point Real>
Real doubt_of(const patch_solver<Real>& solver, const fit_rule& rule,
              const picked_degree<Real>& picked, Real missed) {
  const index kept = solver.terms_to(picked.degree);
  const index spare = solver.terms_to(picked.degree + rule.spare_degrees) - kept;
  const trust::doubt_shares shares =
      rule.picks_degree() ? trust::of_averages(double(spare)) : trust::of_moments;
  // Noise that leaves so much unmet has put its share into each term that is kept.
  const Real noise = missed * Real(kept) / Real(solver.equations() - kept);
  return std::sqrt(Real(shares.dropped) * picked.dropped + Real(shares.noise) * noise);
}

/// A member's bar counts as no less than the patch's. Otherwise a few cells at a saddle or an
/// inflection of the field would veto every large patch.
template <std::floating_point Real>
bool is_within_tube(const patch_solver<Real>& solver, const rung<Real>& step,
                    const patch<Real>& own, const error_bar<Real>* bars, Real patch_bar) {
  const bool has_lone_averages = step.rule.picks_degree() && step.level == 0;
  const Real tube =
      Real(has_lone_averages ? trust::average_tube : trust::moment_tube) / solver.scale();
  for (index i = 0; i < std::ssize(own.members); ++i) {
    const auto [node, taper] = own.members[i];
    const Real allowed = tube * (std::max)(bars[node].size, patch_bar);
    if (!(taper * taper * solver.squared_miss(i) <= Real(step.rule.moments) * allowed * allowed))
      return false;
  }
  return true;
}

/// Writes a patch's record. A fixed size needs no error bars, and is linear in the data.
template <std::floating_point Real>
void fit_patch(const field<Real>& u, index rung_number, index number, bool has_bars,
               arena<Real> room) {
  constexpr Real epsilon = std::numeric_limits<Real>::epsilon(), harmless = 64 * epsilon;
  const rung<Real>& step = u.steps.rungs[rung_number];
  const patch<Real>& own = step.patches[number];
  patch_solver<Real> solver(u, step, own, room);
  Real doubt = 0;
  for (Real rounding = epsilon * own.condition;;
       rounding *= epsilon * own.condition * own.condition) {
    solver.find_modes();
    const picked_degree<Real> picked = pick_degree(solver, step.rule, own.degree);
    solver.keep(picked.degree);
    if (step.rule.is_fixed && rounding <= harmless) break;
    const Real missed = solver.find_misses();
    if (step.rule.is_fixed) continue;
    doubt = doubt_of(solver, step.rule, picked, missed);
    if (!(rounding > (std::max)(doubt / 10, harmless))) break;
  }

  fit_record<Real>& record = u.fit(rung_number, number);
  solver.write(record);
  record.bar = has_bars ? pooled_bar(u, step.level, std::span(own.members), &member::node).size : 0;
  record.doubt = solver.scale() * doubt + rounding_of(record.coefficients()[0], epsilon);
  if (!step.rule.is_fixed && !is_within_tube(solver, step, own, u.bars(step.level), record.bar)) {
    record.doubt = std::numeric_limits<Real>::infinity();
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
