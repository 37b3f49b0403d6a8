// Each size reproduces its degree r, with gradients, on meshes of every kind.
#include "common.hpp"

namespace {

/// From the method's table.
int reproduced_degree(patch_size size, int d) {
  if (size == patch_size::compact) return std::max(2 * d, 3);
  return size == patch_size::medium ? 2 * d + 2 : std::max(3 * d + 1, 6);
}

template <std::size_t D>
void check_reproduction(const space& cells, int d, patch_size size, double tolerance = 1e-10) {
  CAPTURE(D, d, size);
  const ridges polynomial{reproduced_degree(size, d)};
  const values exact = cells.values_of(polynomial);
  const auto result = filter(d, size).analyze(cells.sampled<D>(), exact);
  CHECK(largest_difference(result.values, exact) < tolerance);
  CHECK(largest_difference(result.gradients, polynomial.gradients(cells.points, D)) <
        1000 * tolerance);
}

/// One cell in three is a quadrilateral, and the others are cut into triangles.
lattice::mesh mixed_mesh(int count) {
  lattice::mesh mixed = unit_mesh(2, shape::box, count, 0.2);
  const lattice::mesh triangles = unit_mesh(2, shape::simplex, count, 0.2);
  for (std::size_t box = 0; box < triangles.cells.size() / 2; ++box) {
    if (box % 3 == 0) continue;
    mixed.cells[box] = triangles.cells[2 * box];
    mixed.cells.push_back(triangles.cells[2 * box + 1]);
  }
  return mixed;
}

/// Squares that halve towards the origin, with hanging nodes between the levels.
lattice::mesh refined_corner(int levels) {
  constexpr std::int64_t row = 1 << 20;
  lattice::mesh refined{2};
  for (int level = 0; level < levels; ++level) {
    for (lattice::cell square : unit_mesh(2, shape::box, 4).cells) {
      if (level + 1 < levels && std::max(square.centre()[0], square.centre()[1]) < 0.5) continue;
      for (std::size_t k = 0; k < 4; ++k) {
        point& x = square.corners[k];
        x = {std::ldexp(x[0], -level), std::ldexp(x[1], -level), 0};
        square.vertices[k] = std::llround(x[0] * row) + 2 * row * std::llround(x[1] * row);
      }
      refined.cells.push_back(square);
    }
  }
  return refined;
}

}  // namespace

TEST_CASE("Each size reproduces its degree", "[slow]") {
  for (const patch_size size : all_sizes) {
    for (const int d : {0, 1, 2, 4}) {
      check_reproduction<1>({unit_mesh(1, shape::box, 30, 0.3), d}, d, size);
    }
    check_reproduction<2>({unit_mesh(2, shape::simplex, 7, 0.25), 2}, 2, size);
    check_reproduction<2>({mixed_mesh(8), 1}, 1, size);
  }
  check_reproduction<3>({unit_mesh(3, shape::simplex, 2, 0.2), 1}, 1, patch_size::compact);
  check_reproduction<3>({unit_mesh(3, shape::box, 4, 0.2), 1}, 1, patch_size::medium);
}

TEST_CASE("Each size reproduces its degree on more meshes", "[slow]") {
  for (const patch_size size : all_sizes) {
    for (const int d : {0, 1, 2, 3}) {
      check_reproduction<2>({unit_mesh(2, shape::simplex, 12, 0.2), d}, d, size, 1e-9);
      check_reproduction<2>({unit_mesh(2, shape::box, 18), d}, d, size, 1e-9);
    }
    check_reproduction<3>({unit_mesh(3, shape::simplex, 5, 0.2), 2}, 2, size, 1e-9);
    check_reproduction<3>({unit_mesh(3, shape::box, 9), 1}, 1, size, 1e-9);
  }
  check_reproduction<2>({unit_mesh(2, shape::simplex, 12), 4}, 4, patch_size::medium, 1e-9);
}

TEST_CASE("Curved, graded and refined cells reproduce polynomials", "[slow]") {
  lattice::mesh mesh = unit_mesh(2, shape::box, 10, 0.1);
  SECTION("a quarter of an annulus") {
    mesh.bend = [](const point& x) {
      const double radius = 0.4 + 0.6 * x[0], angle = std::numbers::pi / 2 * x[1];
      return point{radius * std::cos(angle), radius * std::sin(angle), 0};
    };
  }
  SECTION("sizes graded 1000 to 1") {
    mesh = unit_mesh(2, shape::box, 14, 0.1);
    mesh.bend = [](const point& x) {
      return point{std::pow(2000, x[0] - 1), std::pow(2000, x[1] - 1), 0};
    };
  }
  SECTION("hanging nodes on eleven levels") { mesh = refined_corner(11); }
  check_reproduction<2>({mesh, 1}, 1, patch_size::compact);
  check_reproduction<2>({mesh, 1}, 1, patch_size::medium);
}

TEST_CASE("A rule with a negative weight works", "[slow]") {
  // The rule of degree 3 with four points.
  const space cells(unit_mesh(2, shape::simplex, 7, 0.25), 1, [](shape) {
    return lattice::rule{{{1. / 3, 1. / 3}, {0.2, 0.2}, {0.6, 0.2}, {0.2, 0.6}},
                         {-27. / 96, 25. / 96, 25. / 96, 25. / 96}};
  });
  check_reproduction<2>(cells, 1, patch_size::medium);

  // Twice one Gauss rule less another is as exact as both.
  const space signed_cells(unit_mesh(2, shape::simplex, 7, 0.25), 1, [](shape form) {
    lattice::rule both = lattice::gauss_rule(2, form, 4);
    for (double& weight : both.weights) weight *= 2;
    const lattice::rule less = lattice::gauss_rule(2, form, 3);
    both.points.insert(both.points.end(), less.points.begin(), less.points.end());
    for (const double weight : less.weights) both.weights.push_back(-weight);
    return both;
  });
  CHECK(gain<2>(filter(1), signed_cells, wave) > 5);
}

TEST_CASE("Constants need only one sample in a cell") {
  const space cells(unit_mesh(2, shape::box, 10, 0.2), 0,
                    [](shape form) { return lattice::gauss_rule(2, form, 1); });
  check_reproduction<2>(cells, 0, patch_size::wide);
}
