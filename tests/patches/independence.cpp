// A cell's result hangs neither on the order of the cells nor on wild values far from it.
#include <random>

#include "common.hpp"

TEST_CASE("The order of the cells and the numbers of the vertices change no bit") {
  lattice::mesh mesh = unit_mesh(2, shape::simplex, 14);  // Here all sizes and distances tie.
  const space cells(mesh, 1);
  const values expected = filter(1)(cells.sampled<2>(), noisy_projection(cells, wave));

  std::vector<std::size_t> order(mesh.cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937(3));
  const auto reordered = [&](const values& all) {
    values result;
    for (const std::size_t cell : order) {
      result.insert(result.end(), &all[cells.starts[cell]], all.data() + cells.starts[cell + 1]);
    }
    return result;
  };
  lattice::mesh shuffled{2};
  for (const std::size_t cell : order) {
    for (auto& vertex : shuffled.cells.emplace_back(mesh.cells[cell]).vertices)
      vertex = 5 - 77 * vertex;
  }
  const values u = reordered(noisy_projection(cells, wave));
  CHECK(filter(1)(space(shuffled, 1).sampled<2>(), u) == reordered(expected));
}

TEST_CASE("A fill value in one cell harms no other", "[slow]") {
  const space cells(unit_mesh(2, shape::simplex, 24, 0.25), 2);
  const values clean = noisy_projection(cells, wave), exact = cells.values_of(wave);
  const auto plan = filter(2).plan(cells.sampled<2>());
  const values slopes = plan.analyze(clean).gradients;
  const auto first = std::ptrdiff_t(cells.starts[600]), last = std::ptrdiff_t(cells.starts[601]);
  for (const double fill : {1e20, -9999.0}) {
    values u = clean;
    std::fill(u.begin() + first, u.begin() + last, fill);
    auto result = plan.analyze(u);
    CHECK(result.values[first] == fill);
    std::copy(exact.begin() + first, exact.begin() + last, result.values.begin() + first);
    std::copy(slopes.begin() + 2 * first, slopes.begin() + 2 * last,
              result.gradients.begin() + 2 * first);
    CHECK(largest_difference(result.values, exact) <= largest_difference(clean, exact));
    CHECK(cells.distance(result.values, exact) < cells.distance(clean, exact) / 4);
    CHECK(largest_difference(result.gradients, slopes) < 0.05);  // The gradient is near 6.
  }
}

TEST_CASE("A kink on a mesh line needs no regions") {
  const space cells(unit_mesh(2, shape::simplex, 12, 0.25), 1);
  for (const double bend : {0.3, 10.0}) {
    const auto kinked = [&](const point& x) { return wave(x) + bend * std::abs(x[0] - 0.5); };
    const values u = cells.projection_of(kinked), exact = cells.values_of(kinked);
    const values filtered = filter(1)(cells.sampled<2>(), u);
    CHECK(largest_difference(filtered, exact) < 1.1 * largest_difference(u, exact));
    CHECK(cells.distance(filtered, exact) < cells.distance(u, exact) / 1.5);
  }
}

TEST_CASE("Thousands of cells may share a vertex", "[slow]") {
  const auto fan = [](int count) {
    lattice::mesh mesh{2};
    const auto rim = [&](int i) {
      return point{std::cos(2 * std::numbers::pi * i / count),
                   std::sin(2 * std::numbers::pi * i / count), 0};
    };
    for (int i = 0; i < count; ++i) {
      mesh.cells.push_back({shape::simplex, {-1, i, (i + 1) % count}, {{}, rim(i), rim(i + 1)}});
    }
    return space(mesh, 2);
  };
  const space few = fan(500), many = fan(5000);
  const auto plan = filter(2).plan(many.sampled<2>());
  CHECK(plan.bytes() < 11 * filter(2).plan(few.sampled<2>()).bytes());
  const values u = many.values_of(ridges{2});
  CHECK(largest_difference(plan(u), u) < 1e-12);
}
