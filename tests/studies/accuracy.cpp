// What docs/accuracy.md promises, on the smallest meshes that show it.
#include <algorithm>
#include <cstddef>
#include <numbers>

#include "advection/convergence.hpp"
#include "studies/accuracy/measurements.hpp"
#include "support/catch.hpp"

using accuracy_study::spacing;
using advection::rate;

TEST_CASE("In quad NP0 and SRV keep order 2d + 1 where double has stalled", "[.long]") {
  const int d = GENERATE(3, 4);
  CAPTURE(d);
  const auto coarse = accuracy_study::in_quad(d, 48);
  const auto fine = accuracy_study::in_quad(d, 96);
  CHECK(rate(coarse.np0, fine.np0) >= 2 * d + 0.7);
  CHECK(rate(coarse.srv, fine.srv) >= 2 * d + 0.7);

  const auto stalled = accuracy_study::in_double(d, 96);
  CHECK(stalled.srv > 100 * fine.srv);
  CHECK(stalled.srv > 10 * stalled.np0);
  if (d == 4) CHECK(stalled.np0 > 100 * fine.np0);
}

TEST_CASE("Knots on the breaks keep order 2d + 1 on a graded mesh, ends included") {
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  const std::size_t cells = d == 3 ? 40 : 80;  // Beyond that, cubics meet the rounding of double.
  const auto coarse = accuracy_study::on_nonuniform_mesh(spacing::graded, d, cells);
  const auto fine = accuracy_study::on_nonuniform_mesh(spacing::graded, d, 2 * cells);
  CHECK(rate(coarse.knots_on_breaks.with_ends, fine.knots_on_breaks.with_ends) >= 2 * d + 0.7);
  CHECK(rate(coarse.knots_on_breaks.periodic, fine.knots_on_breaks.periodic) >= 2 * d + 0.7);
  CHECK(fine.knots_on_breaks.with_ends < fine.scaled_kernel.with_ends);
  if (d == 2) {  // From an independent computation.
    CHECK_THAT(fine.scaled_kernel.periodic, WithinRel(3.3e-9, 0.1));
    CHECK_THAT(rate(coarse.scaled_kernel.periodic, fine.scaled_kernel.periodic),
               WithinAbs(3.5, 0.1));
  }
}

TEST_CASE("On a random mesh DG that has settled is filtered to order 2d + 1", "[.long]") {
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  // Random meshes are not nested, so one doubling gives a noisy order. This takes two.
  const auto coarse = accuracy_study::with_inflow_on_random_mesh(d, 80);
  const auto fine = accuracy_study::with_inflow_on_random_mesh(d, 320);
  CHECK_THAT(rate(coarse.dg, fine.dg) / 2, WithinAbs(d + 1, 0.4));
  CHECK(rate(coarse.knots_on_breaks, fine.knots_on_breaks) / 2 >= 2 * d + 0.7);
  CHECK(fine.knots_on_breaks < fine.scaled_kernel);
  if (d > 1) CHECK(fine.knots_on_breaks < fine.before_settling / 2);
}

TEST_CASE("Grading raises the amplification above the uniform mesh's S") {
  CHECK_THAT(accuracy_study::amplification_under_grading(1), WithinRel(119, 0.005));
  CHECK(accuracy_study::amplification_under_grading(1.2) > 10 * 119);
}

TEST_CASE("A curvilinear block keeps order 2d + 1, with gradients by the chain rule", "[.long]") {
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  const auto coarse = accuracy_study::on_annulus(d, 24);
  const auto fine = accuracy_study::on_annulus(d, 48);
  CHECK(rate(coarse.filtered, fine.filtered) >= 2 * d + 0.7);
  CHECK(rate(coarse.gradient, fine.gradient) >= 2 * d + 0.5);
  if (d > 1) CHECK(fine.filtered < fine.dg / 5);  // At d = 1 the rotation's phase error leads.
}

TEST_CASE("Before DG settles, the scaled kernel wins only for cubics without ends") {
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  const auto errors = accuracy_study::on_nonuniform_mesh(spacing::random, d, 160);
  CHECK(errors.knots_on_breaks.with_ends < errors.dg / 15);
  CHECK(errors.knots_on_breaks.with_ends < errors.scaled_kernel.with_ends);
  CHECK((errors.scaled_kernel.periodic < errors.knots_on_breaks.periodic) == (d == 3));
}

TEST_CASE("for_derivative keeps order 2d + 1 for a derivative that would lose it", "[.long]") {
  const int d = GENERATE(1, 2, 3);
  const int order = GENERATE(1, 2, 3);
  CAPTURE(d, order);
  const auto coarse = accuracy_study::of_derivative(order, d, 40);
  const auto fine = accuracy_study::of_derivative(order, d, 80);
  CHECK(rate(coarse.raised.periodic, fine.raised.periodic) >= 2 * d + 0.7);

  // The plain kernel leaves a ripple of size h^(2d+2) and wavelength h.
  const double plain = rate(coarse.plain.periodic, fine.plain.periodic);
  CHECK(plain >= 2 * d + 2 - order - 0.3);
  if (order == 3) CHECK(plain < 2 * d);

  // NP0 has degree 3d, and the transition differentiates a difference of size h^(2d+1).
  CHECK(rate(coarse.raised_without_transition, fine.raised_without_transition) >=
        std::min(2 * d + 1, 3 * d + 1 - order) - 0.3);
  CHECK(rate(coarse.raised.with_ends, fine.raised.with_ends) >= 2 * d + 1 - order - 0.3);
}

TEST_CASE("The error estimate tends to the true error, in the boundary cells too") {
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  const auto coarse = accuracy_study::of_error_estimate(1.125, d, 20);
  const auto fine = accuracy_study::of_error_estimate(1.125, d, 80);
  // The filtered error is at least one power of h smaller than DG's, and h falls by 4.
  CHECK(fine.boundary < coarse.boundary / 4);
  CHECK(fine.interior < coarse.interior / 4);
  CHECK(fine.boundary < 0.01);
  CHECK(fine.interior < 0.1);
  CHECK(fine.domain < 0.01);
}

TEST_CASE("A 2D solution has order 2d + 1 after filtering, edges and corners included", "[.long]") {
  using advection::largest;
  const int d = GENERATE(1, 2, 3);
  CAPTURE(d);
  const auto coarse = accuracy_study::on_grid(d, 16);
  const auto fine = accuracy_study::on_grid(d, 32);
  CHECK_THAT(rate(largest(coarse.dg), largest(fine.dg)), WithinAbs(d + 1, 0.3));
  CHECK(rate(largest(coarse.filtered), largest(fine.filtered)) >= 2 * d + 1);
  CHECK(largest(fine.filtered) < largest(fine.dg) / 5);
}

TEST_CASE("Consistent inflow data remove the layer that Runge-Kutta leaves") {
  const auto long_steps = accuracy_study::next_to_inflow(0.08, 2, 80);
  const auto short_steps = accuracy_study::next_to_inflow(0.02, 2, 80);
  CHECK_THAT(long_steps.consistent, WithinRel(short_steps.consistent, 0.05));
  CHECK(long_steps.at_stage_times > 10 * long_steps.consistent);
}

TEST_CASE("The Radau projection removes most of the start-up error", "[.long]") {
  const auto spike = accuracy_study::by_initial_data(2, 2, 80);
  CHECK(spike.radau < spike.l2 / 10);
  const auto burst = accuracy_study::by_initial_data(3, 3, 40);
  CHECK(burst.radau < burst.l2 / 10);
}

TEST_CASE("A smooth error in the data comes through the filter whole", "[.long]") {
  using accuracy_study::pitfall, accuracy_study::with_pitfall;
  const double wave_number = 2 * std::numbers::pi, h = 1.0 / 80;
  // The linear interpolant's averages are off by h² u''/12, and the speed shifts the wave by 1e-4.
  CHECK_THAT(with_pitfall(pitfall::lobatto_start, 1).filtered,
             WithinRel(h * h * wave_number * wave_number / 12, 0.1));
  CHECK_THAT(with_pitfall(pitfall::wrong_speed, 2).filtered, WithinRel(wave_number * 1e-4, 0.001));
  // Gauss nodes keep the moments that the filter reads.
  CHECK_THAT(with_pitfall(pitfall::gauss_start, 2).filtered,
             WithinRel(with_pitfall(pitfall::none, 2).filtered, 0.01));
}
