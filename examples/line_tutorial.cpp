// Solves u_t + u_x = 0 by DG and filters the result. docs/tutorial-line.md tells the story.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <psiac/psiac.hpp>
#include <vector>

using field = std::vector<double>;
constexpr int degree = 2, modes = degree + 1;
constexpr psiac::basis basis = psiac::legendre(degree);

double exact(double x) { return std::sin(2 * std::numbers::pi * x); }

field project(const psiac::mesh<double>& mesh) {
  const auto nodes = psiac::gauss_nodes<double>(modes + 2);
  const auto weights = psiac::gauss_weights<double>(modes + 2);
  field u(mesh.cells() * modes);
  for (std::size_t q = 0; q < nodes.size(); ++q) {
    const auto legendre = psiac::basis_values<double>(basis, nodes[q]);
    for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
      const double sample = weights[q] * exact(mesh.position(cell, nodes[q]));
      for (int k = 0; k < modes; ++k) u[cell * modes + k] += (2 * k + 1) * sample * legendre[k];
    }
  }
  return u;
}

field rate(const field& u, double h) {
  field du(u.size());
  double entering = std::accumulate(u.end() - modes, u.end(), 0.0);  // from the last cell
  for (std::size_t first = 0; first < u.size(); first += modes) {
    const double leaving = std::accumulate(&u[first], &u[first] + modes, 0.0);
    for (int k = 0; k < modes; ++k) {
      double sum = (k % 2 == 0 ? entering : -entering) - leaving;
      for (int j = k - 1; j >= 0; j -= 2) sum += 2 * u[first + j];
      du[first + k] = (2 * k + 1) / h * sum;
    }
    entering = leaving;
  }
  return du;
}

field solve(const psiac::mesh<double>& mesh) {
  const std::size_t steps = 50 * mesh.cells();
  const double dt = 1.0 / static_cast<double>(steps);
  field u = project(mesh);
  for (std::size_t step = 0; step < steps; ++step) {
    field next = u;
    for (int stage = 4; stage >= 1; --stage) {
      const field du = rate(next, mesh.width(0));
      for (std::size_t i = 0; i < u.size(); ++i) next[i] = u[i] + dt / stage * du[i];
    }
    u = next;
  }
  return u;
}

/// At six points of every cell. `value(cell, xi)` is the approximation there.
double largest_error(const psiac::mesh<double>& mesh, const auto& value) {
  double largest = 0;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    for (const double xi : {0.0, 0.2, 0.4, 0.6, 0.8, 1.0}) {
      largest = std::max(largest, std::abs(value(cell, xi) - exact(mesh.position(cell, xi))));
    }
  }
  return largest;
}

int main() {
  const psiac::filter<double> filter(basis);

  std::printf("cells       DG  periodic  with ends\n");
  for (const std::size_t cells : {20U, 40U, 80U}) {
    const auto mesh = psiac::uniform_mesh(0.0, 1.0, cells);
    const field u = solve(mesh);
    const auto on_ring = filter(psiac::periodic(mesh), u);
    const auto with_ends = filter(mesh, u);

    const auto dg = [&](std::size_t cell, double xi) {
      const auto legendre = psiac::basis_values<double>(basis, xi);
      return std::inner_product(legendre.begin(), legendre.end(), &u[cell * modes], 0.0);
    };
    const auto error_of = [&](const auto& smooth) {
      return largest_error(mesh,
                           [&](auto cell, auto xi) { return smooth(mesh.position(cell, xi)); });
    };
    std::printf("%5zu %8.1e %9.1e %10.1e\n", cells, largest_error(mesh, dg), error_of(on_ring),
                error_of(with_ends));
  }

  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 40);
  const field u = solve(mesh);
  const auto smooth = filter(mesh, u);
  const std::vector<double> errors = smooth.error_estimate();
  std::printf("slope at 0: %.5f\n", smooth.derivative(0.0));
  std::printf("DG's L2 error in cell 0: %.1e\n", errors[0]);
  std::printf("suspect cells: %zu\n", smooth.suspect_cells().size());

  const auto plan = filter.plan(mesh, {0.0, 0.5});
  field out(plan.output_size());
  plan.apply(u, out);
  std::printf("at x = 1/8: %.7f\n", out[5 * 2]);
}
