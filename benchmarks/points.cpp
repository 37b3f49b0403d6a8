// The filtered function at 1000 scattered points: double, d = 3.
#include <benchmark/benchmark.h>

#include "baselines.hpp"

namespace bench {
namespace {

std::function<void()> probes(const psiac::mesh<double>& mesh) {
  const psiac::filter<double> filter(psiac::legendre(3));
  return
      [smooth = filter(mesh, *random_values(4 * mesh.cells())), points = random_values(1000, 0.0)] {
        for (const double x : *points) benchmark::DoNotOptimize(smooth(x));
      };
}

[[maybe_unused]] const bool added_points = add({
    {"1000 points, uniform: 2^22 cells / 2^12",
     [] {
       return workloads{probes(psiac::uniform_mesh(0.0, 1.0, 1 << 22)),
                        probes(psiac::uniform_mesh(0.0, 1.0, 1 << 12))};
     }},
    {"1000 points, graded: 2^22 cells / 2^12",
     [] {
       return workloads{probes(graded_mesh(1 << 22)), probes(graded_mesh(1 << 12))};
     }},
});

}  // namespace
}  // namespace bench
