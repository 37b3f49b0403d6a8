// Time stepping for u' = L u by the Taylor series of exp(Δt L).
//
// Runge–Kutta would need about a million steps to stay below the filtered error in quad. Twelve
// terms of the series do so with steps near the stability limit.
#pragma once

#include <boost/math/constants/constants.hpp>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <vector>

#include "advection/problem.hpp"
#include "advection/space.hpp"
#include "advection/time_steps.hpp"
#include "advection/upwind.hpp"

namespace advection {

// `apply(u, rate)` is L, an upwind DG operator with `modes` coefficients along each axis of a cell.
template <psiac::real_scalar Real>
std::vector<Real> taylor_advance(const auto& apply, std::vector<Real> u, const Real& duration,
                                 const Real& crossing_time, std::size_t modes) {
  constexpr int terms = 12;
  // The eigenvalues of L lie within modes (modes + 1) / crossing_time. This keeps Δt λ within 3.
  const std::size_t steps =
      step_count<Real>(duration, 3 * crossing_time / Real(modes * (modes + 1)));
  std::vector<Real> sum(u.size());
  std::vector<Real> rate(u.size());
  for (std::size_t step = 0; step < steps; ++step) {
    sum = u;
    for (int term = terms; term > 0; --term) {
      const Real factor = duration / Real(steps) / term;
      apply(sum, rate);
      for (std::size_t i = 0; i < u.size(); ++i) sum[i] = u[i] + factor * rate[i];
    }
    u.swap(sum);
  }
  return u;
}

// The DG solution at the final time of a periodic problem with a steady speed and no source.
template <psiac::real_scalar Real>
std::vector<Real> taylor_solve(const problem<Real>& equation, const space<Real>& polynomials) {
  if (equation.ends != boundary::periodic || equation.time_dependent) {
    throw std::invalid_argument("Taylor steps need a periodic problem with a steady speed");
  }
  const upwind<Real> flow(equation, polynomials);
  return taylor_advance<Real>([&](const auto& u, auto& rate) { flow.apply(u, rate); },
                              polynomials.projection_of(equation.solution_at(0)),
                              equation.final_time, flow.crossing_time(), polynomials.modes());
}

// The same at `time`, for an inflow on the left that oscillates with the given angular frequency.
// Two more unknowns, the inflow's value and its value a quarter period later, keep L steady.
template <psiac::real_scalar Real>
std::vector<Real> taylor_solve_with_inflow(const problem<Real>& equation,
                                           const space<Real>& polynomials, const Real& frequency,
                                           const Real& time) {
  const upwind<Real> flow(equation, polynomials);
  const std::size_t now = polynomials.size();
  const std::size_t later = now + 1;
  const Real quarter_period = boost::math::constants::half_pi<Real>() / frequency;
  std::vector<Real> state = polynomials.projection_of(equation.solution_at(0));
  state.push_back(equation.solution(equation.left, 0));
  state.push_back(equation.solution(equation.left, quarter_period));
  const auto apply = [&](const std::vector<Real>& u, std::vector<Real>& rate) {
    flow.apply(u, rate, {.left = u[now]});
    rate[now] = frequency * u[later];
    rate[later] = -frequency * u[now];
  };
  state = taylor_advance<Real>(apply, state, time, flow.crossing_time(), polynomials.modes());
  state.resize(polynomials.size());
  return state;
}

}  // namespace advection
