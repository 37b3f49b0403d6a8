#include <complex>
#include <set>

#include "support.hpp"

TEST_CASE("neither a factor, a constant nor the unit of length sways the choices") {
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  for (const auto& mesh : {unit_interval(40), graded_interval(40)}) {
    const auto u = on_nodes({mesh}, psiac::gauss_nodes<double>(3), wave_and_front);
    const std::vector<patch_size> sizes = adaptive(mesh, u).sizes();
    REQUIRE(std::set(sizes.begin(), sizes.end()).size() >= 3);
    for (const auto& [factor, constant] :
         {std::pair{-3.0, 0.0}, {1e-200, 0.0}, {1e200, 0.0}, {1.0, 100.0}}) {
      std::vector<double> changed = u;
      for (double& value : changed) value = factor * value + constant;
      CHECK(adaptive(mesh, changed).sizes() == sizes);
    }
    for (const double unit : {1e-9, 3e7}) {
      std::vector<double> breaks;
      for (std::size_t i = 0; i <= mesh.cells(); ++i)
        breaks.push_back(unit * (mesh.break_point(i) - 2));
      CHECK(adaptive(psiac::nonuniform_mesh(breaks), u).sizes() == sizes);
    }
  }
}

TEST_CASE("the basis does not sway the choices or the values") {
  const trials::profile data = trials::projected(
      unit_interval(30), 3, [](double x) { return wave_and_front(x, 0, 0); }, 0.71);
  const std::vector nodes{0.9, 0.1, 0.35, 0.7};
  const auto modal = trials::adaptive_filter(3)(data.mesh, data.u);
  const auto nodal =
      psiac::adaptive_filter(psiac::lagrange(nodes))(data.mesh, data.dg_values(nodes));
  CHECK(modal.sizes() == nodal.sizes());
  CHECK(largest_difference(sampled(modal, data.mesh, nodes), sampled(nodal, data.mesh, nodes)) <
        1e-11);
}

TEST_CASE("each component of a system chooses for itself, in every layout") {
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  const auto mesh = unit_interval(30);
  const std::vector<double> nodes = psiac::gauss_nodes<double>(3), points{0.2, 0.6};
  const std::vector fields{
      on_nodes({mesh}, nodes, wave_and_front),
      on_nodes({mesh}, nodes, [](double x, double, double) { return std::exp(x); })};
  const auto alone = adaptive.plan(mesh, points);
  REQUIRE(alone.sizes(fields[0]) != alone.sizes(fields[1]));
  for (const psiac::layout layout : every_layout) {
    const auto plan = adaptive.plan(mesh, points, {.components = {2, layout}});
    const std::vector<double> u = interleaved(fields, 30, layout);
    CHECK(applied(plan, u) ==
          interleaved<double>({applied(alone, fields[0]), applied(alone, fields[1])}, 30, layout));
    CHECK(plan.sizes(u) == interleaved<patch_size>({alone.sizes(fields[0]), alone.sizes(fields[1])},
                                                   30, psiac::layout::per_cell));
    CHECK(adaptive(mesh, u, {2, layout})[1].sizes() == alone.sizes(fields[1]));
  }
}

TEST_CASE("a complex multiple of real data is filtered like them") {
  const psiac::adaptive_filter adaptive(psiac::gauss(2));
  const auto mesh = unit_interval(30);
  const auto real = on_nodes({mesh}, psiac::gauss_nodes<double>(3), wave_and_front);
  const std::complex factor(0.6, -0.8);
  std::vector<std::complex<double>> u;
  for (const double value : real) u.push_back(factor * value);
  const auto plan = adaptive.plan(mesh, {0.25});
  CHECK(plan.sizes(u) == plan.sizes(real));
  const auto out = applied(plan, u);
  const auto expected = applied(plan, real);
  const auto smooth = adaptive(mesh, u);
  for (std::size_t cell = 0; cell < 30; ++cell) {
    CHECK(std::abs(out[cell] - factor * expected[cell]) < 1e-13);
    CHECK(std::abs(smooth(mesh.position(cell, 0.25)) - out[cell]) < 1e-13);
  }
  CHECK(largest_difference(smooth.error_estimate(), adaptive(mesh, real).error_estimate()) < 1e-13);
}
