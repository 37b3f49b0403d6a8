// Derivatives of the filtered solution, with and without smoother B-splines in the kernel.
#include <boost/math/constants/constants.hpp>
#include <psiac/psiac.hpp>

#include "quad/compiled.hpp"
#include "studies/accuracy/first_test.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {

derivative_errors of_derivative(int order, int degree, std::size_t cells) {
  using advection::largest;
  using psiac::quad;  // In double, rounding times h^-order would hide the orders at d = 3.
  const first_test<quad> run(cells, degree);
  // Each derivative of sin 2πx brings a factor 2π and moves it by a quarter of its period.
  const quad factor = pow(boost::math::constants::two_pi<quad>(), order);
  const auto exact = [&, u = run.exact()](const quad& x) { return factor * u(x + order / 4.0); };
  const advection::pointwise_errors<quad> errors(run.space, run.u, exact, order);

  const auto with = [&](const psiac::filter_options& options) -> filtered_errors {
    const psiac::filter<quad> filter(psiac::legendre(degree), options);
    return {largest(errors.filtered_periodically(filter)), largest(errors.filtered(filter))};
  };
  return {largest(errors.unfiltered()), with({}), with({.for_derivative = order}),
          with({.for_derivative = order, .transition = psiac::no_transition}).with_ends};
}

}  // namespace accuracy_study
