// Filtering on non-uniform meshes.
#include <algorithm>
#include <cmath>
#include <concepts>
#include <numbers>
#include <psiac/psiac.hpp>
#include <random>

#include "studies/accuracy/first_test.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

using std::numbers::pi;

// Equal cells on [0, 1], with each inner break x moved by shift(x).
psiac::mesh<double> shifted_mesh(std::size_t cells, const std::invocable<double> auto& shift) {
  std::vector<double> breaks{0};
  for (std::size_t i = 1; i < cells; ++i) {
    const double x = static_cast<double>(i) / static_cast<double>(cells);
    breaks.push_back(x + shift(x));
  }
  breaks.push_back(1);
  return psiac::nonuniform_mesh(breaks);
}

psiac::mesh<double> graded_mesh(std::size_t cells) {
  return shifted_mesh(cells, [](double x) { return std::sin(2 * pi * x) / (4 * pi); });
}

psiac::mesh<double> random_mesh(std::size_t cells, double share_of_cell, unsigned seed) {
  // The engine gives the same numbers everywhere; the standard distributions need not.
  std::mt19937 engine(seed);
  return shifted_mesh(cells, [&](double) {
    const double jitter = 2 * static_cast<double>(engine()) / std::mt19937::max() - 1;
    return jitter * share_of_cell / static_cast<double>(cells);
  });
}

}  // namespace

kernel_errors on_nonuniform_mesh(spacing kind, int degree, std::size_t cells, unsigned seed) {
  const auto mesh = kind == spacing::graded ? graded_mesh(cells) : random_mesh(cells, 0.2, seed);
  const auto errors = first_test<double>(mesh, degree).errors();
  const psiac::filter<double> on_breaks(psiac::legendre(degree));
  const psiac::filter<double> scaled(psiac::legendre(degree), {.scale = psiac::largest_cell()});
  using advection::largest;
  return {largest(errors.unfiltered()),
          {largest(errors.filtered_periodically(on_breaks)), largest(errors.filtered(on_breaks))},
          {largest(errors.filtered_periodically(scaled)), largest(errors.filtered(scaled))}};
}

settling_errors with_inflow_on_random_mesh(int degree, std::size_t cells, unsigned seed) {
  constexpr double wave_number = 8 * pi;  // A single wave's error would be lost in rounding.
  constexpr double early = 0.25;
  constexpr double settled = 1.25;
  const advection::problem<double> waves{
      0, 1, advection::boundary::inflow, settled,
      [](double x, double t) { return std::sin(wave_number * (x - t)); }};
  const advection::space<double> space(random_mesh(cells, 0.3, seed), degree);
  const auto errors_at = [&](double time) {
    return advection::pointwise_errors<double>(
        space, advection::taylor_solve_with_inflow(waves, space, wave_number, time),
        waves.solution_at(time));
  };
  const psiac::filter<double> on_breaks(psiac::legendre(degree));
  const psiac::filter<double> scaled(psiac::legendre(degree), {.scale = psiac::largest_cell()});
  const auto errors = errors_at(settled);
  using advection::largest;
  return {largest(errors.unfiltered()), largest(errors.filtered(on_breaks)),
          largest(errors.filtered(scaled)), largest(errors_at(early).filtered(on_breaks))};
}

double amplification_under_grading(double growth) {
  constexpr int cells = 30;
  std::vector<double> breaks{0};
  for (int i = 0; i < cells; ++i) breaks.push_back(breaks.back() + std::pow(growth, i));
  std::vector<double> points = advection::sample_points<double>();
  points.insert(points.end(), {0, 1});
  const auto plan =
      psiac::filter<double>(psiac::bernstein(3)).plan(psiac::nonuniform_mesh(breaks), points);

  // A unit vector's image holds that coefficient's weight at every point.
  std::vector<double> sums(plan.output_size());
  for (std::size_t i = 0; i < plan.input_size(); ++i) {
    std::vector<double> unit(plan.input_size());
    unit[i] = 1;
    std::ranges::transform(sums, advection::apply(plan, unit), sums.begin(),
                           [](double sum, double weight) { return sum + std::abs(weight); });
  }
  return advection::largest(sums);
}

}  // namespace accuracy_study
