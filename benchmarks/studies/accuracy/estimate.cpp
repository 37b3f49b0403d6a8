// The error estimate against the true L2 error of the DG solution, cell by cell.
// At an inflection point DG of degree 1 already has order 3, as the filter has, so there the
// estimate stays about a tenth off.
#include <cmath>
#include <psiac/psiac.hpp>

#include "studies/accuracy/first_test.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

std::vector<double> true_cell_errors(const first_test<double>& run) {
  const auto& space = run.space;
  const auto errors = advection::distance(space.evaluate(run.u, space.nodes()),
                                          space.sample(run.exact(), space.nodes()));
  std::vector<double> norms;
  auto error = errors.begin();
  for (std::size_t cell = 0; cell < space.mesh().cells(); ++cell) {
    double square = 0;
    for (const double weight : space.weights()) square += weight * std::pow(*error++, 2);
    norms.push_back(std::sqrt(space.mesh().width(cell) * square));
  }
  return norms;
}

}  // namespace

estimate_defects of_error_estimate(double time, int degree, std::size_t cells) {
  const first_test<double> run(cells, degree, time);
  const psiac::filter<double> filter(psiac::legendre(degree));
  const std::vector<double> estimate = filter(run.space.mesh(), run.u).error_estimate();
  const std::vector<double> truth = true_cell_errors(run);

  const std::size_t reach =
      (3 * static_cast<std::size_t>(degree) + 2) / 2 + advection::regions::transition_cells;
  std::vector<double> boundary;
  std::vector<double> interior;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    (cell < reach || cell + reach >= cells ? boundary : interior)
        .push_back(std::abs(estimate[cell] / truth[cell] - 1));
  }
  return {advection::largest(boundary), advection::largest(interior),
          std::abs(advection::l2_norm(estimate, 1) / advection::l2_norm(truth, 1) - 1)};
}

}  // namespace accuracy_study
