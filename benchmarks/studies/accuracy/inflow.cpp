// What Runge–Kutta leaves next to a time-dependent inflow.
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/solver.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {

inflow_errors next_to_inflow(double courant, int degree, std::size_t cells) {
  const auto problem = advection::paper_test<double>(2);
  const advection::space<double> space(problem.uniform_mesh(cells), degree);
  const psiac::filter<double> filter(psiac::legendre(degree));
  const double time = 0.7 * problem.final_time;  // The start-up error is far from the inflow.
  const auto error_with = [&](advection::inflow_stages stages) {
    advection::solver<double> solver(problem, space, stages);
    const advection::pointwise_errors<double> errors(space, solver.advance_to(time, courant),
                                                     problem.solution_at(time));
    return advection::largest(advection::regions(errors.filtered(filter), degree).left);
  };
  return {error_with(advection::inflow_stages::at_stage_times),
          error_with(advection::inflow_stages::consistent)};
}

}  // namespace accuracy_study
