#include "support/library.hpp"

namespace {

const rationals inner_points{fraction(1, 4), fraction(4, 5)};

template <class T>
std::vector<T> slice(const std::vector<T>& values, std::size_t first, std::size_t last) {
  return {values.begin() + first, values.begin() + last};
}

}  // namespace

TEST_CASE("a piecewise polynomial with jumps comes back exactly") {
  sampler random(26);
  const int d = 2;
  const psiac::filter<rational> filter(psiac::legendre(d));
  for (const rationals& breaks : {reference::even_breaks(0, 3, 30), random.breaks(30)}) {
    const reference::dg_space space{breaks, reference::legendre(d)};
    const std::vector parts{random.polynomial(4), random.polynomial(4), random.polynomial(4)};
    const auto part_at = [&](const rational& x) {
      return parts[(x < breaks[7] ? 0 : 1) + (x < breaks[21] ? 0 : 1)];
    };
    const auto mesh = psiac::with_jumps(mesh_of(space), rationals{breaks[7], breaks[21]});
    const rationals u = space.project(sampled(part_at, mesh, {0}));
    const rationals expected =
        sampled([&](const rational& x) { return part_at(x)(x); }, mesh, inner_points);
    const auto smooth = filter(mesh, u);
    CHECK(sampled(smooth, mesh, inner_points) == expected);
    CHECK(applied(filter.plan(mesh, inner_points), u) == expected);

    // A plan's points belong to their cells, so it gives both sides of a jump.
    const rationals at_breaks = applied(filter.plan(mesh, rationals{0, 1}), u);
    CHECK(at_breaks[2 * 7 - 1] == parts[0](breaks[7]));
    CHECK(at_breaks[2 * 7] == parts[1](breaks[7]));
    for (std::size_t piece = 0; piece < 3; ++piece) {
      CHECK(smooth.left_polynomial(piece)(rational(1)) == parts[piece](1));
      CHECK(smooth.right_polynomial(piece)(rational(1)) == parts[piece](1));
    }
  }
}

TEST_CASE("each piece between jumps is filtered as a mesh of its own") {
  sampler random(27);
  const psiac::filter<rational> filter(psiac::legendre(1), psiac::rlkv, psiac::np0);
  for (const rationals& breaks : {reference::even_breaks(0, 1, 17), random.breaks(17)}) {
    const rationals u = random.integers(34);
    rationals expected;
    for (const auto& [first, last] : {std::pair(0, 6), std::pair(6, 17)}) {
      const auto piece = psiac::nonuniform_mesh(slice(breaks, first, last + 1));
      const rationals part =
          applied(filter.plan(piece, inner_points), slice(u, 2 * first, 2 * last));
      expected.insert(expected.end(), part.begin(), part.end());
    }
    const auto mesh = psiac::with_jumps(psiac::nonuniform_mesh(breaks), rationals{breaks[6]});
    CHECK(applied(filter.plan(mesh, inner_points), u) == expected);
    CHECK(sampled(filter(mesh, u), mesh, inner_points) == expected);
  }
}

TEST_CASE("on a periodic mesh a piece runs from one jump across the seam to the next") {
  sampler random(28);
  const psiac::filter<rational> filter(psiac::legendre(1), psiac::rlkv, psiac::np0);
  const std::size_t cells = 16;
  for (const rationals& breaks : {reference::even_breaks(0, 1, cells), random.breaks(cells)}) {
    for (const std::vector<std::size_t>& jumps :
         std::vector<std::vector<std::size_t>>{{0}, {1}, {9}, {15}, {2, 8}, {0, 7}}) {
      CAPTURE(breaks, jumps);
      const rationals u = random.integers(2 * cells);

      // The same circle, cut open at its first jump.
      const std::size_t cut = jumps[0];
      rationals opened_breaks = slice(breaks, cut, cells + 1);
      for (std::size_t i = 1; i <= cut; ++i)
        opened_breaks.push_back(breaks[i] + breaks[cells] - breaks[0]);
      rationals opened_u = u;
      std::rotate(opened_u.begin(), opened_u.begin() + 2 * cut, opened_u.end());
      rationals positions;
      for (const std::size_t jump : jumps) positions.push_back(breaks[jump]);
      const auto opened = psiac::with_jumps(psiac::nonuniform_mesh(opened_breaks),
                                            slice(positions, 1, positions.size()));
      rationals expected = applied(filter.plan(opened, inner_points), opened_u);
      std::rotate(expected.begin(), expected.end() - 2 * cut, expected.end());

      const auto plain = psiac::nonuniform_mesh(breaks);
      const auto mesh = psiac::with_jumps(psiac::periodic(plain), positions);
      CHECK(applied(filter.plan(mesh, inner_points), u) == expected);
      CHECK(sampled(filter(mesh, u), mesh, inner_points) == expected);
      CHECK(applied(filter.plan(psiac::periodic(psiac::with_jumps(plain, positions)), inner_points),
                    u) == expected);
    }
  }
}

TEST_CASE("a piece that is too short stays unfiltered if the caller asks") {
  const reference::dg_space space{reference::even_breaks(0, 8, 16), reference::bernstein(2)};
  const psiac::filter<rational> filter(psiac::bernstein(2));
  const rationals u = sampler(29).integers(space.size());
  const auto mesh =
      psiac::with_jumps(mesh_of(space), rationals{3}, psiac::short_pieces::leave_unfiltered);
  const auto long_piece = psiac::uniform_mesh(rational(3), rational(8), 10);
  for (const int order : {0, 1}) {
    CAPTURE(order);
    rationals expected;
    for (std::size_t cell = 0; cell < 6; ++cell) {
      for (const rational& xi : inner_points) {
        expected.push_back(space.piece(u, cell).derivative(order)(space.position(cell, xi)));
      }
    }
    const rationals rest =
        sampled_derivative(filter(long_piece, slice(u, 18, 48)), order, long_piece, inner_points);
    expected.insert(expected.end(), rest.begin(), rest.end());
    CHECK(applied(filter.plan(mesh, inner_points, {.derivative = order}), u) == expected);
    CHECK(sampled_derivative(filter(mesh, u), order, mesh, inner_points) == expected);
  }
}

TEST_CASE("a jump may be named to rounding, in any order") {
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 30);
  const psiac::filter<double> filter(psiac::legendre(1));
  std::vector<double> steps(60);
  std::vector<double> expected;
  for (std::size_t cell = 0; cell < 30; ++cell) {
    expected.push_back(steps[2 * cell] = cell >= 9 && cell < 21 ? 1 : -2);
  }
  const auto plan =
      filter.plan(psiac::with_jumps(mesh, std::vector{0.7, 0.1 + 0.2}), std::vector{0.5});
  CHECK(largest_difference(applied(plan, steps), expected) < 1e-14);
}
