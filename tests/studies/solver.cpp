#include "advection/solver.hpp"

#include <cmath>
#include <limits>
#include <psiac/psiac.hpp>
#include <vector>

#include "advection/errors.hpp"
#include "advection/taylor.hpp"
#include "support/catch.hpp"

namespace {

using advection::largest;

double dg_error(const advection::problem<double>& problem, const psiac::mesh<double>& mesh,
                int degree, double time) {
  const advection::space<double> space(mesh, degree);
  advection::solver<double> solver(problem, space);
  return largest(advection::pointwise_errors<double>(space, solver.advance_to(time, 0.05),
                                                     problem.solution_at(time))
                     .unfiltered());
}

// u = sin(x - speed t) on [0, 2].
advection::problem<double> inflow_problem(double speed) {
  return {.left = 0,
          .right = 2,
          .ends = advection::boundary::inflow,
          .final_time = 1,
          .solution = [speed](double x, double t) { return std::sin(x - speed * t); },
          .speed = [speed](double, double) { return speed; }};
}

}  // namespace

TEST_CASE("The solver has order d + 1 on each of the paper's tests") {
  const int test = GENERATE(1, 2, 3);
  const int degree = GENERATE(1, 2, 3);
  CAPTURE(test, degree);
  const auto problem = advection::paper_test<double>(test);
  const auto error = [&](std::size_t cells) {
    return dg_error(problem, problem.uniform_mesh(cells), degree, problem.final_time / 4);
  };
  CHECK_THAT(advection::rate(error(16), error(32)), WithinAbs(degree + 1, 0.3));
}

TEST_CASE("The solver has order d + 1 on a graded mesh, with the inflow at either end") {
  const double speed = GENERATE(1.5, -1.5);
  CAPTURE(speed);
  const auto error = [&](int cells) {
    std::vector<double> breaks;
    for (int i = 0; i <= cells; ++i)
      breaks.push_back(1.0 * i / cells + std::pow(1.0 * i / cells, 2));
    return dg_error(inflow_problem(speed), psiac::nonuniform_mesh(breaks), 2, 1);
  };
  CHECK_THAT(advection::rate(error(16), error(32)), WithinAbs(3, 0.2));
}

TEST_CASE("The solver keeps a polynomial solution when the flow enters at both ends") {
  // With speed -x and u = x² + t, u_t + (speed u)_x = 1 - 3x² - t.
  const advection::problem<double> problem{
      .left = -1,
      .right = 2,
      .ends = advection::boundary::inflow,
      .final_time = 1,
      .solution = [](double x, double t) { return x * x + t; },
      .speed = [](double x, double) { return -x; },
      .source = [](double x, double t) { return 1 - 3 * x * x - t; },
      .time_dependent = true};
  CHECK(dg_error(problem, problem.uniform_mesh(5), 2, 1) < 1e-13);
}

TEST_CASE("Runge-Kutta approaches the Taylor solution with order 4") {
  const auto problem = advection::paper_test<double>(1);
  const advection::space<double> space(problem.uniform_mesh(10), 2);
  const auto limit = advection::taylor_solve(problem, space);
  const auto time_error = [&](double courant) {
    advection::solver<double> solver(problem, space);
    return largest(advection::distance(solver.advance_to(1, courant), limit));
  };
  CHECK_THAT(advection::rate(time_error(0.1), time_error(0.05)), WithinAbs(4, 0.05));
}

TEST_CASE("Runge-Kutta in quad goes below the rounding of double") {
  using psiac::quad;
  auto problem = advection::paper_test<quad>(1);
  problem.final_time = quad(1) / 1000;
  const advection::space<quad> space(problem.uniform_mesh(4), 2);
  advection::solver<quad> solver(problem, space);
  CHECK(largest(advection::distance(solver.advance_to(problem.final_time, quad(1) / 100000),
                                    advection::taylor_solve(problem, space))) < 1e-20);
}

TEST_CASE("The solver refuses what it cannot do") {
  const auto problem = advection::paper_test<double>(2);
  const advection::space<double> space(problem.uniform_mesh(8), 1);
  advection::solver<double> solver(problem, space);
  CHECK_THROWS_WITH(solver.advance_to(-1, 0.1), ContainsSubstring("back in time"));
  CHECK_THROWS_WITH(solver.advance_to(1, 0), ContainsSubstring("must be positive"));
  CHECK_THROWS_WITH(solver.advance_to(1, 1e-300), ContainsSubstring("too short"));
  CHECK_THROWS_WITH(advection::taylor_solve(problem, space), ContainsSubstring("periodic"));
  CHECK_THROWS_WITH(advection::solver<double>(problem, space, std::vector<double>(3)),
                    ContainsSubstring("do not fit"));
  CHECK_THROWS_WITH(advection::paper_test<double>(4), ContainsSubstring("not 4"));
}

TEST_CASE("Norms and regions of sampled errors") {
  CHECK(std::isnan(largest(std::vector{1.0, std::numeric_limits<double>::quiet_NaN(), 2.0})));
  CHECK(advection::l2_norm(std::vector{3.0, 4.0}, 0.25) == 2.5);
  CHECK(advection::median({4, 1, 9, 2}) == 3);

  const std::vector<double> errors(20 * advection::samples_per_cell);
  const advection::regions parts(errors, 2);  // μ + 2 = 5.5 cells
  CHECK(parts.left.size() == 33);
  CHECK(parts.interior.size() == 54);
  CHECK(parts.right.data() == &errors[87]);
}
