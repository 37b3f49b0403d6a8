#include "native_file.hpp"

namespace native {

psiac::plan<double, 2> plan(const psiac::filter<double>& filter, const psiac::grid<double, 2>& grid,
                            const std::vector<double>& points) {
  return filter.plan(grid, points, {.threads = 2});
}

psiac::adaptive_plan<double, 1> plan(const psiac::adaptive_filter<double>& filter,
                                     const psiac::mesh<double>& mesh,
                                     const std::vector<double>& points) {
  return filter.plan(mesh, points);
}

psiac::patch_plan<double> plan(const psiac::patch_filter<double>& filter,
                               const psiac::sampled_mesh<double, 1>& cells) {
  return filter.plan(cells);
}

std::vector<double> applied(const psiac::plan<double, 3>& plan, const std::vector<double>& u) {
  std::vector<double> out(plan.output_size());
  plan.apply(u, out);
  return out;
}

}  // namespace native
