#include <algorithm>
#include <psiac/psiac.hpp>
#include <vector>

/// The largest error of a plan on two threads for a constant, which every filter keeps.
double error_for_a_constant() {
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 20);
  const auto plan = psiac::filter<double>(psiac::gauss(1))
                        .plan(psiac::grid(mesh, mesh), {0.25, 1.0}, {.threads = 2});
  std::vector<double> out(plan.output_size());
  plan.apply(std::vector(plan.input_size(), 1.0), out);
  const auto [least, most] = std::ranges::minmax(out);
  return std::max(1 - least, most - 1);
}

bool has_openmp() {
#if defined(_OPENMP)
  return true;
#else
  return false;
#endif
}
