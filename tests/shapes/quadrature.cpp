#include <algorithm>
#include <cmath>
#include <psiac/dg/nodes.hpp>
#include <psiac/patches/quadrature.hpp>

#include "cube_mesh.hpp"

namespace {

using psiac::cell_shape;

/// ∫ xⁱ yʲ zᵏ over the reference cell, by Dirichlet's and Euler's integrals.
double monomial_integral(cell_shape shape, int i, int j, int k) {
  const auto factorial = [](int n) { return std::tgamma(n + 1.0); };
  switch (shape) {
    case cell_shape::triangle:
    case cell_shape::prism:
      return factorial(i) * factorial(j) / factorial(i + j + 2) / (k + 1);
    case cell_shape::tetrahedron:
      return factorial(i) * factorial(j) * factorial(k) / factorial(i + j + k + 3);
    case cell_shape::pyramid:
      return factorial(k) * factorial(i + j + 2) / factorial(i + j + k + 3) / ((i + 1) * (j + 1));
    default:
      return 1.0 / ((i + 1) * (j + 1) * (k + 1));
  }
}

}  // namespace

TEST_CASE("every rule integrates the monomials of its degree, with few positive weights") {
  cubes::for_each_shape([]<std::size_t D>(cell_shape shape) {
    for (const int degree : {0, 1, 2, 5, 8, 11}) {
      CAPTURE(degree);
      const auto rule = psiac::quadrature<double, D>(shape, degree);
      const int count = degree / 2 + 1;
      CHECK(rule.points.size() == std::pow(count, D));
      CHECK(std::ranges::min(rule.weights) > 0);
      double worst = 0;
      for (const auto& powers : psiac::detail::shapes::reference_of(shape).lattice(degree)) {
        const auto [i, j, k] = powers;
        if (i + j + k > degree && shape != cell_shape::quadrilateral) continue;
        double sum = 0;
        for (std::size_t q = 0; q < rule.points.size(); ++q) {
          double term = rule.weights[q];
          for (std::size_t a = 0; a < D; ++a) term *= std::pow(rule.points[q][a], powers[a]);
          sum += term;
        }
        worst += std::pow(sum / monomial_integral(shape, i, j, k) - 1, 2);
      }
      CHECK(std::sqrt(worst) < 2e-14);
    }
  });
}

TEST_CASE("the Gauss-Jacobi rules are right up to the highest degree") {
  for (int count = 1; count <= 101; count += count < 20 ? 1 : 27) {
    for (const int taper : {0, 1, 2}) {
      CAPTURE(count, taper);
      const auto rule = psiac::detail::shapes::gauss_jacobi(count, taper);
      double sum = 0;
      for (int q = 0; q < count; ++q) {
        sum += double(rule.weights[q] * std::pow(1 - rule.points[q][0], 2 * count - 1));
      }
      CHECK_THAT(sum, WithinRel(1.0 / (2 * count + taper), 1e-12));
      CHECK(std::ranges::is_sorted(rule.points));
    }
  }
}

TEST_CASE("the rule on an interval is Gauss's, in each precision") {
  const auto check = []<class Real>(Real tolerance) {
    const auto rule = psiac::quadrature<Real, 1>(cell_shape::interval, 12);
    for (int q = 0; q < 7; ++q) {
      CHECK(std::abs(rule.points[q][0] - psiac::gauss_nodes<Real>(7)[q]) <= tolerance);
      CHECK(std::abs(rule.weights[q] - psiac::gauss_weights<Real>(7)[q]) <= tolerance);
    }
  };
  check(std::numeric_limits<float>::epsilon());
  check(2 * std::numeric_limits<double>::epsilon());
  check(4 * std::numeric_limits<long double>::epsilon());
}
