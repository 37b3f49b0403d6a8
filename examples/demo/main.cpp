// Solves an advection problem with an inflow by upwind DG, filters the result, and prints the
// errors before and after.
#include <cstddef>
#include <exception>
#include <iostream>
#include <psiac/psiac.hpp>
#include <vector>

#include "advection/errors.hpp"
#include "advection/report.hpp"
#include "advection/solver.hpp"

int main() try {
  const auto problem = advection::paper_test<double>(2);
  const double final_time = 1.5 * problem.final_time;  // By then the start-up error has left.
  const double courant = 0.01;
  const std::vector<double> points = advection::sample_points<double>();

  advection::convergence_table errors({"DG", "filtered"});
  for (const int degree : {1, 2, 3}) {
    const psiac::filter<double> filter(psiac::legendre(degree));
    for (const std::size_t cells : {20U, 40U, 80U}) {
      const auto mesh = psiac::uniform_mesh(problem.left, problem.right, cells);
      const advection::space<double> space(mesh, degree);
      advection::solver<double> solver(problem, space);
      const std::vector<double>& u = solver.advance_to(final_time, courant);

      const auto plan = filter.plan(mesh, points);
      std::vector<double> filtered(plan.output_size());
      plan.apply(u, filtered);

      const std::vector<double> exact = space.sample(problem.solution_at(final_time), points);
      errors.add(degree, cells,
                 {advection::largest(advection::distance(space.evaluate(u, points), exact)),
                  advection::largest(advection::distance(filtered, exact))});
    }
  }
  std::cout << "u_t + u_x = 0 on [0, 2 pi] with an inflow; upwind DG of degree d on N cells.\n"
               "Largest error at t = 3 pi over the whole domain, ends included, and (its order).\n"
               "Filtering raises the order from d + 1 to 2d + 1 or more.\n\n"
            << errors.text();
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
