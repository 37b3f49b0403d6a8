#include "quad/compiled.hpp"
#include "support.hpp"

namespace {

/// The largest error on e^x, given at the Gauss nodes of equal cells.
template <class Real>
double error_on_exponential(int d, int cells) {
  using std::abs, std::exp;
  const auto mesh = psiac::uniform_mesh(Real(0), Real(1), cells);
  const auto f = [](const Real& x) { return Real(exp(x)); };
  const std::vector<Real> u = sampled(f, mesh, psiac::gauss_nodes<Real>(d + 1)),
                          points{Real(0), Real(1) / 3};
  const psiac::adaptive_filter<Real> adaptive(psiac::gauss(d));
  return std::max(
      largest_difference(applied(adaptive.plan(mesh, points), u), sampled(f, mesh, points)),
      largest_difference(sampled(adaptive(mesh, u), mesh, points), sampled(f, mesh, points)));
}

/// Interpolation's error at a cell's end: f^(d+1)·h^(d+1)·(d + 1)!/(2d + 2)!.
double interpolation_error(int d, int cells) {
  return std::numbers::e * std::pow(cells, -d - 1) * std::tgamma(d + 2) / std::tgamma(2 * d + 3);
}

}  // namespace

TEST_CASE("every floating-point scalar gains as far as its digits allow") {
  CHECK(error_on_exponential<float>(1, 10) < interpolation_error(1, 10) / 20);
  // Both lie below what double can hold.
  CHECK(error_on_exponential<long double>(4, 24) <
        std::max(2e-16, 2000 * static_cast<double>(std::numeric_limits<long double>::epsilon())));
  CHECK(error_on_exponential<psiac::quad>(4, 40) < 1e-20);
}
