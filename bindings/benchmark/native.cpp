// The plans of plans.py, made from the headers and timed without leaving C++.
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <functional>
#include <psiac/patches.hpp>
#include <psiac/psiac.hpp>
#include <span>

namespace {

std::function<void(const double*, double*)> apply_plan;

template <class Plan>
void keep(const Plan& plan) {
  apply_plan = [plan](const double* u, double* out) {
    plan.apply(std::span(u, plan.input_size()), std::span(out, plan.output_size()));
  };
}

}  // namespace

extern "C" {

void plan_grid(int is_adaptive, int axes, int side, int degree) {
  const auto x = psiac::uniform_mesh(0.0, 1.0, side);
  const auto places = psiac::gauss_nodes<double>(degree + 1);
  if (is_adaptive) {  // Only in 2D, which saves compile time.
    return keep(psiac::adaptive_filter(psiac::gauss(degree)).plan(psiac::grid(x, x), places));
  }
  const psiac::filter filter(psiac::gauss(degree));
  if (axes == 1) keep(filter.plan(x, places));
  if (axes == 2) keep(filter.plan(psiac::grid(x, x), places));
  if (axes == 3) keep(filter.plan(psiac::grid(x, x, x), places));
}

void plan_triangles(int node_count, const double* nodes, int count,
                    const std::int64_t* connectivity, int degree) {
  const auto shape = psiac::cell_shape::triangle;
  psiac::sampled_mesh<double, 2> cells;
  cells.add_cells(shape, std::span(nodes, std::size_t{2} * node_count),
                  std::span(connectivity, std::size_t{3} * count),
                  psiac::quadrature<double, 2>(shape, 2 * degree + 2));
  keep(psiac::patch_filter<double>(degree).plan(cells));
}

double seconds_to_apply(const double* u, double* out) {
  const std::clock_t start = std::clock();
  apply_plan(u, out);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}
}
