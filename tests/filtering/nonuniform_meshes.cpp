#include "support/library.hpp"

TEST_CASE("on any mesh the projection of a polynomial of degree 2d comes back exactly", "[slow]") {
  sampler random(19);
  const rationals points{0, fraction(1, 3), 1};
  for (int d = 0; d <= 3; ++d) {
    for (const family_case& entry : every_family()) {
      const psiac::filter<rational> filter(psiac::legendre(d), entry.family);
      for (const std::size_t cells :
           {std::max<std::size_t>(filter.minimum_cells(), 2), roomy_cells(d) + 1}) {
        CAPTURE(entry.family.name(), d, cells);
        const reference::dg_space space{random.breaks(cells), reference::legendre(d)};
        const reference::polynomial p = random.polynomial(2 * d);
        const auto mesh = mesh_of(space);
        const rationals u = space.project(p);
        CHECK(applied(filter.plan(mesh, points), u) == sampled(p, mesh, points));
        CHECK(sampled(filter(mesh, u), mesh, points) == sampled(p, mesh, points));
      }
    }
  }
}

TEST_CASE("at the ends of a non-uniform mesh the kernel's knots are the mesh's breaks") {
  const int d = 2;
  const reference::dg_space space{sampler(20).breaks(14), reference::bernstein(d)};
  const rationals u = sampler(21).integers(space.size());
  for (const family_case& entry : every_family()) {
    CAPTURE(entry.family.name());
    const auto smooth =
        psiac::filter<rational>(psiac::bernstein(d), entry.family)(mesh_of(space), u);
    for (const bool at_left : {true, false}) {
      const rational x = space.position(at_left ? 0 : 13, fraction(1, 3));
      reference::bsplines splines = entry.splines(d);
      for (rationals& knots : splines) {
        for (rational& knot : knots) {
          const int index = knot.convert_to<int>();
          knot = space.breaks[at_left ? index : 14 - index];
        }
      }
      CHECK(smooth(x) ==
            reference::dot(
                reference::convolution_weights(space, reference::moved(splines, x, -1), x), u));
    }
  }
}

TEST_CASE("a periodic non-uniform mesh gives the middle of its own repetition") {
  const psiac::filter<rational> filter(psiac::legendre(2));
  const rationals points{0, fraction(3, 4)};
  for (const std::size_t cells : {2, 5}) {
    CAPTURE(cells);
    const rationals breaks = sampler(22).breaks(cells);
    const rationals u = sampler(23).integers(3 * cells);
    const std::size_t copies_before = 8 / cells + 1;
    rationals repeated_breaks{0};
    rationals repeated_u;
    for (std::size_t i = 0; i < (2 * copies_before + 1) * cells; ++i) {
      repeated_breaks.push_back(repeated_breaks.back() + breaks[i % cells + 1] - breaks[i % cells]);
      if (i % cells == 0) repeated_u.insert(repeated_u.end(), u.begin(), u.end());
    }
    const rationals all =
        applied(filter.plan(psiac::nonuniform_mesh(repeated_breaks), points), repeated_u);
    const rationals middle(&all[2 * copies_before * cells], &all[2 * (copies_before + 1) * cells]);

    const auto mesh = psiac::periodic(psiac::nonuniform_mesh(breaks));
    CHECK(applied(filter.plan(mesh, points), u) == middle);
    CHECK(sampled(filter(mesh, u), mesh, points) == middle);
  }
}

TEST_CASE("breaks that are uniform but for rounding give the uniform mesh's bits") {
  std::vector<double> breaks;
  for (int i = 0; i <= 30; ++i) breaks.push_back(0.1 * i);
  const psiac::filter<double> filter(psiac::gauss(2));
  const std::vector<double> u = sampler(24).reals(90);
  const std::vector points{0.2, 0.9};
  CHECK(applied(filter.plan(psiac::nonuniform_mesh(breaks), points), u) ==
        applied(filter.plan(psiac::uniform_mesh(0.0, breaks.back(), 30), points), u));
}

TEST_CASE("in double a non-uniform mesh loses few more digits than a uniform one") {
  sampler random(25);
  const std::vector points{0.0, 0.375};
  for (const auto& [family, d] : std::vector<std::pair<psiac::family, int>>{
           {psiac::np0, 3}, {psiac::np0, 5}, {psiac::rlkv, 3}, {psiac::srv, 3}}) {
    const rationals breaks = random.breaks(roomy_cells(d));
    const std::vector<double> u = random.integers<double>(roomy_cells(d) * (d + 1));
    const rationals exact =
        applied(psiac::filter<rational>(psiac::legendre(d), family)
                    .plan(psiac::nonuniform_mesh(breaks), converted<rational>(points)),
                converted<rational>(u));
    const psiac::filter<double> filter(psiac::legendre(d), family);
    const auto mesh = psiac::nonuniform_mesh(converted<double>(breaks));
    // An uneven mesh has an S of its own, and weights that are solved for in floating point.
    const double bound = 100 * double_epsilon * filter.amplification() * 9;
    INFO(family.name() + ", degree " + std::to_string(d));
    CHECK(largest_difference(applied(filter.plan(mesh, points), u), exact) <= bound);
    CHECK(largest_difference(sampled(filter(mesh, u), mesh, points), exact) <= bound);
  }
}
