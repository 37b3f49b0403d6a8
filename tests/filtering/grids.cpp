// A tensor-product filter acts on a product f(x) g(y) h(z) as the 1D filter does on each factor.
#include "support/arrangement.hpp"

namespace {

using double_mesh = psiac::mesh<double>;

std::vector<double_mesh> every_kind_of_axis() {
  const auto uneven = psiac::nonuniform_mesh(converted<double>(sampler(33).breaks(12)));
  return {psiac::uniform_mesh(-1.0, 2.0, 13),
          psiac::periodic(psiac::uniform_mesh(0.0, 1.0, 2)),
          uneven,
          psiac::with_jumps(psiac::periodic(unit_cells<double>(17)), std::vector{3.0, 11.0}),
          psiac::periodic(uneven),
          psiac::with_jumps(unit_cells<double>(10), std::vector{2.0},
                            psiac::short_pieces::leave_unfiltered)};
}

template <std::size_t D>
void check_products(const psiac::filter<double>& filter, const std::array<double_mesh, D>& axes,
                    const std::array<int, D>& orders) {
  sampler random(34);
  const std::vector points{0.125, 0.625, 0.875};
  cell_values<double> u{1, {1}};
  cell_values<double> expected{1, {1}};
  std::array<double, D> probe{};
  double at_probe = 1;
  for (std::size_t axis = 0; axis < D; ++axis) {
    const double_mesh& mesh = axes[axis];
    const std::vector<double> factor = random.reals(mesh.cells() * (filter.degree() + 1));
    const auto smooth = filter(mesh, factor);
    u = u * cell_values<double>{mesh.cells(), factor};
    expected = expected * cell_values<double>{
                              mesh.cells(), sampled_derivative(smooth, orders[axis], mesh, points)};
    probe[axis] = mesh.position(random.integer(0, static_cast<int>(mesh.cells()) - 1), 0.3);
    at_probe *= smooth.derivative(probe[axis], orders[axis]);
  }
  const auto grid = std::apply([](const auto&... meshes) { return psiac::grid(meshes...); }, axes);
  const double tolerance =
      1e-11 * largest_difference(expected.values, std::vector<double>(expected.values.size()));
  CHECK(largest_difference(applied(filter.plan(grid, points, {.derivative = orders}), u.values),
                           expected.values) <= tolerance);
  CHECK_THAT(filter(grid, u.values).derivative(probe, orders), WithinAbs(at_probe, tolerance));
}

// The coefficients of the modes with i + j + k <= d, and the tensor data with the others zeroed.
std::vector<double> keep_total_degree(std::vector<double>& tensor, std::size_t d, int dimension) {
  std::vector<double> kept;
  for (std::size_t index = 0; index < tensor.size(); ++index) {
    std::size_t total = 0;
    std::size_t rest = index;
    for (int axis = 0; axis < dimension; ++axis, rest /= d + 1) total += rest % (d + 1);
    if (total > d) tensor[index] = 0;
    if (total <= d) kept.push_back(tensor[index]);
  }
  return kept;
}

}  // namespace

TEST_CASE("a 2D filter is the product of its axes' filters, edges and corners included") {
  const psiac::filter<double> filter(psiac::gauss_lobatto(2), psiac::np0, psiac::rlkv);
  const auto axes = every_kind_of_axis();
  for (std::size_t x = 0; x < axes.size(); ++x) {
    for (std::size_t y = 0; y < axes.size(); ++y) {
      CAPTURE(x, y);
      check_products<2>(filter, {axes[x], axes[y]}, {0, 0});
      check_products<2>(filter, {axes[x], axes[y]}, {1, 2});
    }
  }
  check_products<2>(filter, {unit_cells<double>(300), unit_cells<double>(70)}, {0, 0});
}

TEST_CASE("a 3D filter is the product of its axes' filters") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto axes = every_kind_of_axis();
  for (std::size_t x = 0; x < axes.size(); ++x) {
    CAPTURE(x);
    const std::array three{axes[x], axes[(x + 1) % axes.size()], axes[(x + 3) % axes.size()]};
    check_products<3>(filter, three, {0, 0, 0});
    check_products<3>(filter, three, {1, 0, 1});
  }
  const auto longer = unit_cells<double>(35);
  check_products<3>(filter, {unit_cells<double>(70), longer, longer}, {0, 0, 0});
}

TEST_CASE("a 2D polynomial of degree 2d in each variable comes back exactly, with its gradient") {
  sampler random(35);
  const reference::dg_space along_x{reference::even_breaks(0, 3, 9), reference::legendre(1)};
  const reference::dg_space along_y{random.breaks(6), reference::legendre(1)};
  const reference::polynomial p = random.polynomial(2);
  const reference::polynomial q = random.polynomial(2);
  const auto u =
      cell_values<rational>{9, along_x.project(p)} * cell_values<rational>{6, along_y.project(q)};
  const auto grid = psiac::grid(mesh_of(along_x), mesh_of(along_y));
  const psiac::filter<rational> filter(psiac::legendre(1));

  const rationals points{0, fraction(1, 3), 1};
  const auto expected = cell_values<rational>{9, sampled(p, grid.axis(0), points)} *
                        cell_values<rational>{6, sampled(q, grid.axis(1), points)};
  CHECK(applied(filter.plan(grid, points), u.values) == expected.values);

  const auto smooth = filter(grid, u.values);
  for (const rational& x : {rational(0), fraction(7, 5), rational(3)}) {
    for (const rational& y : {along_y.breaks.front(), fraction(6, 7), along_y.breaks.back()}) {
      CHECK(smooth({x, y}) == p(x) * q(y));
      CHECK(smooth.gradient({x, y}) ==
            std::array{p.derivative()(x) * q(y), p(x) * q.derivative()(y)});
    }
  }
}

TEST_CASE("a gradient plan gives each component's partial derivatives, in the input's layout") {
  sampler random(36);
  const psiac::filter<double> filter(psiac::legendre(2));
  const auto axes = every_kind_of_axis();
  const std::vector points{0.25, 1.0};
  const auto check_gradient = [&]<std::size_t D>(const psiac::grid<double, D>& grid) {
    std::vector<std::vector<double>> data;
    std::vector<std::vector<double>> partials;
    for (int component = 0; component < 2; ++component) {
      data.push_back(random.reals(filter.plan(grid, points).input_size()));
      for (std::size_t axis = 0; axis < D; ++axis) {
        std::array<int, D> orders{};
        orders[axis] = 1;
        partials.push_back(applied(filter.plan(grid, points, {.derivative = orders}), data.back()));
      }
    }
    for (const psiac::layout layout : every_layout) {
      CAPTURE(D, layout);
      const auto plan = filter.gradient_plan(grid, points, {.components = {2, layout}});
      CHECK(largest_difference(applied(plan, interleaved(data, grid.cells(), layout)),
                               interleaved(partials, grid.cells(), layout)) < 1e-9);
    }
  };
  check_gradient(psiac::grid(axes[0], axes[2]));
  check_gradient(psiac::grid(axes[1], axes[0], axes[1]));
}

TEST_CASE("a total-degree basis is the tensor basis without its higher modes") {
  const psiac::filter<double> tensor(psiac::legendre(2));
  const psiac::filter<double> total(psiac::total_degree(psiac::legendre(2)));
  const auto axes = every_kind_of_axis();
  const std::vector points{0.25, 1.0};
  const auto check_modes = [&]<std::size_t D>(const psiac::grid<double, D>& grid,
                                              std::size_t modes) {
    CAPTURE(D);
    std::vector<double> full = sampler(37).reals(tensor.plan(grid, points).input_size());
    const std::vector<double> kept = keep_total_degree(full, 2, D);
    const auto plan = total.plan(grid, points);
    CHECK(plan.values_per_cell() == modes);
    CHECK(largest_difference(applied(plan, kept), applied(tensor.plan(grid, points), full)) <
          1e-11);
    std::array<double, D> probe{};
    probe.fill(0.3);
    CHECK_THAT(total(grid, kept)(probe), WithinAbs(tensor(grid, full)(probe), 1e-12));
  };
  check_modes(psiac::grid(axes[0], axes[2]), 6);
  check_modes(psiac::grid(axes[1], axes[0], axes[1]), 10);
}
