#include "support/library.hpp"

namespace {

template <class Basis>
void check_basis(const Basis& basis, const reference::cell_basis& expected) {
  for (const rational& xi : {rational(0), fraction(2, 7), rational(1)}) {
    for (const int order : {0, 1, 3}) {
      rationals values;
      for (const auto& function : expected) values.push_back(function.derivative(order)(xi));
      CAPTURE(xi, order);
      CHECK(psiac::basis_values<rational>(basis, xi, order) == values);
    }
  }
}

}  // namespace

TEST_CASE("the rational bases and their derivatives match their definitions") {
  static_assert(psiac::max_degree == 16);
  for (const int d : {0, 1, 2, 5, 16}) {
    CAPTURE(d);
    check_basis(psiac::legendre(d), reference::legendre(d));
    check_basis(psiac::bernstein(d), reference::bernstein(d));
    check_basis(psiac::monomial(d), reference::monomial(d));
    check_basis(psiac::equispaced(d), d == 0
                                          ? reference::monomial(0)
                                          : reference::lagrange(reference::even_breaks(0, 1, d)));
  }
  const rationals unsorted_nodes{fraction(1, 2), fraction(1, 9), 1, fraction(3, 4)};
  check_basis(psiac::lagrange(unsorted_nodes), reference::lagrange(unsorted_nodes));
}

TEST_CASE("the orthonormal Legendre bases are scaled for their own intervals") {
  const int d = 16;
  const auto on_symmetric = psiac::basis_values<double>(psiac::orthonormal_legendre(d), 0.25);
  const auto on_unit = psiac::basis_values<double>(psiac::unit_orthonormal_legendre(d), 0.25);
  const reference::cell_basis plain = reference::legendre(d);
  for (int n = 0; n <= d; ++n) {
    const auto value = static_cast<double>(plain[n](fraction(1, 4)));
    CHECK_THAT(on_symmetric[n], WithinAbs(std::sqrt(n + 0.5) * value, 1e-14));
    CHECK_THAT(on_unit[n], WithinAbs(std::sqrt(2 * n + 1) * value, 1e-14));
  }
}

TEST_CASE("each nodal basis function is 1 at its own node and 0 at the others") {
  const auto check_nodal = [](const psiac::basis& basis, const std::vector<double>& nodes) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      std::vector<double> unit(nodes.size());
      unit[i] = 1;
      CHECK(largest_difference(psiac::basis_values<double>(basis, nodes[i]), unit) < 1e-13);
    }
  };
  for (const int d : {1, 2, 3, 8, 16}) {
    CAPTURE(d);
    check_nodal(psiac::gauss(d), psiac::gauss_nodes<double>(d + 1));
    check_nodal(psiac::gauss_lobatto(d), psiac::gauss_lobatto_nodes<double>(d + 1));
  }
}

TEST_CASE("Gauss quadrature with n nodes is exact to degree 2n - 1") {
  for (const int count : {1, 2, 3, 4, 9, 17}) {
    const auto nodes = psiac::gauss_nodes<double>(count);
    const auto weights = psiac::gauss_weights<double>(count);
    for (int degree = 0; degree < 2 * count; ++degree) {
      double sum = 0;
      for (int i = 0; i < count; ++i) sum += weights[i] * std::pow(nodes[i], degree);
      CAPTURE(count, degree);
      CHECK_THAT(sum, WithinAbs(1.0 / (degree + 1), 4 * double_epsilon));
    }
  }
}
