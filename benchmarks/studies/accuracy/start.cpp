// Upwind DG settles on a state close to the Gauss–Radau projection of the solution. A start from
// the L2 projection differs from it by O(h^(d+1)), and that difference takes time to die out.
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/solver.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

// For a positive speed: the highest mode makes each cell exact at its right end.
std::vector<double> radau_projection(const advection::space<double>& space, const auto& f) {
  std::vector<double> u = space.projection_of(f);
  const auto wanted = space.sample(f, {1.0});
  const auto found = space.evaluate(u, {1.0});
  for (std::size_t cell = 0; cell < wanted.size(); ++cell) {
    u[(cell + 1) * space.modes() - 1] += wanted[cell] - found[cell];
  }
  return u;
}

}  // namespace

start_errors by_initial_data(int test, int degree, std::size_t cells) {
  const auto problem = advection::paper_test<double>(test);
  const advection::space<double> space(problem.uniform_mesh(cells), degree);
  const psiac::filter<double> filter(psiac::legendre(degree));
  const double time = problem.final_time / 6;
  const auto error_from = [&](const std::vector<double>& initial) {
    advection::solver<double> solver(problem, space, initial);
    const advection::pointwise_errors<double> errors(space, solver.advance_to(time, 0.01),
                                                     problem.solution_at(time));
    return advection::largest(errors.filtered(filter));
  };
  return {error_from(space.projection_of(problem.solution_at(0))),
          error_from(radau_projection(space, problem.solution_at(0)))};
}

}  // namespace accuracy_study
