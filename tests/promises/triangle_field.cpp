// A temperature on the triangles of a plate of two materials, under `patch_filter`.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <psiac/patches.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr int d = 1, across = 12, order = d + 2;
constexpr std::size_t per_cell = order * order;
using point = std::array<double, 2>;

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(claim);
}

// It jumps where the materials meet, at x = 1/2.
double temperature(point p) { return std::sin(2 * p[0] + p[1]) + (p[0] < 0.5 ? 0 : 3); }

point vertex(int number) {
  const int column = number % (across + 1), row = number / (across + 1);
  const double shift = row % across == 0 ? 0 : 0.2 * std::sin(7.0 * number);
  return {double(column) / across, (row + shift) / across};
}

struct plate {
  psiac::sampled_mesh<double, 2> cells;
  std::vector<point> points;
  std::vector<double> weights, u;

  plate() {
    for (int square = 0; square < across * across; ++square) {
      const int corner = square + square / across, above = corner + across + 1;
      const int material = square % across < across / 2 ? 0 : 1;
      add({corner, corner + 1, above + 1}, material);
      add({corner, above + 1, above}, material);
    }
  }

  // Gauss's rule on a square with one side collapsed, and the L2 projection on linear functions.
  void add(std::array<int, 3> numbers, int material) {
    const auto nodes = psiac::gauss_nodes<double>(order);
    const auto shares = psiac::gauss_weights<double>(order);
    const point a = vertex(numbers[0]), b = vertex(numbers[1]), c = vertex(numbers[2]);
    const double area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    std::vector<point> samples;
    std::vector<double> rule;
    std::vector<std::array<double, 3>> hats;
    std::array<double, 3> loads{};
    for (std::size_t q = 0; q < per_cell; ++q) {
      const double s = nodes[q % order], t = (1 - s) * nodes[q / order], r = 1 - s - t;
      hats.push_back({r, s, t});
      samples.push_back({r * a[0] + s * b[0] + t * c[0], r * a[1] + s * b[1] + t * c[1]});
      rule.push_back(2 * area * (1 - s) * shares[q % order] * shares[q / order]);
      for (int i = 0; i < 3; ++i) loads[i] += rule[q] * hats[q][i] * temperature(samples[q]);
    }
    for (const auto& hat : hats) {  // The inverse mass matrix is (12·I − 3)/area.
      const double own = hat[0] * loads[0] + hat[1] * loads[1] + hat[2] * loads[2];
      u.push_back((12 * own - 3 * (loads[0] + loads[1] + loads[2])) / area);
    }
    cells.add_cell(numbers, samples, rule, material);
    points.insert(points.end(), samples.begin(), samples.end());
    weights.insert(weights.end(), rule.begin(), rule.end());
  }

  [[nodiscard]] double error_of(const std::vector<double>& values) const {
    double square = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      square += weights[i] * std::pow(values[i] - temperature(points[i]), 2);
    }
    return std::sqrt(square);
  }
};

void the_default_lowers_and_estimates_the_error(const plate& solved) {
  const psiac::patch_filter filter(d);
  double reported = 0;
  const psiac::patch_result<double> result =
      filter.analyze(solved.cells, solved.u, {.progress = [&](double share) { reported = share; }});
  const double before = solved.error_of(solved.u), after = solved.error_of(result.values);
  std::printf("error: %.1e before, %.1e after\n", before, after);
  require(after < before / 4, "the error falls several times, on both sides of the jump");
  require(reported == 1, "progress ends at 1");
  require(result.sizes.size() == solved.cells.cells(), "a size for each cell");
  require(std::ranges::max(result.sizes) != psiac::patch_size::none, "cells take fits");

  double square = 0;
  for (const double estimate : result.error_estimate) square += estimate * estimate;
  require(std::abs(std::sqrt(square) / before - 1) < 0.25, "the estimate is near the true error");

  const psiac::patch_plan<double> plan = filter.plan(solved.cells);
  std::vector<double> out(plan.output_size());
  plan.apply(solved.u, out);
  for (std::size_t i = 0; i < out.size(); ++i) {
    require(std::abs(out[i] - result.values[i]) < 1e-12, "a plan gives the direct call's values");
  }
  require(plan.sizes(solved.u) == result.sizes, "and its sizes");
  require(plan.error_estimate(solved.u).size() == solved.cells.cells() && plan.bytes() > 0,
          "a plan tells of the error and of its memory");
}

void a_fixed_size_differentiates_its_polynomials(const plate& solved) {
  const psiac::patch_filter<double> medium(d, psiac::patch_size::medium);
  std::vector<double> state;  // x³y and xy − y², interleaved
  for (const auto& [x, y] : solved.points) state.insert(state.end(), {x * x * x * y, (x - y) * y});
  const psiac::patch_options options{.components = {2}, .threads = 2};
  const auto plan = medium.gradient_plan(solved.cells, options);
  require(plan.input_size() == 2 * solved.cells.samples(), "two values at each sample");
  std::vector<double> planned(plan.output_size());
  plan.apply(state, planned);
  for (const auto& slopes : {planned, medium.gradient(solved.cells, state, options)}) {
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      const auto [x, y] = solved.points[i / 4];
      const std::array expected{3 * x * x * y, x * x * x, y, x - 2 * y};
      require(std::abs(slopes[i] - expected[i % 4]) < 1e-9, "degree 2d+2 is reproduced");
    }
  }
}

void a_flat_cell_is_refused(plate solved) {
  const std::vector<point> on_a_line{{0, 0}, {1, 1}, {2, 2}};
  try {
    solved.cells.add_cell({0, 1, 2}, on_a_line, {0.0, 0.0, 0.0});
  } catch (const std::invalid_argument& refusal) {
    require(std::string(refusal.what()).find("288") != std::string::npos, "it names the cell");
    require(solved.cells.cells() == 288, "the mesh is as it was");
    return;
  }
  require(false, "a cell needs a volume");
}

}  // namespace

int main() try {
  const plate solved;
  the_default_lowers_and_estimates_the_error(solved);
  a_fixed_size_differentiates_its_polynomials(solved);
  a_flat_cell_is_refused(solved);
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
