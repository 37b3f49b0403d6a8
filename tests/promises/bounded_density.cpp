// A density near vacuum and a velocity, filtered with conservation and bounds, and analyzed.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <psiac/filtering/adaptive_filter.hpp>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <vector>

namespace {

constexpr int d = 2, rule = (3 * d + 5) / 2;
constexpr std::size_t cells = 30, front_cell = 20;
constexpr double vacuum = 1e-6;
constexpr psiac::components two{2};
const auto tube = psiac::uniform_mesh(0.0, 1.0, cells);

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(claim);
}

// At the Gauss nodes, the components side by side.
std::vector<double> flow() {
  std::vector<double> state;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    for (const double xi : psiac::gauss_nodes<double>(d + 1)) {
      const double x = tube.position(cell, xi);
      state.push_back(x < 0.69 ? 1 + 0.2 * std::sin(5 * x) : vacuum);
      state.push_back(std::cos(4 * x));
    }
  }
  return state;
}

double mass(const std::vector<double>& state, int points) {
  const auto weights = psiac::gauss_weights<double>(points);
  double sum = 0;
  for (std::size_t i = 0; i < state.size() / 2; ++i)
    sum += weights[i % weights.size()] * state[2 * i] / cells;
  return sum;
}

void the_density_keeps_its_mass_and_its_sign() {
  const psiac::constraints keep{.conserve = true, .bounds = {{.lower = vacuum}, {}}};
  const psiac::adaptive_filter adaptive(psiac::gauss(d), keep);
  const auto plan = adaptive.plan(tube, psiac::gauss_nodes<double>(rule), {.components = two});
  require(std::abs(mass(plan(flow()), rule) - mass(flow(), d + 1)) < 1e-14, "the mass stays");

  const auto smooth = adaptive(tube, flow(), two);
  for (int i = 0; i <= 300; ++i) require(smooth[0](i / 300.0) >= vacuum, "the bound holds");
  require(smooth[1](1.0) < 0, "the velocity has no bound");
  require(std::abs(smooth[1].gradient(0.3)[0] + 4 * std::sin(1.2)) < 1e-5, "a gradient in 1D");
}

void impossible_constraints_are_refused() {
  try {
    psiac::adaptive_filter(psiac::gauss(d), {true, {{.lower = 2}}})(tube, flow(), two);
  } catch (const std::invalid_argument&) {
    return;
  }
  require(false, "no density above 2 has this mass");
}

template <class Filter>
psiac::grid_result<double> analysis_by(const Filter& filter) {
  const psiac::plan<double> plan = filter.plan(tube, {0.5}, {.components = two});
  const psiac::grid_result<double> result =
      filter.analyze(tube, flow(), {0.5}, {.components = two});
  require(plan.bytes() > 0 && plan(flow()) == result.values, "a plan returns its values");
  require(plan.analyze(flow()).gradients == result.gradients, "a plan analyzes");
  require(plan.error_estimate(flow()) == result.error_estimate, "a plan estimates");
  const double x = tube.position(9, 0.5);
  require(std::abs(result.gradients[2 * 9 + 1] + 4 * std::sin(4 * x)) < 1e-5, "the gradient");
  require(result.error_estimate[2 * front_cell] > 0.01, "the front's error is large");
  require(result.error_estimate[2 * front_cell + 1] < 1e-5, "the velocity's error is small");
  return result;
}

}  // namespace

int main() try {
  the_density_keeps_its_mass_and_its_sign();
  impossible_constraints_are_refused();
  require(analysis_by(psiac::filter(psiac::gauss(d))).sizes.empty(), "filter has no sizes");
  require(analysis_by(psiac::adaptive_filter(psiac::gauss(d))).sizes[2 * front_cell] ==
              psiac::patch_size::none,
          "the front's cell takes no fit");
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
