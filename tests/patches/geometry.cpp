// What the result owes to the mesh's shape, and what it does not.
#include <functional>
#include <map>
#include <utility>

#include "common.hpp"
#include "support/refusal.hpp"

namespace {

/// Filters the same data on a mesh and on its images under some affine maps. Ties between seeds are
/// broken by position, so a turned mesh has other patches, and only as good a result.
template <std::size_t D>
void check_invariance(lattice::mesh mesh, const filter& any) {
  const space plain(mesh, any.degree());
  const values u = plain.projection_of(wave), exact = plain.values_of(wave);
  const auto filtered = [&](const lattice::mapping& map) {
    mesh.bend = map;
    return any(space(mesh, any.degree()).sampled<D>(), u);
  };
  const auto turned = [](const point& x) {
    const double y = 0.6 * x[0] + 0.8 * x[1];
    return D == 2 ? point{0.8 * x[0] - 0.6 * x[1], y, 0}
                  : point{0.8 * x[0] - 0.6 * x[1], 0.28 * y - 0.96 * x[2], 0.96 * y + 0.28 * x[2]};
  };
  const auto shifted = [](const point& x) { return point{x[0] + 1e5, x[1] - 3e4, x[2]}; };
  const auto shrunk = [](const point& x) {
    return point{1e-30 * x[0], 1e-30 * x[1], 1e-30 * x[2]};
  };
  const auto squashed = [&](const point& x) { return turned({x[0], x[1] / 1000, x[2]}); };
  CAPTURE(D);
  const values expected = any(plain.sampled<D>(), u);
  CHECK(largest_difference(filtered(shifted), expected) < 1e-7);
  CHECK(largest_difference(filtered(shrunk), expected) < 1e-7);
  CHECK(plain.distance(filtered(turned), exact) < 2 * plain.distance(expected, exact));
  CHECK(plain.distance(filtered(squashed), exact) < 2 * plain.distance(expected, exact));
}

/// Gauss's rule, and then some places of weight zero.
space::rule_for with_places(int count, const std::vector<point>& places) {
  return [=](shape form) {
    lattice::rule rule = lattice::gauss_rule(2, form, count);
    rule.points.insert(rule.points.end(), places.begin(), places.end());
    rule.weights.resize(rule.points.size());
    return rule;
  };
}

const std::vector<point> corners_and_edges{{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0, 0.5}, {0.5, 0.5}};

/// Data that differ by a polynomial on the two sides of x = ½ come back, wherever `is_checked`.
template <std::size_t D>
void check_sides_apart(const lattice::mesh& mesh, const filter& any,
                       const std::function<bool(const point&)>& is_checked) {
  const space cells(mesh, any.degree());
  const values u = cells.values_of(
      [](const point& x) { return x[0] < 0.5 ? ridges{3}(x) : 2 - x[1] * x[0] * x[0]; });
  values filtered = any(cells.sampled<D>(), u);
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (!is_checked(cells.points[i])) filtered[i] = u[i];
  }
  CHECK(largest_difference(filtered, u) < 1e-11);
}

/// Gives the cells right of x = ½ their own vertex numbers on that plane, above a height.
lattice::mesh with_slit(lattice::mesh mesh, double tip) {
  for (lattice::cell& cell : mesh.cells) {
    for (std::size_t k = 0; k < cell.corners.size() && cell.centre()[0] > 0.5; ++k) {
      if (cell.corners[k][0] == 0.5 && cell.corners[k][1] > tip) cell.vertices[k] += 1'000'000;
    }
  }
  return mesh;
}

lattice::mesh with_regions(lattice::mesh mesh) {
  for (lattice::cell& cell : mesh.cells) cell.region = cell.centre()[0] < 0.5 ? 7 : -1;
  return mesh;
}

}  // namespace

TEST_CASE("Shift and scale change nothing, and rotation and stretch cost no accuracy", "[slow]") {
  check_invariance<2>(unit_mesh(2, shape::simplex, 6, 0.25), filter(1));
  check_invariance<2>(unit_mesh(2, shape::box, 7), filter(2, patch_size::medium));
  check_invariance<3>(unit_mesh(3, shape::box, 3, 0.2), filter(1, patch_size::compact));
}

TEST_CASE("Nor do they on more meshes", "[slow]") {
  check_invariance<2>(unit_mesh(2, shape::simplex, 14), filter(2));
  check_invariance<3>(unit_mesh(3, shape::simplex, 4, 0.2), filter(1));
}

TEST_CASE("No patch crosses a region's border, a slit, or the gap between parts", "[slow]") {
  const auto everywhere = [](const point&) { return true; };
  const filter medium(1, patch_size::medium), compact(1, patch_size::compact);
  const lattice::mesh plane = unit_mesh(2, shape::simplex, 10, 0.25);
  check_sides_apart<2>(with_regions(plane), medium, everywhere);
  check_sides_apart<2>(with_slit(plane, -1), medium, everywhere);
  check_sides_apart<2>(with_slit(plane, 0.2), medium, [](const point& x) { return x[1] > 0.7; });

  const lattice::mesh solid = lattice::make_mesh(3, shape::box, {6, 3, 3}, 0.2);
  check_sides_apart<3>(with_regions(solid), compact, everywhere);
  check_sides_apart<3>(with_slit(solid, -1), compact, everywhere);
}

TEST_CASE("A fixed size's values and gradients agree where cells meet", "[slow]") {
  const space cells(unit_mesh(2, shape::simplex, 7, 0.25), 1, with_places(3, corners_and_edges));
  const auto rough = [](const point& x) { return std::sin(40 * x[0] * x[1]); };
  for (const patch_size size : all_sizes) {
    const auto result = filter(1, size).analyze(cells.sampled<2>(), cells.projection_of(rough));
    std::map<std::pair<long, long>, std::size_t> first_at;
    double jump = 0;
    for (std::size_t i = 0; i < cells.points.size(); ++i) {
      const point& x = cells.points[i];
      const std::size_t j =
          first_at.try_emplace({std::lround(x[0] * 1e8), std::lround(x[1] * 1e8)}, i).first->second;
      jump += std::abs(result.values[i] - result.values[j]) +
              std::abs(result.gradients[2 * i] - result.gradients[2 * j]) +
              std::abs(result.gradients[2 * i + 1] - result.gradients[2 * j + 1]);
    }
    CHECK(first_at.size() == 98 * 9 + 15 * 15);
    CHECK(jump < 1e-9);
  }
}

TEST_CASE("The gradient is the derivative of the values") {
  constexpr double step = 1e-5;
  const space cells(unit_mesh(2, shape::simplex, 6, 0.25), 1,
                    with_places(3, {{0.3, 0.3}, {0.3 + step, 0.3}, {0.3 - step, 0.3}}));
  const auto rough = [](const point& x) { return std::sin(40 * x[0] * x[1]); };
  const auto result =
      filter(1, patch_size::medium).analyze(cells.sampled<2>(), cells.projection_of(rough));
  for (std::size_t i = 9; i < cells.points.size(); i += 12) {
    double expected = 0;
    for (int a = 0; a < 2; ++a) {
      expected += result.gradients[2 * i + a] * (cells.points[i + 1][a] - cells.points[i + 2][a]);
    }
    CHECK_THAT(result.values[i + 1] - result.values[i + 2], WithinAbs(expected, 1e-11));
  }
}

TEST_CASE("A sample of weight zero gets a result whatever the data there") {
  const space cells(unit_mesh(2, shape::simplex, 6, 0.25), 1, with_places(3, corners_and_edges));
  const auto front = [](const point& x) { return wave(x) + (x[0] + 0.3 * x[1] > 0.8 ? 1 : 0); };
  const values u = cells.projection_of(front);
  for (const filter& any : {filter(1), filter(1, patch_size::medium)}) {
    const auto plan = any.plan(cells.sampled<2>());
    values expected(u.size()), out(u.size());
    plan.apply(u, expected);
    for (const double filler : {0.0, 1e30, double(NAN)}) {
      values filled = u;
      for (std::size_t i = 0; i < u.size(); ++i) {
        if (cells.weights[i] == 0) filled[i] = filler;
      }
      plan.apply(filled, out);
      CHECK(largest_difference(out, expected) < 1e-12);
    }
  }
}

TEST_CASE("A part that is too small or too thin gives no wild values", "[slow]") {
  SECTION("one cell") {
    const space cell(unit_mesh(2, shape::box, 1), 2);
    const values u = cell.projection_of(wave);
    CHECK(filter(2)(cell.sampled<2>(), u) == u);
    check_refusal([&] { (void)filter(2, patch_size::medium).plan(cell.sampled<2>()); },
                  {"cell 0", "too small or too thin"});
  }
  for (const int layers : {1, 2}) {
    for (const shape form : {shape::simplex, shape::box}) {
      CAPTURE(layers, form);
      const space strip(lattice::make_mesh(2, form, {24, layers, 1}, 0.25), 2);
      const values u = strip.projection_of(wave), exact = strip.values_of(wave);
      CHECK(largest_difference(filter(2)(strip.sampled<2>(), u), exact) <=
            1.5 * largest_difference(u, exact));
      for (const patch_size size : all_sizes) {
        try {
          const values filtered = filter(2, size)(strip.sampled<2>(), u);
          CHECK(largest_difference(filtered, exact) < 0.5);
        } catch (const std::invalid_argument& refusal) {
          CHECK_THAT(refusal.what(), ContainsSubstring("too thin"));
        }
      }
    }
  }
  SECTION("two layers of slopes still give the degree 3") {
    const space strip(lattice::make_mesh(2, shape::box, {12, 2, 1}), 2);
    const values u = strip.values_of(ridges{3});
    CHECK(largest_difference(filter(2, patch_size::medium)(strip.sampled<2>(), u), u) < 1e-12);
  }
}
