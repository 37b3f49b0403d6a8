// Upwind DG in space and the classical fourth-order Runge–Kutta method in time.
#pragma once

#include <array>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <utility>
#include <vector>

#include "advection/problem.hpp"
#include "advection/space.hpp"
#include "advection/time_steps.hpp"
#include "advection/upwind.hpp"

namespace advection {

// A Runge–Kutta stage is not the solution at the stage's time: it is off by O(Δt²). Inflow data
// taken at that time therefore disagree with the cell next to them, and boundary filters amplify
// the layer that results. `consistent` gives the inflow the same defect as the interior.
enum class inflow_stages { consistent, at_stage_times };

template <psiac::real_scalar Real>
class solver {
 public:
  // Starts at time 0 from the L2 projection of the solution.
  solver(const problem<Real>& equation, const space<Real>& polynomials,
         inflow_stages inflow = inflow_stages::consistent)
      : solver(equation, polynomials, polynomials.projection_of(equation.solution_at(0)), inflow) {}

  solver(const problem<Real>& equation, const space<Real>& polynomials, std::vector<Real> initial,
         inflow_stages inflow = inflow_stages::consistent)
      : problem_(equation),
        upwind_(equation, polynomials),
        inflow_(inflow),
        crossing_time_(upwind_.crossing_time()),
        u_(std::move(initial)),
        stage_(u_.size()),
        rate_(u_.size()),
        increment_(u_.size(), Real(0)) {
    if (u_.size() != polynomials.size()) {
      throw std::invalid_argument("the initial data do not fit the mesh and the degree");
    }
  }

  // Marches on to `time` in steps of at most `courant` times the shortest time in which the
  // initial flow crosses a cell, and returns the Legendre coefficients there.
  const std::vector<Real>& advance_to(const Real& time, const Real& courant) {
    const std::size_t steps = step_count<Real>(time - time_, courant * crossing_time_);
    const Real start = time_;
    for (std::size_t n = 1; n <= steps; ++n) {
      step_to(n == steps ? time : start + (time - start) * Real(n) / Real(steps));
    }
    return u_;
  }

 private:
  void step_to(const Real& end) {
    const Real dt = end - time_;
    const std::array<Real, 4> times{time_, time_ + dt / 2, time_ + dt / 2, end};
    const std::array<Real, 4> weights{dt / 6, dt / 3, dt / 3, dt / 6};
    const std::array<Real, 4> next_stage{dt / 2, dt / 2, dt, Real(0)};
    const auto left = inflow_at(problem_.left, times);
    const auto right = inflow_at(problem_.right, times);

    for (std::size_t s = 0; s < times.size(); ++s) {
      upwind_.set_time(times[s]);
      upwind_.apply(s == 0 ? u_ : stage_, rate_, {left[s], right[s]});
      for (std::size_t i = 0; i < u_.size(); ++i) {
        increment_[i] += weights[s] * rate_[i];
        stage_[i] = u_[i] + next_stage[s] * rate_[i];
      }
    }
    // What rounding drops from the sum is kept for the next step, so small steps cost no digits.
    for (std::size_t i = 0; i < u_.size(); ++i) {
      const Real sum = u_[i] + increment_[i];
      increment_[i] -= sum - u_[i];
      u_[i] = sum;
    }
    time_ = end;
  }

  // The boundary value g(t) = u(x, t) for each of the four stages.
  [[nodiscard]] std::array<Real, 4> inflow_at(const Real& x,
                                              const std::array<Real, 4>& times) const {
    if (problem_.ends == boundary::periodic) return {};
    const auto g = [&](const Real& t) { return problem_.solution(x, t); };
    if (inflow_ == inflow_stages::at_stage_times) {
      return {g(times[0]), g(times[1]), g(times[2]), g(times[3])};
    }
    // g_k = Δt^k times the k-th derivative, from forward differences over thirds of the step.
    const Real third = (times[3] - times[0]) / 3;
    std::array<Real, 4> d{g(times[0]), g(times[0] + third), g(times[3] - third), g(times[3])};
    for (std::size_t order = 1; order < d.size(); ++order) {
      for (std::size_t i = d.size() - 1; i >= order; --i) d[i] -= d[i - 1];
    }
    const Real g1 = 3 * d[1] - 3 * d[2] / 2 + d[3];
    const Real g2 = 9 * (d[2] - d[3]);
    const Real g3 = 27 * d[3];
    // The stages that the method forms for any linear equation with constant coefficients.
    return {d[0], d[0] + g1 / 2, d[0] + g1 / 2 + g2 / 4, d[0] + g1 + g2 / 2 + g3 / 4};
  }

  problem<Real> problem_;
  upwind<Real> upwind_;
  inflow_stages inflow_;
  Real crossing_time_;
  Real time_ = 0;
  std::vector<Real> u_;
  std::vector<Real> stage_;
  std::vector<Real> rate_;
  std::vector<Real> increment_;
};

}  // namespace advection
