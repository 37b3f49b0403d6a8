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

workloads arithmetic_against_memory() {
  // Of a line's 64 cells, 50 take both factors. At each end 10 cells are averaged, 5 weigh those
  // averages at 4 points, and 2 read 11 and 12 cells with 16 weights.
  constexpr std::size_t per_line = 50 * (16 + 40) + 2 * (10 * 4 + 5 * 10 * 4 + (11 + 12) * 16);
  constexpr std::size_t lines = 3 * 16 * 64 * 64;
  const workloads both = against_memory(psiac::grid(unit(64), unit(64), unit(64)));
  return {[] { multiply_adds(lines * per_line); }, both.denominator};
}

template <std::size_t D>
workloads four_components(const psiac::grid<double, D>& grid) {
  const psiac::filter<double> filter(psiac::legendre(3));
  return {plan_run<double, D>{filter.plan(grid, midpoints(4), {.components = {4}})},
          plan_run<double, D>{filter.plan(grid, midpoints(4))}};
}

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
    {"3D, 64^3: (e) its multiply-adds / (d) read and write", arithmetic_against_memory},
    {"2D, 256^2: 4 components, component fastest / scalar",
     [] { return four_components(psiac::grid(unit(256), unit(256))); }},
    {"2D, 512^2: 4 components, component fastest / scalar",
     [] { return four_components(psiac::grid(unit(512), unit(512))); }},
    {"3D, 32^3: 4 components, component fastest / scalar",
     [] { return four_components(psiac::grid(unit(32), unit(32), unit(32))); }},
    {"2D, 128^2: one thread / two", two_threads},
});

}  // namespace
}  // namespace bench
