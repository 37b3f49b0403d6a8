// The two ways to filter on a non-uniform mesh.
#include <cmath>
#include <numbers>
#include <psiac/psiac.hpp>
#include <random>

#include "accuracy_study/first_test.hpp"
#include "accuracy_study/measurements.hpp"

namespace accuracy_study {
namespace {

psiac::mesh<double> spaced_mesh(spacing kind, std::size_t cells, unsigned seed) {
  using std::numbers::pi;
  // The engine gives the same numbers everywhere; the standard distributions need not.
  std::mt19937 engine(seed);
  const auto jitter = [&] { return 2 * static_cast<double>(engine()) / std::mt19937::max() - 1; };

  const double h = 1 / static_cast<double>(cells);
  std::vector<double> breaks{0};
  for (std::size_t i = 1; i < cells; ++i) {
    const double x = static_cast<double>(i) * h;
    breaks.push_back(kind == spacing::graded ? x + std::sin(2 * pi * x) / (4 * pi)
                                             : x + jitter() * h / 5);
  }
  breaks.push_back(1);
  return psiac::nonuniform_mesh(breaks);
}

}  // namespace

kernel_errors on_nonuniform_mesh(spacing kind, int degree, std::size_t cells, unsigned seed) {
  const auto errors = first_test<double>(spaced_mesh(kind, cells, seed), degree).errors();
  const psiac::filter<double> on_breaks(psiac::legendre(degree));
  const psiac::filter<double> scaled(psiac::legendre(degree), {.scale = psiac::largest_cell()});
  using advection::largest;
  return {largest(errors.unfiltered()),
          {largest(errors.filtered_periodically(on_breaks)), largest(errors.filtered(on_breaks))},
          {largest(errors.filtered_periodically(scaled)), largest(errors.filtered(scaled))}};
}

}  // namespace accuracy_study
