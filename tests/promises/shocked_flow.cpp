// Density and momentum with a shock at x = 0.625, under `filter` and `adaptive_filter`.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <limits>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <vector>

namespace {

constexpr int d = 3;
constexpr std::size_t cells = 60, fields = 2, modes = d + 1;
constexpr std::size_t shock_cell = 37;  // The shock is at its middle.
constexpr psiac::basis basis = psiac::monic_legendre(d);
constexpr psiac::components per_cell{fields, psiac::layout::per_cell};
const auto tube = psiac::uniform_mesh(0.0, 1.0, cells);
const std::vector<double> points{0.1, 0.3, 0.7, 0.9};

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(claim);
}

// Only the density jumps.
double flow(std::size_t field, double x) {
  return field == 0 ? 2 + 0.2 * std::sin(9 * x) - (x > 0.625 ? 1 : 0) : std::cos(7 * x);
}

std::vector<double> projection(std::size_t first_field, std::size_t count) {
  constexpr int n = 8;
  const auto nodes = psiac::gauss_nodes<double>(n), weights = psiac::gauss_weights<double>(n);
  constexpr std::array<double, modes> inverse_norms{1, 12, 180, 2800};
  std::vector<double> state(cells * count * modes);
  for (int q = 0; q < 2 * n; ++q) {  // A rule for each half of the cell.
    const double xi = (nodes[q % n] + (q < n ? 0 : 1)) / 2;
    const auto shapes = psiac::basis_values(basis, xi);
    for (std::size_t i = 0; i < state.size(); ++i) {
      const double value =
          flow(first_field + i / modes % count, tube.position(i / modes / count, xi));
      state[i] += weights[q % n] / 2 * value * shapes[i % modes] * inverse_norms[i % modes];
    }
  }
  return state;
}

// The largest error at the points of the cells first .. last − 1.
template <class Function>
double error_of(const Function& value, std::size_t field, std::size_t first, std::size_t last) {
  double largest = 0;
  for (std::size_t cell = first; cell < last; ++cell) {
    for (const double xi : points) {
      largest = std::max(largest, std::abs(value(cell, xi) - flow(field, tube.position(cell, xi))));
    }
  }
  return largest;
}

auto unfiltered(const std::vector<double>& u) {
  return [&u](std::size_t cell, double xi) {
    const auto shapes = psiac::basis_values(basis, xi);
    double sum = 0;
    for (std::size_t mode = 0; mode < modes; ++mode) sum += u[cell * modes + mode] * shapes[mode];
    return sum;
  };
}

template <class Function>
auto in_cells(const Function& smooth) {
  return [&smooth](std::size_t cell, double xi) { return smooth(tube.position(cell, xi)); };
}

void the_linear_filter_names_its_harm() {
  const psiac::filter<double> filter(basis);
  const auto smooth = filter(tube, projection(0, fields), per_cell);
  const std::vector<std::size_t> suspects = smooth[0].suspect_cells();
  require(!suspects.empty() && std::ranges::is_sorted(suspects), "the shock is noticed");
  require(suspects.front() >= shock_cell - 5 && suspects.back() <= shock_cell + 5,
          "the suspect cells lie within the kernel's reach of the shock");
  require(smooth[1].suspect_cells().empty(), "a smooth field has no suspect cells");
}

void the_adaptive_filter_helps_without_harm(const psiac::adaptive_filter<double>& adaptive) {
  const auto density = projection(0, 1);
  const auto smooth = adaptive(tube, density);
  const auto gain = [&](std::size_t first, std::size_t last) {
    return error_of(unfiltered(density), 0, first, last) /
           error_of(in_cells(smooth), 0, first, last);
  };
  std::printf("gain: %.1f in all, %.0f upstream\n", gain(0, cells), gain(0, 25));
  require(gain(0, cells) > 1 / 1.5, "the shock is not made worse");
  require(gain(0, 25) > 10 && gain(50, cells) > 10, "the smooth parts gain, up to the ends");

  const std::vector<psiac::patch_size> sizes = smooth.sizes();
  require(sizes.size() == cells && smooth.error_estimate().size() == cells, "one for each cell");
  require(sizes[shock_cell] == psiac::patch_size::none, "the shock's cell stays as it is");
  require(sizes[10] != psiac::patch_size::none, "a smooth cell takes a fit");
  require(std::abs(smooth.derivative(0.2) - 1.8 * std::cos(1.8)) < 1e-6, "the slope");
}

void a_plan_matches_the_functions(const psiac::adaptive_filter<double>& adaptive) {
  auto state = projection(0, fields);
  const auto smooth = adaptive(tube, state, per_cell);
  const psiac::adaptive_plan<double, 1> plan =
      adaptive.plan(tube, points, {.components = per_cell});
  std::vector<double> out(plan.output_size());
  plan.apply(state, out);
  for (std::size_t i = 0; i < out.size(); ++i) {
    const double x = tube.position(i / points.size() / fields, points[i % points.size()]);
    require(std::abs(out[i] - smooth[i / points.size() % fields](x)) < 1e-12, "a plan's values");
  }
  const std::vector<psiac::patch_size> sizes = plan.sizes(state);
  require(sizes[shock_cell * fields] == psiac::patch_size::none &&
              sizes[shock_cell * fields + 1] != psiac::patch_size::none,
          "each component chooses for itself");

  state[20 * fields * modes] = std::numeric_limits<double>::quiet_NaN();
  plan.apply(state, out);
  require(std::ranges::count_if(out, [](double value) { return std::isnan(value); }) ==
              std::ssize(points),
          "a NaN stays in its cell");
}

void two_cells_of_a_grid_are_enough() {
  // xy on [0, 2] × [0, 1], by its values at each cell's corners with y fastest.
  const psiac::adaptive_filter<double> adaptive(
      psiac::with_modes(psiac::gauss_lobatto(1), {{0, 0}, {0, 1}, {1, 0}, {1, 1}}));
  const psiac::grid pair(psiac::uniform_mesh(0.0, 2.0, 2), psiac::uniform_mesh(0.0, 1.0, 1));
  const std::vector<double> xy{0, 0, 0, 1, 0, 1, 0, 2};
  const auto smooth = adaptive(pair, xy);
  const std::array<double, 2> slope = smooth.gradient({1.5, 0.25});
  require(std::abs(smooth({1.5, 0.25}) - 0.375) < 1e-14, "xy comes back");
  require(std::abs(slope[0] - 0.25) + std::abs(slope[1] - 1.5) < 1e-13, "with its gradient");
}

}  // namespace

int main() try {
  const psiac::adaptive_filter<double> adaptive(basis);
  require(adaptive.degree() == d, "the degree");
  the_linear_filter_names_its_harm();
  the_adaptive_filter_helps_without_harm(adaptive);
  a_plan_matches_the_functions(adaptive);
  two_cells_of_a_grid_are_enough();
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
