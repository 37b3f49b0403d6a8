// The adaptive plan against the linear one: double, d = 3, on smooth data, where every fit is
// judged and taken.
#include <cmath>
#include <numbers>

#include "baselines.hpp"

namespace bench {
namespace {

/// Products of waves with 23 cells to a wavelength, at the Gauss nodes.
void fill_with_waves(std::vector<double>& u, std::size_t cells, std::size_t axes) {
  const std::vector<double> nodes = psiac::gauss_nodes<double>(4);
  const std::size_t values = std::size_t{1} << (2 * axes);
  for (std::size_t i = 0; i < u.size(); ++i) {
    u[i] = 1;
    for (std::size_t a = 0, cell = i / values, node = i % values; a < axes;
         ++a, cell /= cells, node /= 4) {
      u[i] *= std::sin(2 * std::numbers::pi *
                       (static_cast<double>(cell % cells) + nodes[node % 4]) / 23);
    }
  }
}

template <std::size_t D, class Domain>
workloads against_linear(const Domain& domain, std::size_t cells, int points) {
  const psiac::adaptive_filter<double> adaptive(psiac::gauss(3));
  const psiac::plan<double, D> plan = adaptive.plan(domain, midpoints(points));
  const plan_run<double, D> ours{plan};
  fill_with_waves(*ours.u, cells, D);
  const psiac::filter<double> filter(psiac::gauss(3));
  return {ours, plan_run<double, D>{filter.plan(domain, midpoints(points)), ours.u, ours.out},
          "plan " + kibibytes(plan.bytes())};
}

psiac::mesh<double> even_cells(std::size_t cells) { return psiac::uniform_mesh(0.0, 1.0, cells); }

[[maybe_unused]] const bool added_adaptive = add({
    {"1D, 4096 cells: adaptive / filter",
     [] { return against_linear<1>(even_cells(4096), 4096, 6); }},
    {"1D, 2^20 cells: adaptive / filter",
     [] { return against_linear<1>(even_cells(1 << 20), 1 << 20, 6); }},
    {"2D, 256^2: adaptive / filter",
     [] { return against_linear<2>(psiac::grid(even_cells(256), even_cells(256)), 256, 4); }},
    {"3D, 32^3: adaptive / filter",
     [] {
       return against_linear<3>(psiac::grid(even_cells(32), even_cells(32), even_cells(32)), 32, 4);
     },
     5},
});

}  // namespace
}  // namespace bench
