// Patch plans: double, d = 2, 49,928 irregular triangles with 16 samples each, `medium`.
#include <array>
#include <cstdio>
#include <numbers>
#include <psiac/patches.hpp>

#include "../tests/support/lattice_mesh.hpp"
#include "comparison.hpp"
#include "line_filter.hpp"
#include "triangles.hpp"

namespace bench {
namespace {
namespace patch_plans {

constexpr int degree = 2;
constexpr std::size_t rows = 158;
const psiac::patch_filter<double> medium(degree, psiac::patch_size::medium), adaptive(degree);

psiac::sampled_mesh<double, 2> sampled(const triangle_mesh& triangles) {
  const triangle_rule rule(degree);
  psiac::sampled_mesh<double, 2> mesh;
  for (const triangle& cell : triangles) {
    mesh.add_cell(cell.vertices, rule.points_in(cell), rule.weights_in(cell));
  }
  return mesh;
}

psiac::sampled_mesh<double, 2> standard_mesh() { return sampled(irregular_triangles(rows)); }

/// Edges grow by a factor 1000 from one corner to the other, along both axes.
psiac::sampled_mesh<double, 2> graded_triangles(std::size_t count) {
  triangle_mesh triangles = irregular_triangles(count);
  for (triangle& cell : triangles) {
    for (point& corner : cell.corners) corner = Eigen::pow(1000.0, corner.array());
  }
  return sampled(triangles);
}

/// A plan with data to apply it to.
struct run {
  psiac::patch_plan<double> plan;
  shared_values<double> u = random_values(plan.input_size());
  shared_values<double> out = std::make_shared<std::vector<double>>(plan.output_size());

  void operator()() const { plan.apply(*u, *out); }

  [[nodiscard]] std::string size(std::size_t cells) const {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.1f kB a cell",
                  double(plan.bytes()) / 1e3 / double(cells));
    return text.data();
  }
};

workloads against_reading() {
  constexpr std::size_t bytes_a_cell = 10'000;
  const auto mesh = standard_mesh();
  const run ours{medium.plan(mesh)};
  const auto memory = random_values(mesh.cells() * bytes_a_cell / sizeof(double));
  return {
      ours,
      [=] { ours.out->front() = Eigen::VectorXd::Map(memory->data(), std::ssize(*memory)).sum(); },
      ours.size(mesh.cells())};
}

workloads against_line_filter() {
  const triangle_mesh triangles = irregular_triangles(rows);
  const run ours{medium.plan(sampled(triangles))};
  const line_filter line(degree, std::numbers::pi / 4);
  return {[=] { *ours.out = line(triangles, *ours.u); }, ours};
}

workloads system_of_five() {
  const auto mesh = standard_mesh();
  return {run{medium.plan(mesh, {.components = {5}})}, run{medium.plan(mesh)}};
}

/// On a resolved wave, so that every cell takes a fit.
workloads adaptive_plan() {
  const triangle_mesh triangles = irregular_triangles(rows);
  const auto mesh = sampled(triangles);
  const run ours{adaptive.plan(mesh)};
  const triangle_rule rule(degree);
  auto value = ours.u->begin();
  for (const triangle& cell : triangles) {
    for (const point& x : rule.points_in(cell)) *value++ = std::sin(20 * x.sum());
  }
  return {ours, run{medium.plan(mesh)}, ours.size(mesh.cells())};
}

workloads set_up() {
  const auto mesh = standard_mesh();
  return {[=] { (void)medium.plan(mesh); }, run{medium.plan(mesh)}};
}

workloads set_up_on_two_threads() {
  const auto mesh = standard_mesh();
  return {[=] { (void)medium.plan(mesh); }, [=] { (void)medium.plan(mesh, {.threads = 2}); }};
}

workloads apply_on_two_threads() {
  const auto mesh = standard_mesh();
  return {run{medium.plan(mesh)}, run{medium.plan(mesh, {.threads = 2})}};
}

/// Ten times the cells, with both plans too large for the cache.
constexpr std::size_t fewer_rows = 100, more_rows = 316;

workloads apply_on_more_cells() {
  const auto more = graded_triangles(more_rows), fewer = graded_triangles(fewer_rows);
  const run large{medium.plan(more)}, modest{medium.plan(fewer)};
  return {large, modest, large.size(more.cells()) + " and " + modest.size(fewer.cells())};
}

workloads set_up_on_more_cells() {
  return {[mesh = graded_triangles(more_rows)] { (void)medium.plan(mesh); },
          [mesh = graded_triangles(fewer_rows)] { (void)medium.plan(mesh); }};
}

workloads tetrahedra() {
  const auto mesh =
      lattice::space(lattice::unit_mesh(3, lattice::shape::simplex, 12, 0.2), degree).sampled<3>();
  const run ours{medium.plan(mesh)};
  return {[=] { (void)medium.plan(mesh); }, ours, ours.size(mesh.cells())};
}

[[maybe_unused]] const bool added = add({
    {"patches: apply / reading 10 kB a cell", against_reading},
    {"patches: line filter / apply", against_line_filter, 3},
    {"patches: five components / one", system_of_five, 10},
    {"patches: adaptive / medium", adaptive_plan, 10},
    {"patches: set-up / apply", set_up, 3},
    {"patches: set-up, one thread / two", set_up_on_two_threads, 3},
    {"patches: apply, one thread / two", apply_on_two_threads},
    {"patches, graded: apply, 199,712 cells / 20,000", apply_on_more_cells, 10},
    {"patches, graded: set-up, 199,712 cells / 20,000", set_up_on_more_cells, 2},
    {"patches, 10,368 tetrahedra: set-up / apply", tetrahedra, 2},
});

}  // namespace patch_plans
}  // namespace
}  // namespace bench
