// Plans on 1D meshes: double, d = 3, 6 points a cell.
#include "baselines.hpp"

namespace bench {
namespace {

plan_run<double> cubic_run(const psiac::mesh<double>& mesh,
                           const psiac::plan_options<>& options = {}) {
  return {psiac::filter<double>(psiac::legendre(3)).plan(mesh, midpoints(6), options)};
}

plan_run<double> cubic_run(int cells, const psiac::plan_options<>& options = {}) {
  return cubic_run(psiac::uniform_mesh(0.0, 1.0, cells), options);
}

/// Baseline (a) over the plan, on some cells of the left half of a mesh.
workloads against_quadrature(const psiac::cell_range cells) {
  const plan_run<double> ours = cubic_run(4096);
  const auto theirs = [=, quadrature = quadrature_filter(3), points = midpoints(6)] {
    for (std::size_t i = 6 * cells.first; i < 6 * cells.last; ++i) {
      const std::size_t cell = i / 6;
      const double x = static_cast<double>(cell) + points[i % 6];
      (*ours.out)[i] = x < 7 ? quadrature.near_left_end(ours.u->data(), x)
                             : quadrature.symmetric(ours.u->data(), x);
    }
  };
  const auto part = [=] { ours.plan.apply(*ours.u, *ours.out, cells); };
  part();
  const std::vector<double> expected =
      std::exchange(*ours.out, std::vector<double>(ours.out->size()));
  theirs();
  require_equal<double>(expected, *ours.out);
  return {theirs, part};
}

workloads out_of_cache() {
  const plan_run<double> ours = cubic_run(1 << 23);
  return {ours, [=] { read_and_write<32, 48>(*ours.u, *ours.out); }};
}

/// The work of `out_of_cache` on a mesh that stays in cache: the least that prefetching could
/// reach.
workloads without_traffic() {
  workloads both = out_of_cache();
  both.numerator = [cached = cubic_run(4096)] {
    for (int i = 0; i < (1 << 23) / 4096; ++i) cached();
  };
  return both;
}

workloads against_arithmetic() {
  constexpr std::size_t per_cell = 16 + 60;  // the taps, and one B-spline at mirrored points
  return {cubic_run(4096), [] { multiply_adds(4096 * per_cell); }};
}

template <std::invocable<int> Mesh>
workloads ten_times(int cells, const Mesh& mesh) {
  const std::size_t empty = heap_bytes();
  const plan_run<double> small = cubic_run(mesh(cells));
  const std::size_t one = heap_bytes();
  const plan_run<double> large = cubic_run(mesh(10 * cells));
  return {large, small,
          "memory with data " + kibibytes(heap_bytes() - one) + " / " + kibibytes(one - empty)};
}

[[maybe_unused]] const bool added_lines = add({
    {"1D, interior: (a) quadrature / plan",
     [] {
       return against_quadrature({7, 2048});
     }},
    {"1D, 4096 cells: (b) plain loop / plan",
     [] { return against_weights<double>(3, 6, &window_weights<double>::plain_loop); }},
    {"1D, 4096 cells: (c) Eigen product / plan",
     [] { return against_weights<double>(3, 6, &window_weights<double>::matrix_product); }},
    {"1D, 2^23 cells: plan / (d) read and write", out_of_cache},
    {"1D, 2^23 cells: as many in cache / (d) read and write", without_traffic},
    {"1D, 4096 cells: plan / (e) its multiply-adds", against_arithmetic},
    {"1D, boundary and transition: (a) quadrature / plan",
     [] {
       return against_quadrature({0, 7});
     }},
    {"1D, 65536 cells: one thread / two",
     [] {
       return workloads{cubic_run(1 << 16), cubic_run(1 << 16, {.threads = 2})};
     }},
    {"1D, uniform: 10 x 2^21 cells / 2^21",
     [] { return ten_times(1 << 21, [](int n) { return psiac::uniform_mesh(0.0, 1.0, n); }); }},
    {"1D, graded: 10 x 2^18 cells / 2^18", [] { return ten_times(1 << 18, graded_mesh); }},
    {"1D, 4096 cells: graded / uniform",
     [] {
       return workloads{cubic_run(graded_mesh(4096)), cubic_run(4096)};
     }},
    {"1D, 4096 cells: 4 components, component fastest / scalar",
     [] {
       return workloads{cubic_run(4096, {.components = {4}}), cubic_run(4096)};
     }},
});

}  // namespace
}  // namespace bench
