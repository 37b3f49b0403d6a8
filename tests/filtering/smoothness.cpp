// The filtered function's polynomial pieces are found from its values alone, and compared exactly.
#include "support/library.hpp"

namespace {

using exact_function = std::function<rational(const rational&)>;

// The number of derivatives that two pieces share at a joint: -1 for a jump, at most `limit`.
int shared_derivatives(const reference::polynomial& before, const reference::polynomial& after,
                       const rational& joint, int limit) {
  int order = 0;
  while (order <= limit && before.derivative(order)(joint) == after.derivative(order)(joint)) {
    ++order;
  }
  return order - 1;
}

int smoothness_at(const exact_function& f, const rational& joint, int d) {
  const rational reach = fraction(1, 4);
  return shared_derivatives(reference::polynomial_piece(f, joint - reach, joint, piece_degree(d)),
                            reference::polynomial_piece(f, joint, joint + reach, piece_degree(d)),
                            joint, d + 1);
}

// The least smoothness anywhere, of a function that is one polynomial on each half of a cell.
int smoothness_on(const exact_function& f, const psiac::mesh<rational>& mesh, int d) {
  rationals joints = sampled([](const rational& x) { return x; }, mesh, {0, fraction(1, 2)});
  joints.push_back(mesh.right());
  std::vector<reference::polynomial> pieces;
  for (std::size_t i = 0; i + 1 < joints.size(); ++i) {
    pieces.push_back(reference::polynomial_piece(f, joints[i], joints[i + 1], piece_degree(d)));
  }
  if (mesh.is_periodic()) pieces.push_back(pieces[0].composed(mesh.left() - mesh.right(), 1));
  int least = d + 1;
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    least = shared_derivatives(pieces[i - 1], pieces[i], joints[i], least);
  }
  return least;
}

void check_derivatives(const psiac::filter<rational>& filter, const psiac::mesh<rational>& mesh,
                       const rationals& points) {
  const int d = filter.degree();
  const rationals u = sampler(73).integers(mesh.cells() * (d + 1));
  const auto smooth = filter(mesh, u);
  const auto pieces = sampled(
      [&](const rational& x) {
        const rational reach = fraction(1, 64);
        return reference::polynomial_piece(smooth, x - reach, x + reach, piece_degree(d));
      },
      mesh, points);
  for (const int order : {0, 1, 2, 3, 5, 11, 40}) {
    CAPTURE(d, mesh.is_uniform(), order);
    auto piece = pieces.begin();
    const rationals expected =
        sampled([&](const rational& x) { return (piece++)->derivative(order)(x); }, mesh, points);
    CHECK(sampled_derivative(smooth, order, mesh, points) == expected);
    CHECK(applied(filter.plan(mesh, points, {.derivative = order}), u) == expected);
  }
}

}  // namespace

TEST_CASE("d derivatives are continuous through both ends of each transition", "[slow]") {
  for (int d = 1; d <= 3; ++d) {
    const std::size_t cells = roomy_cells(d);
    const rationals u = sampler(10).integers(cells * (d + 1));
    const rational mu = fraction(3 * d + 1, 2);
    for (const family_case& entry : every_family()) {
      const auto smooth =
          psiac::filter<rational>(psiac::legendre(d), entry.family)(unit_cells(cells), u);
      for (const rational& joint : {mu, mu + 2, cells - mu - 2, cells - mu}) {
        CAPTURE(entry.family.name(), d, joint);
        CHECK(smoothness_at(smooth, joint, d) >= d);
      }
    }
  }
}

TEST_CASE("the paper's blend meets the interior only to order rho - 1, and no blend jumps") {
  const int d = 3;
  const rationals u = sampler(11).integers(16 * (d + 1));
  const auto with = [&](const auto& transition) {
    return psiac::filter<rational>(psiac::legendre(d), {.transition = transition})(unit_cells(16),
                                                                                   u);
  };
  for (const int rho : {1, 2}) {
    CAPTURE(rho);
    CHECK(smoothness_at(with(psiac::smooth_transition(rho)), 7, d) == rho);
    CHECK(smoothness_at(with(psiac::paper_transition(rho)), 5, d) == rho);
    CHECK(smoothness_at(with(psiac::paper_transition(rho)), 7, d) == rho - 1);
  }
  CHECK(smoothness_at(with(psiac::no_transition), 5, d) == -1);
}

TEST_CASE("the result is C^d everywhere, from the smallest mesh up, uniform or not", "[slow]") {
  sampler random(12);
  for (const int d : {1, 2}) {
    for (const psiac::family& family : std::vector<psiac::family>{psiac::np0, psiac::rlkv}) {
      const psiac::filter<rational> filter(psiac::legendre(d), family);
      for (const std::size_t extra : {0, 1, 2, 6}) {
        // The smallest mesh has no room for a transition, and only NP0's two ends agree there.
        if (extra == 0 && family.name() != "NP0") continue;
        const std::size_t cells = filter.minimum_cells() + extra;
        for (const auto& mesh : {unit_cells(cells), psiac::nonuniform_mesh(random.breaks(cells))}) {
          CAPTURE(family.name(), d, cells, mesh.is_uniform());
          CHECK(smoothness_on(filter(mesh, random.integers(cells * (d + 1))), mesh, d) >= d);
        }
      }
    }
  }
}

TEST_CASE("the result is C^d on a periodic non-uniform mesh, across the seam too") {
  sampler random(13);
  for (int d = 1; d <= 3; ++d) {
    CAPTURE(d);
    const auto mesh = psiac::periodic(psiac::nonuniform_mesh(random.breaks(3)));
    const psiac::filter<rational> filter(psiac::legendre(d));
    CHECK(smoothness_on(filter(mesh, random.integers(3 * (d + 1))), mesh, d) >= d);
  }
}

TEST_CASE("derivatives of any order are those of the values, in function and plan") {
  const psiac::filter<rational> filter(psiac::legendre(2), psiac::np0, psiac::rlkv);
  check_derivatives(filter, psiac::uniform_mesh(rational(1), rational(5), 12),
                    {fraction(1, 8), fraction(7, 8)});
  check_derivatives(filter, psiac::nonuniform_mesh(sampler(14).breaks(12)), {fraction(1, 8)});
}

TEST_CASE("so are those of a scaled kernel, past its spline degree too") {
  const psiac::filter_options scaled{.scale = psiac::fixed_scale(0.75)};
  // These points lie between the eighths, where a knot may meet a break.
  check_derivatives(psiac::filter<rational>(psiac::legendre(1), scaled),
                    psiac::nonuniform_mesh(sampler(71).breaks(9)), {fraction(2, 7)});
  check_derivatives(psiac::filter<rational>(psiac::legendre(2), scaled),
                    psiac::periodic(psiac::nonuniform_mesh(sampler(72).breaks(2))),
                    {fraction(2, 7)});
}

TEST_CASE("the boundary polynomials are the function near the ends, with their derivatives") {
  const auto mesh = psiac::uniform_mesh(rational(1), rational(5), 12);
  const auto smooth = psiac::filter<rational>(psiac::legendre(2))(mesh, sampler(15).integers(36));
  const auto left = reference::polynomial_piece(smooth, 1, 2, 6);
  const auto right = reference::polynomial_piece(smooth, 4, 5, 6);
  for (const int order : {0, 1, 6, 7}) {
    CAPTURE(order);
    CHECK(smooth.derivative(rational(1), order) == left.derivative(order)(1));
    CHECK(smooth.derivative(rational(5), order) == right.derivative(order)(5));
    CHECK(smooth.left_polynomial().derivative(rational(2), order) == left.derivative(order)(2));
    CHECK(smooth.right_polynomial().derivative(rational(4), order) == right.derivative(order)(4));
  }
}
