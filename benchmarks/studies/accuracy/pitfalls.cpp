// The ways in which a solver's output can lose the filter's gain.
#include <Eigen/Dense>
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/solver.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

// The polynomials that equal f at each cell's d + 1 nodes.
std::vector<double> interpolant(const advection::space<double>& space, const auto& f,
                                const std::vector<double>& nodes) {
  const auto modes = static_cast<Eigen::Index>(space.modes());
  const auto table = space.tabulate(nodes);
  const auto at_nodes = Eigen::MatrixXd::NullaryExpr(
      modes, modes, [&](Eigen::Index node, Eigen::Index mode) { return table[node][mode]; });
  std::vector<double> u = space.sample(f, nodes);
  Eigen::Map<Eigen::MatrixXd> cells(u.data(), modes, std::ssize(u) / modes);
  cells = at_nodes.partialPivLu().solve(cells).eval();
  return u;
}

}  // namespace

outcome with_pitfall(pitfall kind, int degree) {
  constexpr std::size_t usual_cells = 80, few_cells = 12;
  constexpr double short_step = 0.01, many_periods = 100, wrong_speed = 1 + 1e-4;
  const double long_step = 1.0 / (2 * degree + 1);  // The usual bound for stability.

  auto problem = advection::paper_test<double>(1);
  if (kind == pitfall::wrong_speed) problem.speed = [](double, double) { return wrong_speed; };
  const advection::space<double> space(
      problem.uniform_mesh(kind == pitfall::coarse_mesh ? few_cells : usual_cells), degree);

  const auto start = problem.solution_at(0);
  std::vector<double> u = space.projection_of(start);
  if (kind == pitfall::lobatto_start) {
    u = interpolant(space, start, psiac::gauss_lobatto_nodes<double>(degree + 1));
  } else if (kind == pitfall::gauss_start) {
    u = interpolant(space, start, psiac::gauss_nodes<double>(degree + 1));
  }

  const double time = kind == pitfall::long_run ? many_periods : 1;
  u = advection::solver<double>(problem, space, u)
          .advance_to(time, kind == pitfall::long_steps ? long_step : short_step);
  if (kind == pitfall::stored_as_float) {
    for (double& value : u) value = static_cast<float>(value);
  }

  const psiac::filter<double> filter(psiac::legendre(degree));
  const advection::pointwise_errors<double> errors(space, u, problem.solution_at(time));
  return {advection::largest(errors.unfiltered()), advection::largest(errors.filtered(filter)),
          filter(space.mesh(), u).suspect_cells().size()};
}

}  // namespace accuracy_study
