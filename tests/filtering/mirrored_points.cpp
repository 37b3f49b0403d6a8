// Plans take a shorter way when the points come in pairs xi and 1 - xi. Functions never do.
#include "support/library.hpp"

TEST_CASE("a plan for mirrored points is exactly the function, in any basis and derivative") {
  const auto ring = psiac::periodic(psiac::uniform_mesh(rational(0), rational(1), 2));
  for (int d = 0; d <= 3; ++d) {
    for (const psiac::basis& basis :
         {psiac::legendre(d), psiac::equispaced(d), psiac::monomial(d)}) {
      for (const int raised : {0, 1}) {
        const psiac::filter<rational> filter(basis, {.for_derivative = raised});
        const rationals u = sampler(68).integers(2 * (d + 1));
        const auto smooth = filter(ring, u);
        for (const int count : {2, 3}) {
          const rationals points =
              reference::even_breaks(fraction(1, 4), fraction(3, 4), count - 1);
          for (int order = 0; order <= 2; ++order) {
            CAPTURE(d, basis.kind, raised, count, order);
            CHECK(applied(filter.plan(ring, points, {.derivative = order}), u) ==
                  sampled_derivative(smooth, order, ring, points));
          }
        }
      }
    }
  }
}

TEST_CASE("so it is to rounding in double, for any number of points and of B-splines") {
  const auto ring = psiac::periodic(psiac::uniform_mesh(-8.0, 8.0, 16));
  for (int d = 1; d <= 8; ++d) {
    const std::vector<double> u = sampler(69).reals(16 * (d + 1));
    for (const psiac::basis& basis : {psiac::orthonormal_legendre(d), psiac::gauss_lobatto(d)}) {
      for (const int splines : {2 * d, 2 * d + 1}) {
        const psiac::filter<double> filter(basis, {.left = psiac::np0_short,
                                                   .right = psiac::np0_short,
                                                   .symmetric = {.splines = splines}});
        const auto smooth = filter(ring, u);
        const std::vector<double> points = psiac::gauss_nodes<double>(d + splines % 2 * 7);
        for (const int order : {0, 1}) {
          CAPTURE(d, basis.kind, splines, order);
          CHECK(largest_difference(applied(filter.plan(ring, points, {.derivative = order}), u),
                                   sampled_derivative(smooth, order, ring, points)) < 1e-13);
        }
      }
    }
  }
}

TEST_CASE("points that are nearly mirrored are not taken for mirrored") {
  const psiac::filter<double> filter(psiac::gauss(3));
  const auto ring = psiac::periodic(unit_cells<double>(4));
  const std::vector<double> u = sampler(70).reals(16);
  const std::vector points{0.25, 0.75 + 0x1p-44};
  CHECK(largest_difference(applied(filter.plan(ring, points), u),
                           sampled(filter(ring, u), ring, points)) <= 4 * double_epsilon);
}
