// Data in float and long double.
#include "common.hpp"

namespace {

template <std::floating_point Real>
void check_scalar() {
  const space cells(unit_mesh(2, shape::simplex, 5, 0.25), 1);
  const auto mesh = cells.sampled<2, Real>();
  std::vector<Real> u;
  for (const point& x : cells.points) u.push_back(std::pow(Real(x[0]) - Real(x[1]) / 3, Real(4)));
  const psiac::patch_filter<Real> medium(1, patch_size::medium);
  std::vector<Real> out(u.size());
  medium.plan(mesh).apply(u, out);
  Real error = 0;
  for (std::size_t i = 0; i < u.size(); ++i) error += std::abs(out[i] - u[i]) / Real(u.size());
  CHECK(error < 10 * std::numeric_limits<Real>::epsilon());

  const values data = cells.projection_of(wave);
  const auto chosen =
      psiac::patch_filter<Real>(1)(mesh, std::vector<Real>(data.begin(), data.end()));
  const values exact = cells.values_of(wave);
  CHECK_THAT(cells.distance(values(chosen.begin(), chosen.end()), exact),
             WithinRel(cells.distance(filter(1)(cells.sampled<2>(), data), exact), 0.05));
}

}  // namespace

TEST_CASE("Float and long double work to their own precision", "[slow]") {
  check_scalar<float>();
  check_scalar<long double>();
}

TEST_CASE("Bounds hold in float too, and at points apart") {
  const space cells(unit_mesh(2, shape::simplex, 6, 0.25), 1);
  const values wide = cells.projection_of([](const point& x) { return x[0]; });
  const std::vector<float> u(wide.begin(), wide.end());
  const psiac::patch_filter<float> bounded(1, {.bounds = {{0.1, 0.7}}});
  const auto out =
      bounded.plan(cells.sampled<2, float>(), std::vector<point>{{0.05, 0.3}, {0.9, 0.3}})(u);
  CHECK((out[0] >= 0.1 && out[0] < 0.1000001));
  CHECK((out[1] <= 0.7 && out[1] > 0.6999999));
}
