// The patch filter on a triangle mesh. docs/tutorial-triangles.md tells the story.
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <psiac/patches.hpp>
#include <vector>

namespace {

using point = std::array<double, 2>;
using field = std::vector<double>;

double exact(const point& x) { return std::sin(5 * x[0]) * std::cos(3 * x[1]); }

struct triangle_mesh {
  std::vector<point> nodes;
  std::vector<std::array<int, 3>> triangles;
};

triangle_mesh make_mesh(int n) {
  triangle_mesh mesh;
  for (int j = 0, k = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i, ++k) {
      const double shift = i % n == 0 || j % n == 0 ? 0 : 0.2;
      mesh.nodes.push_back({(i + shift * std::sin(k * k)) / n, (j + shift * std::cos(k * k)) / n});
      if (i == 0 || j == 0) continue;
      mesh.triangles.push_back({k, k - 1, k - n - 2});
      mesh.triangles.push_back({k, k - n - 2, k - n - 1});
    }
  }
  return mesh;
}

constexpr int degree = 2;
constexpr auto shape = psiac::cell_shape::triangle;
const auto rule = psiac::quadrature<double, 2>(shape, 2 * degree + 2);

std::array<double, 6> basis(const point& xi) {
  const double s = 2 * xi[0] + xi[1] - 1, t = 1 - xi[1];
  return {1, s, 3 * t - 2, 3 * s * s - t * t, s * (5 * t - 4), 10 * t * t - 12 * t + 3};
}

field project(const std::vector<point>& points) {
  const std::size_t count = rule.points.size();
  field u(points.size());
  for (std::size_t first = 0; first < u.size(); first += count) {
    for (int k = 0; k < 6; ++k) {
      double moment = 0, norm = 0;
      for (std::size_t q = 0; q < count; ++q) {
        const double phi = basis(rule.points[q])[k];
        moment += rule.weights[q] * phi * exact(points[first + q]);
        norm += rule.weights[q] * phi * phi;
      }
      const double coefficient = moment / norm;
      for (std::size_t q = 0; q < count; ++q)
        u[first + q] += coefficient * basis(rule.points[q])[k];
    }
  }
  return u;
}

double error(const psiac::sampled_mesh<double, 2>& cells, const field& values) {
  const std::vector<point> points = cells.points();
  const field weights = cells.weights();
  double squares = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    squares += weights[i] * std::pow(values[i] - exact(points[i]), 2);
  }
  return std::sqrt(squares);
}

}  // namespace

int main() {
  const triangle_mesh mesh = make_mesh(24);
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(shape, mesh.nodes, mesh.triangles, rule);
  const field u = project(cells.points());
  std::printf("%zu cells, %zu samples, DG's error %.1e\n", cells.cells(), cells.samples(),
              error(cells, u));

  const psiac::patch_filter<double> filter(degree);
  const field smooth = filter(cells, u);
  const double gain = error(cells, u) / error(cells, smooth);
  std::printf("gain %.0f\n", gain);

  const psiac::patch_result<double> result = filter.analyze(cells, u);
  double estimate = 0;
  for (const double in_cell : result.error_estimate) estimate = std::hypot(estimate, in_cell);
  std::printf("estimate of DG's error %.1e\n", estimate);

  const psiac::patch_function<double, 2> function = filter.function(cells, u);
  const point probe{0.3, 1.0};
  std::printf("value %.6f, slope %.4f\n", function(probe), function.gradient(probe)[0]);

  const psiac::patch_plan<double> plan = filter.plan(cells);
  field out(plan.output_size());
  plan.apply(u, out);

  // What the tutorial promises.
  const bool is_as_told = gain > 200 && std::abs(function(probe) - exact(probe)) < 1e-5 &&
                          std::abs(estimate / error(cells, u) - 1) < 0.1 &&
                          std::abs(error(cells, out) / error(cells, smooth) - 1) < 0.01;
  return is_as_told ? 0 : 1;
}
