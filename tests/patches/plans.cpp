// Plans, systems and threads give what the plain call gives.
#include <thread>

#include "common.hpp"
#include "support/allocations.hpp"

namespace {

double wave_and_step(const point& x) { return wave(x) + (x[0] - 0.4 * x[1] > 0.6 ? 1 : 0); }

template <std::size_t D>
void check_plan(const space& cells, const filter& any) {
  const auto mesh = cells.sampled<D>();
  const values u = cells.projection_of(wave_and_step);
  const auto direct = any.analyze(mesh, u);
  for (const int threads : {1, 3}) {
    const auto plan = any.plan(mesh, {.threads = threads});
    values out(plan.output_size());
    CHECK(plan.input_size() == mesh.samples());
    CHECK(bytes_allocated_by([&] { plan.apply(u, out); }) == 0);
    CHECK(out == direct.values);
    CHECK(plan.sizes(u) == direct.sizes);
    CHECK(plan.error_estimate(u) == direct.error_estimate);
  }
  const auto plan = any.gradient_plan(mesh);
  values gradients(D * u.size());
  CHECK(bytes_allocated_by([&] { plan.apply(u, gradients); }) == 0);
  CHECK(gradients == direct.gradients);
  CHECK(any.gradient(mesh, u, {.threads = 2}) == direct.gradients);
}

/// The fields in one array.
values arranged(const std::vector<values>& fields, const space& cells, psiac::layout layout) {
  std::vector<std::size_t> runs = cells.starts;
  if (layout == psiac::layout::whole_arrays) runs = {0, cells.points.size()};
  if (layout == psiac::layout::component_fastest) {
    runs.resize(cells.points.size() + 1);
    std::iota(runs.begin(), runs.end(), 0);
  }
  values all;
  for (std::size_t run = 0; run + 1 < runs.size(); ++run) {
    for (const values& field : fields)
      all.insert(all.end(), &field[runs[run]], field.data() + runs[run + 1]);
  }
  return all;
}

}  // namespace

TEST_CASE("A plan has the direct call's bits on any number of threads, and allocates nothing") {
  for (const filter& any : {filter(1), filter(1, patch_size::medium)}) {
    check_plan<1>({unit_mesh(1, shape::box, 20, 0.3), 1}, any);
    check_plan<2>({unit_mesh(2, shape::simplex, 4, 0.25), 1}, any);
  }
}

TEST_CASE("So does a plan with rungs of clusters") {
  check_plan<1>({unit_mesh(1, shape::box, 300, 0.3), 1}, filter(1));
  check_plan<2>({unit_mesh(2, shape::simplex, 12, 0.25), 1}, filter(1));
}

TEST_CASE("So does a plan in 3D", "[slow]") {
  check_plan<3>({unit_mesh(3, shape::box, 3, 0.2), 1}, filter(1));
  check_plan<3>({unit_mesh(3, shape::simplex, 2, 0.2), 1}, filter(1, patch_size::medium));
}

TEST_CASE("A system is filtered component by component, in every layout") {
  lattice::mesh mesh = unit_mesh(2, shape::simplex, 5, 0.25);
  mesh.cells.erase(mesh.cells.begin());
  mesh.cells.front() = unit_mesh(2, shape::box, 5, 0.25).cells.front();
  const space cells(
      mesh, 1, [](shape form) { return lattice::gauss_rule(2, form, form == shape::box ? 5 : 3); });
  const auto sampled = cells.sampled<2>();
  for (const filter& any : {filter(1), filter(1, patch_size::medium)}) {
    std::vector<values> fields, filtered, slopes;
    std::vector<psiac::patch_result<double>> alone;
    for (const lattice::field& f :
         std::vector<lattice::field>{wave, wave_and_step, ridges{2}, ridges{5}}) {
      alone.push_back(any.analyze(sampled, fields.emplace_back(cells.projection_of(f))));
      filtered.push_back(alone.back().values);
      for (std::size_t a = 0; a < 2; ++a) {
        values& slope = slopes.emplace_back();
        for (std::size_t i = a; i < 2 * sampled.samples(); i += 2)
          slope.push_back(alone.back().gradients[i]);
      }
    }
    using enum psiac::layout;
    for (const psiac::layout layout : {component_fastest, per_cell, whole_arrays}) {
      const auto all =
          any.analyze(sampled, arranged(fields, cells, layout), {.components = {4, layout}});
      CHECK(largest_difference(all.values, arranged(filtered, cells, layout)) < 1e-13);
      CHECK(largest_difference(all.gradients, arranged(slopes, cells, layout)) < 1e-11);
      for (std::size_t i = 0; i < all.sizes.size(); ++i) {
        REQUIRE(all.sizes[i] == alone[i % 4].sizes[i / 4]);
        REQUIRE_THAT(all.error_estimate[i], WithinAbs(alone[i % 4].error_estimate[i / 4], 1e-13));
      }
    }
  }
}

TEST_CASE("Threads share a plan, which outlives its mesh and filter") {
  const space cells(unit_mesh(2, shape::simplex, 5, 0.25), 1);
  const auto plan = filter(1).plan(cells.sampled<2>());
  const values u = cells.projection_of(wave);
  values first(u.size()), second(u.size());
  std::thread other([&] { plan.apply(u, second); });
  plan.apply(u, first);
  other.join();
  CHECK(first == second);
}

TEST_CASE("Progress rises to 1, and can cancel") {
  const space cells(unit_mesh(2, shape::simplex, 4), 1);
  const values u = cells.projection_of(wave);
  values shares;
  const auto record = [&](double share) { shares.push_back(share); };
  CHECK(filter(1)(cells.sampled<2>(), u, {.progress = record}) == filter(1)(cells.sampled<2>(), u));
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.front() < 0.1);
  CHECK(shares.back() == 1);
  const auto cancel = [](double) { throw std::runtime_error("cancelled"); };
  CHECK_THROWS_AS(filter(1).plan(cells.sampled<2>(), {.progress = cancel}), std::runtime_error);
}

TEST_CASE("A mesh without cells gives nothing") {
  const psiac::sampled_mesh<double, 3> empty;
  CHECK(filter(2)(empty, values{}).empty());
  CHECK(filter(2, patch_size::wide).plan(empty).output_size() == 0);
}

TEST_CASE("A plan at d = 2 keeps to its memory", "[slow]") {
  lattice::mesh plane = unit_mesh(2, shape::simplex, 40, 0.25);
  plane.bend = [](const point& x) { return point{std::pow(1000, x[0]), std::pow(1000, x[1]), 0}; };
  const auto triangles = space(plane, 2).sampled<2>();
  const auto tetrahedra = space(unit_mesh(3, shape::simplex, 6, 0.2), 2).sampled<3>();
  CHECK(filter(2).plan(triangles).bytes() <= 4'700 * triangles.cells());
  CHECK(filter(2).plan(tetrahedra).bytes() <= 15'500 * tetrahedra.cells());
  CHECK(filter(2, patch_size::medium).plan(triangles).bytes() <= 2'500 * triangles.cells());
  CHECK(filter(2, patch_size::medium).plan(tetrahedra).bytes() <= 10'200 * tetrahedra.cells());
}
