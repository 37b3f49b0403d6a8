// The velocity of a 2D flow in a channel, periodic in x and with walls in y, and its gradient.

#include <array>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <vector>

namespace {

constexpr int d = 2;
constexpr std::size_t fields = 2, modes = (d + 1) * (d + 1);
using channel = psiac::grid<double, 2>;
using point = std::array<double, 2>;

// From the stream function sin x sin y.
point velocity(point p) {
  return {std::sin(p[0]) * std::cos(p[1]), -std::cos(p[0]) * std::sin(p[1])};
}

// u_x, u_y, v_x, v_y: the order of a gradient plan's components.
std::array<double, 4> velocity_gradient(point p) {
  const double cc = std::cos(p[0]) * std::cos(p[1]), ss = std::sin(p[0]) * std::sin(p[1]);
  return {cc, -ss, ss, -cc};
}

channel make_channel(int n) {
  const auto around = psiac::periodic(psiac::uniform_mesh(0.0, 2 * std::numbers::pi, 2 * n));
  return psiac::grid(around, psiac::uniform_mesh(0.0, std::numbers::pi, n));
}

point position(const channel& grid, std::size_t cell, double xi, double eta) {
  const std::size_t across = grid.axis(0).cells();
  return {grid.axis(0).position(cell % across, xi), grid.axis(1).position(cell / across, eta)};
}

// The L2 projection on an orthonormal basis, in the order cell, component, mode.
std::vector<double> project(const channel& grid, psiac::basis basis) {
  constexpr int n = 6;
  const auto nodes = psiac::gauss_nodes<double>(n), weights = psiac::gauss_weights<double>(n);
  std::vector<double> state(grid.cells() * fields * modes);
  for (int q = 0; q < n * n; ++q) {
    const double xi = nodes[q % n], eta = nodes[q / n], weight = weights[q % n] * weights[q / n];
    const auto along_x = psiac::basis_values(basis, xi), along_y = psiac::basis_values(basis, eta);
    for (std::size_t cell = 0; cell < grid.cells(); ++cell) {
      const point v = velocity(position(grid, cell, xi, eta));
      for (std::size_t i = 0; i < fields * modes; ++i) {
        const double shape = along_x[i % (d + 1)] * along_y[i % modes / (d + 1)];
        state[cell * fields * modes + i] += weight * shape * v[i / modes];
      }
    }
  }
  return state;
}

// Where a layout keeps the value that per_cell keeps at i.
std::size_t place(psiac::layout layout, std::size_t i, std::size_t cells, std::size_t values) {
  const std::size_t cell = i / (fields * values), field = i / values % fields, value = i % values;
  return layout == psiac::layout::whole_arrays ? (field * cells + cell) * values + value
                                               : (cell * values + value) * fields + field;
}

std::vector<double> applied(const psiac::plan<double, 2>& plan, const std::vector<double>& state) {
  std::vector<double> out(plan.output_size());
  plan.apply(state, out);
  return out;
}

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(claim);
}

constexpr psiac::basis basis = psiac::unit_orthonormal_legendre(d);
constexpr psiac::components per_cell{fields, psiac::layout::per_cell};
const std::vector<double> ends{0.0, 1.0};  // Four values a cell: its corners, walls included.

double gradient_error(const psiac::filter<double>& filter, int n) {
  const channel grid = make_channel(n);
  const auto out =
      applied(filter.gradient_plan(grid, ends, {.components = per_cell}), project(grid, basis));
  require(out.size() == grid.cells() * 4 * 4, "a gradient has two components for each field");
  double square = 0;
  for (std::size_t i = 0; i < out.size(); ++i) {
    const point corner = position(grid, i / 16, ends[i % 2], ends[i / 2 % 2]);
    square += std::pow(out[i] - velocity_gradient(corner)[i / 4 % 4], 2);
  }
  return std::sqrt(square / static_cast<double>(out.size()));
}

void gradients_converge() {
  const psiac::filter<double> filter(basis,
                                     {.for_derivative = 1, .transition = psiac::no_transition});
  const double order = std::log2(gradient_error(filter, 12) / gradient_error(filter, 24));
  std::printf("order of the gradient: %.1f\n", order);
  require(order > 2 * d + 0.75, "the gradient has order 2d+1");
}

void functions_match_the_flow(const psiac::filter<double>& filter) {
  const channel grid = make_channel(24);
  const auto smooth = filter(grid, project(grid, basis), per_cell);
  const double h = grid.axis(1).width(0);
  for (const point p : {point{0.0, 0.0}, point{1.0, 0.55}, point{4.0, 1.5}, point{6.2, 3.1}}) {
    const point du = smooth[0].gradient(p), dv = smooth[1].gradient(p);
    const double vorticity = 2 * std::sin(p[0]) * std::sin(p[1]);
    const double u_xy = -std::cos(p[0]) * std::sin(p[1]);
    // The flow's derivatives are at most 1, so h to the order is the scale of each error.
    require(std::abs(smooth[0](p) - velocity(p)[0]) < std::pow(h, 2 * d + 1), "the velocity");
    require(std::abs(du[0] + dv[1]) < std::pow(h, 2 * d), "the divergence");
    require(std::abs(dv[0] - du[1] - vorticity) < std::pow(h, 2 * d), "the vorticity");
    require(std::abs(smooth[0].derivative(p, {1, 1}) - u_xy) < std::pow(h, 2 * d - 1), "u_xy");
  }
}

void layouts_and_blocks_agree(const psiac::filter<double>& filter) {
  const channel grid = make_channel(12);
  const auto state = project(grid, basis);
  const auto plan = filter.plan(grid, ends, {.derivative = {0, 1}, .components = per_cell});
  require(plan.input_size() == state.size() && plan.values_per_cell() == modes, "a plan's sizes");
  const auto expected = applied(plan, state);

  for (const auto layout : {psiac::layout::component_fastest, psiac::layout::whole_arrays}) {
    std::vector<double> moved(state.size());
    for (std::size_t i = 0; i < state.size(); ++i) {
      moved[place(layout, i, grid.cells(), modes)] = state[i];
    }
    const psiac::plan_options<2> options{
        .derivative = {0, 1}, .components = {fields, layout}, .threads = 2};
    const auto out = applied(filter.plan(grid, ends, options), moved);
    for (std::size_t i = 0; i < out.size(); ++i) {
      require(std::abs(out[place(layout, i, grid.cells(), 4)] - expected[i]) < 1e-12, "layouts");
    }
  }

  std::vector<double> halves(plan.output_size());
  for (const psiac::cell_range rows : {psiac::cell_range{0, 5}, psiac::cell_range{5, 12}}) {
    plan.apply(state, halves, psiac::block<2>{psiac::cell_range{0, 24}, rows});
  }
  require(halves == expected, "two blocks give the bits of the whole");
}

void total_degree_holds_a_product() {
  // On cell (i, j) of unit squares, xy = (i + 1/2 + P1/2)(j + 1/2 + P1/2).
  const auto side = psiac::uniform_mesh(0.0, 8.0, 8);
  std::vector<double> xy;
  for (int cell = 0; cell < 64; ++cell) {
    const double x = side.position(cell % 8, 0.5), y = side.position(cell / 8, 0.5);
    xy.insert(xy.end(), {x * y, y / 2, 0.0, x / 2, 0.25, 0.0});
  }
  const psiac::filter<double> filter(psiac::total_degree(psiac::legendre(2)), psiac::rlkv);
  const auto smooth = filter(psiac::grid(side, side), xy);
  require(std::abs(smooth({7.5, 3.7}) - 7.5 * 3.7) < 1e-12, "xy comes back from six modes");
}

}  // namespace

int main() try {
  const psiac::filter<double> filter(basis);
  gradients_converge();
  functions_match_the_flow(filter);
  layouts_and_blocks_agree(filter);
  total_degree_holds_a_product();
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
