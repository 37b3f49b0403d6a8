// A field in a periodic channel of triangles, filtered with its integral kept, and read at probes.

#include <array>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <psiac/patches.hpp>
#include <stdexcept>
#include <vector>

namespace {

using point = std::array<double, 2>;
constexpr int d = 2, boxes = 8;

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(claim);
}

bool is_near(double a, double b) { return std::abs(a - b) < 1e-9; }

psiac::sampled_mesh<double, 2> channel() {
  std::vector<point> nodes;
  std::vector<std::array<int, 3>> triangles;
  for (int j = 0; j <= boxes; ++j) {
    for (int i = 0; i <= boxes; ++i) {
      const int own = static_cast<int>(nodes.size()), above = own + boxes + 1;
      nodes.push_back({double(i) / boxes, double(j) / boxes});
      if (i == boxes || j == boxes) continue;
      triangles.push_back({own, own + 1, above + 1});
      triangles.push_back({own, above + 1, above});
    }
  }
  const auto shape = psiac::cell_shape::triangle;
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(shape, nodes, triangles, psiac::quadrature<double, 2>(shape, 2 * d + 2));
  cells.add_period({1, 0});
  return cells;
}

double profile(const point& x) { return 4 * x[1] * (1 - x[1]); }

void probes_read_the_profile(const psiac::sampled_mesh<double, 2>& cells) {
  std::vector<double> u;
  for (const point& x : cells.points()) u.push_back(profile(x));
  const psiac::patch_filter<double> filter(d);
  const auto smooth = filter.function(cells, u);
  const std::vector<point> probes{{0.31, 0.26}, {0.36, 0.28}};
  const std::size_t cell = smooth.cell_at(probes[0]);
  const auto values = smooth.values(cell, probes), slopes = smooth.gradients(cell, probes);
  const auto planned = filter.plan(cells, probes)(u);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    require(is_near(values[i], profile(probes[i])), "the values in one cell");
    require(is_near(slopes[2 * i], 0) && is_near(slopes[2 * i + 1], 4 - 8 * probes[i][1]),
            "the gradients in one cell");
    require(is_near(planned[i], profile(probes[i])), "a plan at the probes");
  }
  require(is_near(smooth({2.5, 0.5}), 1), "a point in another period");
  require(is_near(smooth.gradient({0.5, 0.0})[1], 4), "the shear at the wall");
  try {
    (void)smooth({0.5, 1.5});
    require(false, "a point beyond the wall is refused");
  } catch (const std::domain_error&) {
  }
}

void a_dye_keeps_its_mass_and_its_bounds(const psiac::sampled_mesh<double, 2>& cells) {
  std::vector<double> dye;
  for (const point& x : cells.points()) dye.push_back(x[1] < 0.5 ? 0 : 1);
  const psiac::patch_filter<double> filter(d, psiac::patch_size::medium,
                                           {.conserve = true, .bounds = {{0, 1}}});
  const std::vector<double> smooth = filter(cells, dye), weights = cells.weights();
  for (const double value : smooth) require(value >= 0 && value <= 1, "the bounds");
  require(is_near(std::inner_product(smooth.begin(), smooth.end(), weights.begin(), 0.0), 0.5),
          "the mass");
}

}  // namespace

int main() try {
  probes_read_the_profile(channel());
  a_dye_keeps_its_mass_and_its_bounds(channel());
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
