// Plans on grids: double, d = 3, 4 points an axis.
#include "baselines.hpp"

namespace bench {
namespace {

template <std::size_t D>
workloads against_memory(const psiac::grid<double, D>& grid) {
  const psiac::filter<double> filter(psiac::legendre(3));
  const std::size_t before = heap_bytes();
  const psiac::plan<double, D> plan = filter.plan(grid, midpoints(4));
  const std::size_t scratch = heap_bytes() - before;
  const plan_run<double, D> ours{plan};
  return {
      ours, [=] { read_and_write<32, 32>(*ours.u, *ours.out); },
      "plan " + kibibytes(scratch) + ", input " + kibibytes(plan.input_size() * sizeof(double))};
}

psiac::mesh<double> unit(int cells) { return psiac::uniform_mesh(0.0, 1.0, cells); }

workloads two_threads() {
  const psiac::filter<double> filter(psiac::legendre(3));
  const psiac::grid grid(unit(128), unit(128));
  return {plan_run<double, 2>{filter.plan(grid, midpoints(4))},
          plan_run<double, 2>{filter.plan(grid, midpoints(4), {.threads = 2})}};
}

[[maybe_unused]] const bool added_grids = add({
    {"2D, 512^2: plan / (d) read and write",
     [] { return against_memory(psiac::grid(unit(512), unit(512))); }},
    {"3D, 64^3: plan / (d) read and write",
     [] { return against_memory(psiac::grid(unit(64), unit(64), unit(64))); }},
    {"2D, 128^2: one thread / two", two_threads},
});

}  // namespace
}  // namespace bench
