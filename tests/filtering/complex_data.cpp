#include <complex>

#include "support/library.hpp"

namespace {

using complex = std::complex<double>;

std::vector<complex> joined(const std::vector<double>& real, const std::vector<double>& imaginary) {
  std::vector<complex> values;
  for (std::size_t i = 0; i < real.size(); ++i) values.emplace_back(real[i], imaginary[i]);
  return values;
}

}  // namespace

TEST_CASE("complex data is filtered as its real and imaginary parts") {
  sampler random(59);
  const psiac::filter<double> filter(psiac::gauss_lobatto(2));
  const std::vector points{0.2, 0.9};
  const auto check_parts = [&](const auto& domain, const auto& probe) {
    for (const auto layout : {psiac::layout::component_fastest, psiac::layout::whole_arrays}) {
      const auto plan = filter.plan(domain, points, {.components = {2, layout}});
      const std::vector<double> a = random.reals(plan.input_size());
      const std::vector<double> b = random.reals(plan.input_size());
      CHECK(largest_difference(applied(plan, joined(a, b)),
                               joined(applied(plan, a), applied(plan, b))) < 1e-12);
    }
    const std::vector<double> a = random.reals(filter.plan(domain, points).input_size());
    const std::vector<double> b = random.reals(a.size());
    const complex expected(filter(domain, a)(probe), filter(domain, b)(probe));
    CHECK(std::abs(filter(domain, joined(a, b))(probe) - expected) < 1e-12);
  };
  const auto even = unit_cells<double>(75);
  const auto uneven = psiac::nonuniform_mesh(converted<double>(random.breaks(15)));
  for (const double probe : {0.1, 4.4, 7.0}) {
    check_parts(even, probe);
    check_parts(uneven, probe);
  }
  check_parts(psiac::grid(uneven, even), std::array{0.1, 30.0});
}

TEST_CASE("the error estimate of complex data is the norm over both parts") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = unit_cells<double>(10);
  const std::vector<double> a = sampler(60).reals(20);
  const std::vector<double> b = sampler(61).reals(20);
  const auto of_both = filter(mesh, joined(a, b)).error_estimate();
  const auto of_a = filter(mesh, a).error_estimate();
  const auto of_b = filter(mesh, b).error_estimate();
  for (std::size_t cell = 0; cell < 10; ++cell) {
    CHECK_THAT(of_both[cell], WithinRel(std::hypot(of_a[cell], of_b[cell]), 1e-12));
  }
}
