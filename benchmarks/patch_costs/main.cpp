// What the default patch filter costs a cell at d = 2, on data with DG's noise. It uses only calls
// that every release has, so `beside.sh` can build it against an older one.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <functional>
#include <numbers>
#include <psiac/patches.hpp>
#include <vector>

#include "support/noisy_projection.hpp"

namespace {

/// The least of some runs, in microseconds of the processor's time.
double time_of(int runs, const std::function<void()>& work) {
  double best = INFINITY;
  while (runs-- > 0) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, 1e6 * double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best;
}

template <std::size_t D>
void measure(const char* name, const lattice::mesh& mesh, int runs) {
  const lattice::space space(mesh, 2);
  const auto cells = space.sampled<D>();
  const std::vector<double> u = noisy_projection(
      space, [](const lattice::point& x) { return std::sin(5 * x[0] + 3 * x[1] - 2 * x[2]); });
  const psiac::patch_filter<double> filter(2);
  std::vector<double> out;
  const double direct = time_of(runs, [&] { out = filter(cells, u); });
  const auto plan = filter.plan(cells);
  const double apply = time_of(3, [&] { plan.apply(u, out); }), count = double(cells.cells());
  std::printf("%s %zu %.1f %.2f %.2f\n", name, cells.cells(), direct / count, apply / count,
              double(plan.bytes()) / 1e3 / count);
}

/// Triangles that all share one vertex.
lattice::mesh fan(int count) {
  const auto rim = [&](int i) {
    const double angle = 2 * std::numbers::pi * i / count;
    return lattice::point{std::cos(angle), std::sin(angle), 0};
  };
  lattice::mesh mesh{2};
  for (int i = 0; i < count; ++i) {
    mesh.cells.push_back(
        {lattice::shape::simplex, {-1, i, (i + 1) % count}, {{}, rim(i), rim(i + 1)}});
  }
  return mesh;
}

}  // namespace

int main() {
  using lattice::unit_mesh;
  constexpr lattice::shape simplex = lattice::shape::simplex;
  for (const int side : {71, 224}) measure<2>("triangles", unit_mesh(2, simplex, side, 0.2), 2);
  measure<3>("tetrahedra", unit_mesh(3, simplex, 17, 0.2), 1);
  for (const int count : {1000, 10'000}) measure<2>("fan", fan(count), 1);
}
