// Solver and filter in one scalar type.
#include <algorithm>
#include <psiac/psiac.hpp>

#include "quad/compiled.hpp"
#include "studies/accuracy/first_test.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

template <psiac::real_scalar Real>
family_errors in_precision(int degree, std::size_t cells) {
  using advection::largest;
  const auto errors = first_test<Real>(cells, degree).errors();
  const auto np0 = errors.filtered(psiac::filter<Real>(psiac::legendre(degree), psiac::np0));
  const auto srv = errors.filtered(psiac::filter<Real>(psiac::legendre(degree), psiac::srv));
  const auto at_ends = [&](const std::vector<double>& filtered) {
    const advection::regions parts(filtered, degree, 0);
    return std::max(largest(parts.left), largest(parts.right));
  };
  return {largest(errors.unfiltered()), largest(advection::regions(np0, degree).interior),
          at_ends(np0), at_ends(srv)};
}

}  // namespace

family_errors in_double(int degree, std::size_t cells) {
  return in_precision<double>(degree, cells);
}

family_errors in_quad(int degree, std::size_t cells) {
  return in_precision<psiac::quad>(degree, cells);
}

}  // namespace accuracy_study
