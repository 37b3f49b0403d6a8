#include "support/library.hpp"

TEST_CASE("each family reproduces polynomials up to its degree r, and none of degree r + 1") {
  sampler random(3);
  for (int d = 0; d <= 3; ++d) {
    auto families = every_family();
    families.push_back({psiac::np(d), [d](int degree) { return reference::np(d, degree); }});
    const reference::dg_space space{reference::even_breaks(-1, 2, roomy_cells(d)),
                                    reference::legendre(d)};
    for (const family_case& entry : families) {
      // A projection keeps the moments against B-splines up to its own degree only.
      if (std::ssize(entry.splines(d)[0]) - 2 > d) continue;
      const psiac::filter<rational> filter(psiac::legendre(d), entry.family);
      const int r = entry.reproduction_degree(d);
      CAPTURE(entry.family.name(), d, r);

      const reference::polynomial p = random.polynomial(r);
      const auto smooth = filter(mesh_of(space), space.project(p));
      for (const auto& boundary : {smooth.left_polynomial(), smooth.right_polynomial()}) {
        CHECK(boundary.coefficients() == p.composed(boundary.center(), 1).coefficients);
      }
      CHECK(smooth(rational(-1)) == p(-1));
      CHECK(smooth(rational(2)) == p(2));

      const reference::polynomial beyond = reference::power(r + 1);
      const auto inexact = filter(mesh_of(space), space.project(beyond));
      CHECK(inexact(rational(-1)) != beyond(-1));
      CHECK(inexact(rational(2)) != beyond(2));
    }
  }
}

TEST_CASE("the symmetric kernel reproduces degree 2d + 1, and not 2d + 2") {
  sampler random(4);
  for (int d = 1; d <= 4; ++d) {
    CAPTURE(d);
    const reference::dg_space space{reference::even_breaks(-1, 1, 3 * d + 7),
                                    reference::legendre(d)};
    const psiac::filter<rational> filter(psiac::legendre(d));
    const rational x = fraction(1, 31);
    const reference::polynomial p = random.polynomial(2 * d + 1);
    CHECK(filter(mesh_of(space), space.project(p))(x) == p(x));
    const reference::polynomial beyond = reference::power(2 * d + 2);
    CHECK(filter(mesh_of(space), space.project(beyond))(x) != beyond(x));
  }
}

TEST_CASE("NP0 gives the polynomial with the data's averages on the first 3d + 1 cells") {
  const int d = 3;
  const rationals u = sampler(5).integers(12 * (d + 1));
  const auto boundary =
      psiac::filter<rational>(psiac::legendre(d))(unit_cells(12), u).left_polynomial();
  const auto p = reference::polynomial_piece(boundary, 0, 1, 3 * d);
  for (int cell = 0; cell <= 3 * d; ++cell) CHECK(p.integral(cell, cell + 1) == u[cell * (d + 1)]);
}
