// A 2D solve, filtered up to the edges and corners as if they were true boundaries.
#include <cmath>
#include <numbers>
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/plane.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {

grid_errors on_grid(int degree, std::size_t cells) {
  constexpr double speed_x = 1;
  constexpr double speed_y = 0.5;
  constexpr double final_time = 1;
  const auto solution_at = [](double t) {
    return [t](double x, double y) {
      return std::sin(2 * std::numbers::pi * (x - speed_x * t + y - speed_y * t));
    };
  };
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, cells);
  const advection::plane<double> plane({mesh, degree});
  const auto u = plane.advect(plane.project(solution_at(0)), speed_x, speed_y, final_time);

  const auto points = advection::sample_points<double>();
  const psiac::filter<double> filter(psiac::legendre(degree));
  const auto filtered =
      advection::apply(filter.plan(psiac::grid(mesh, mesh), points), plane.cell_after_cell(u));

  const auto exact = plane.cell_after_cell(plane.sample(solution_at(final_time), points));
  return {advection::distance(plane.cell_after_cell(plane.evaluate(u, points)), exact),
          advection::distance(filtered, exact),
          plane.cell_after_cell(plane.sample([](double x, double) { return x; }, points)),
          plane.cell_after_cell(plane.sample([](double, double y) { return y; }, points))};
}

}  // namespace accuracy_study
