#include <cmath>
#include <cstdio>
#include <psiac/psiac.hpp>
#include <vector>

int main() {
  // A solver's output: cubics on 40 cells, here sin x at each cell's 4 Gauss nodes.
  const auto mesh = psiac::uniform_mesh(0.0, 6.0, 40);
  std::vector<double> u;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    for (double xi : psiac::gauss_nodes<double>(4)) u.push_back(std::sin(mesh.position(cell, xi)));
  }

  const psiac::filter<double> filter(psiac::gauss(3));
  const auto smooth = filter(mesh, u);  // a function on [0, 6], ends included
  std::printf("error at x = 6: %.1e\n", std::abs(smooth(6.0) - std::sin(6.0)));
  std::printf("error of the slope: %.1e\n", std::abs(smooth.derivative(6.0) - std::cos(6.0)));

  const auto plan = filter.plan(mesh, {0.0, 0.5});  // set up once, apply at every time step
  std::vector<double> out(plan.output_size());
  plan.apply(u, out);
  std::printf("error at x = 3: %.1e\n", std::abs(out[40] - std::sin(3.0)));
}
