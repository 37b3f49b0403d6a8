// Builders, filters and plans in the scalars other than double and rational.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "support/library.hpp"

namespace {

using fifty_digits = boost::multiprecision::cpp_bin_float_50;

template <class Real>
std::vector<Real> rounded(const rationals& exact) {
  std::vector<Real> result;
  for (const rational& value : exact) result.push_back(psiac::round_to<Real>(value));
  return result;
}

template <class Real>
double epsilon_of() {
  return static_cast<double>(std::numeric_limits<Real>::epsilon());
}

// Each node lies within one unit in its last place of a sign change of the exact polynomial.
template <class Real>
void check_roots(const std::vector<Real>& nodes, const reference::polynomial& p) {
  const rational step(epsilon_of<Real>());
  CHECK(std::ranges::adjacent_find(nodes, std::greater_equal{}) == nodes.end());
  for (const Real& node : nodes) {
    const auto x = static_cast<rational>(node);
    CHECK(p(x * (1 - step)).sign() * p(x * (1 + step)).sign() <= 0);
  }
}

}  // namespace

TEMPLATE_TEST_CASE("nodes are accurate to the scalar's own precision", "", float, double,
                   long double, psiac::quad, fifty_digits) {
  for (const int count : {2, 5, 17}) {
    CAPTURE(count);
    const reference::cell_basis legendre = reference::legendre(count);
    check_roots(psiac::gauss_nodes<TestType>(count), legendre[count]);
    check_roots(psiac::gauss_lobatto_nodes<TestType>(count),
                reference::polynomial{{0, 1, -1}} * legendre[count - 1].derivative());
  }
}

TEMPLATE_TEST_CASE("the builders give the paper's weight, rounded once", "", float, double,
                   long double, psiac::quad, fifty_digits) {
  using real = TestType;
  const auto kernel = psiac::left_prototype<real>(psiac::np0, 3);
  CHECK(psiac::filter_vector(kernel, psiac::bernstein(3), real(0))[18] == real(70381) / 10080);
  CHECK(psiac::kernel_coefficients(psiac::symmetric_splines<real>(7, 3))(0, 0) == real(-41) / 7560);
}

TEMPLATE_TEST_CASE("functions and plans are as accurate as the scalar allows", "", float,
                   long double, psiac::quad, fifty_digits) {
  using real = TestType;
  const int d = 2;
  const std::size_t cells = 14;
  const rationals exact_points{0, fraction(3, 8), fraction(7, 8)};
  const std::vector<real> points = rounded<real>(exact_points);
  const auto mesh = unit_cells<real>(cells);

  SECTION("on a uniform mesh, against a direct convolution") {
    reference::whole_filter direct(
        {reference::even_breaks(0, cells, cells), reference::bernstein(d)});
    direct.right = reference::rlkv(d);
    const rationals u = sampler(57).integers(direct.space.size());
    rationals exact;
    for (std::size_t cell = 0; cell < cells; ++cell) {
      for (const rational& xi : exact_points) exact.push_back(direct(u, cell + xi));
    }
    const psiac::filter<real> filter(psiac::bernstein(d), psiac::np0, psiac::rlkv);
    const double bound = 4 * epsilon_of<real>() * static_cast<double>(filter.amplification()) * 9;
    CHECK(largest_difference(applied(filter.plan(mesh, points), rounded<real>(u)),
                             rounded<real>(exact)) <= bound);
    CHECK(largest_difference(sampled(filter(mesh, rounded<real>(u)), mesh, points),
                             rounded<real>(exact)) <= bound);
  }

  SECTION("in an irrational basis, on any mesh, for a polynomial that must come back") {
    const psiac::filter<real> filter(psiac::gauss(d));
    const auto parabola = [](const real& x) { return real(1 - x * (x - 5) / 70); };
    const double bound = 8 * epsilon_of<real>() * static_cast<double>(filter.amplification());
    for (const auto& any :
         {mesh, psiac::nonuniform_mesh(rounded<real>(sampler(58).breaks(cells)))}) {
      const std::vector<real> u = sampled(parabola, any, psiac::gauss_nodes<real>(d + 1));
      const std::vector<real> expected = sampled(parabola, any, points);
      CAPTURE(any.is_uniform());
      CHECK(largest_difference(applied(filter.plan(any, points), u), expected) <= bound);
      CHECK(largest_difference(sampled(filter(any, u), any, points), expected) <= bound);
    }
  }
}
