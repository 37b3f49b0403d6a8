#include "support/library.hpp"

TEST_CASE("a family of one's own that has SRV's knots filters as SRV does") {
  const auto own = [](int d) {
    return psiac::spline_set<rational>(d, reference::even_breaks(0, 5 * d + 1, 5 * d + 1));
  };
  const auto mesh = unit_cells(13);
  const rationals u = sampler(6).integers(13 * 3);
  const rationals points{0, fraction(2, 3)};
  CHECK(applied(psiac::filter<rational>(psiac::legendre(2), own).plan(mesh, points), u) ==
        applied(psiac::filter<rational>(psiac::legendre(2), psiac::srv).plan(mesh, points), u));
}

TEST_CASE("one's own knots may repeat, lie inside cells and skip B-splines") {
  const psiac::spline_set<rational> own(
      2, rationals{0, 0, fraction(1, 2), 1, fraction(7, 3), 3, 3, 4, fraction(11, 2)},
      {0, 1, 3, 5});
  reference::whole_filter direct({reference::even_breaks(1, 6, 10), reference::bernstein(1)});
  direct.left = direct.right = bsplines_of(own);
  const rationals u = sampler(7).integers(direct.space.size());

  const auto mesh = mesh_of(direct.space);
  const rationals points{0, fraction(3, 5), 1};
  CHECK(sampled(psiac::filter<rational>(psiac::bernstein(1), own)(mesh, u), mesh, points) ==
        sampled([&](const rational& x) { return direct(u, x); }, mesh, points));
}
