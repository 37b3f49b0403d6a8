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

TEST_CASE("the centred bases are powers of s, and Legendre's polynomials led by them") {
  const rational s = fraction(2, 7) - fraction(1, 2), s2 = s * s;
  CHECK(psiac::basis_values<rational>(psiac::centered_monomial(3), fraction(2, 7)) ==
        rationals{1, s, s2, s2 * s});
  // s·p(n) = p(n + 1) + n²/(4(4n² − 1))·p(n − 1)
  rationals monic{1, s};
  for (int n = 1; n < 16; ++n) {
    monic.push_back(s * monic[n] - fraction(n * n, 4 * (4 * n * n - 1)) * monic[n - 1]);
  }
  CHECK(monic[2] == s2 - fraction(1, 12));
  CHECK(psiac::basis_values<rational>(psiac::monic_legendre(16), fraction(2, 7)) == monic);
}

TEST_CASE("a basis of one's own has the polynomials given, on the interval given") {
  check_basis(psiac::polynomial_basis({{1, -2, 1}, {0, 2, -2}, {0, 0, 1}}),
              reference::bernstein(2));
  check_basis(psiac::polynomial_basis({{1}, {0, 1, 0, 0}, {-0.5, 0, 1.5}}, -1, 1),
              reference::legendre(2));
  check_basis(psiac::polynomial_basis(std::vector<std::vector<int>>{{0, 1}, {1, -1}}, 1, 0),
              reference::bernstein(1));

  // Far from orthogonal, but not singular: P_n = Σ (−1)^(n+k)·C(n, k)·C(n + k, k)·ξ^k.
  std::vector<rationals> shifted;
  for (int n = 0; n <= 16; ++n) {
    rationals& row = shifted.emplace_back(1, rational(n % 2 == 0 ? 1 : -1));
    for (int k = 1; k <= n; ++k) row.push_back(row.back() * fraction((k - n - 1) * (n + k), k * k));
  }
  check_basis(psiac::polynomial_basis(shifted), reference::legendre(16));
  CHECK(psiac::polynomial_basis({{1e-200, 1e-200}, {1e100, 2e100}}).degree == 1);
}

TEST_CASE("a list of modes or nodes says what each of a cell's values is") {
  using mode_list = std::vector<std::array<int, 2>>;
  const psiac::grid plane(psiac::uniform_mesh(0.0, 1.0, 9), psiac::uniform_mesh(-1.0, 1.0, 8));
  const auto exact = [](double x, double y) { return (1 + x * x) * (2 - y) + 3 * x * y * y; };
  const auto check_holds = [&](const auto& basis, const mode_list& list, const auto& value) {
    std::vector<double> u, expected;
    for (std::size_t row = 0; row < plane.axis(1).cells(); ++row) {
      for (std::size_t column = 0; column < plane.axis(0).cells(); ++column) {
        const auto in_cell = [&](double xi, double eta) {
          return exact(plane.axis(0).position(column, xi), plane.axis(1).position(row, eta));
        };
        for (const auto& [i, j] : list) u.push_back(value(in_cell, i, j));
        expected.push_back(in_cell(0.25, 0.25));
      }
    }
    const psiac::filter<double> filter(psiac::with_modes(basis, list));
    CHECK(largest_difference(applied(filter.plan(plane, {0.25}), u), expected) < 1e-11);
    CHECK_THAT(filter(plane, u)({0.3, -0.9}), WithinAbs(exact(0.3, -0.9), 1e-11));
  };

  const mode_list y_fastest{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {2, 0}, {2, 1}, {2, 2}};
  check_holds(psiac::equispaced(2), y_fastest,
              [](const auto& f, int i, int j) { return f(i / 2.0, j / 2.0); });

  // Central differences give a quadratic's Taylor coefficients exactly.
  const mode_list serendipity{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}, {2, 1}, {1, 2}};
  check_holds(psiac::centered_monomial(2), serendipity, [](const auto& f, int i, int j) {
    constexpr double difference[3][3]{{0, 1, 0}, {-1, 0, 1}, {2, -4, 2}};
    double sum = 0;
    for (int a = 0; a < 3; ++a) {
      for (int b = 0; b < 3; ++b) sum += difference[i][a] * difference[j][b] * f(a / 2.0, b / 2.0);
    }
    return sum;
  });
}

TEST_CASE("a list of modes has three numbers each in 3D") {
  const auto ring = psiac::periodic(unit_cells<double>(1));
  const psiac::grid box(ring, ring, ring);
  const psiac::filter<double> listed(
      psiac::with_modes(psiac::legendre(1), {{0, 0, 1}, {0, 0, 0}, {1, 1, 0}}));
  const psiac::filter<double> whole(psiac::legendre(1));
  CHECK(applied(listed.plan(box, {0.1, 0.7}), std::vector{2.0, 3.0, 5.0}) ==
        applied(whole.plan(box, {0.1, 0.7}), std::vector<double>{3, 0, 0, 5, 2, 0, 0, 0}));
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
