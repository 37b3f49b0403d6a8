// In double, the result is within 4 * epsilon * S * max|u| of the exact filter of the same data.
#include "support/library.hpp"

namespace {

// Data near +-1 with the signs of V at both ends: the end values then reach S * max|u|.
std::vector<double> worst_signs(const psiac::family& family, const psiac::basis& basis,
                                std::vector<double> noise) {
  const rationals left = end_weights(family, basis, basis.degree);
  const rationals right = entries_of(psiac::filter_vector(
      psiac::right_prototype<rational>(family, basis.degree), basis, rational(0)));
  const auto align = [](double& value, const rational& weight) {
    value = (weight < 0 ? -1 : 1) * (1 - std::abs(value) / 1024);
  };
  for (std::size_t i = 0; i < left.size(); ++i) {
    align(noise[i], left[i]);
    align(noise[noise.size() - right.size() + i], right[i]);
  }
  return noise;
}

void check_rounding(const family_case& entry, const psiac::basis& basis,
                    const std::vector<double>& points) {
  const int d = basis.degree;
  CAPTURE(entry.family.name(), d);
  const psiac::filter<double> filter(basis, entry.family);
  const psiac::filter<rational> exact_filter(basis, entry.family);
  const std::size_t cells = std::max(2 * entry.cells_read(d), roomy_cells(d));
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, cells);
  const auto exact_mesh = psiac::uniform_mesh(rational(0), rational(1), cells);
  const auto plan = filter.plan(mesh, points);
  const auto exact_plan = exact_filter.plan(exact_mesh, converted<rational>(points));
  const double bound = 4 * double_epsilon * filter.amplification();

  // These are no multiples of the cell width, so that finding them in their cells rounds too.
  std::vector<double> positions{0, 0.5, 1};
  for (const double cells_inside : {0.01, 0.7, 1.5 * d + 1.4}) {
    positions.push_back(cells_inside / static_cast<double>(cells));
    positions.push_back(1 - positions.back());
  }

  const std::vector<double> noise = sampler(18).reals(plan.input_size());
  for (const std::vector<double>& u : {noise, worst_signs(entry.family, basis, noise)}) {
    CHECK(largest_difference(applied(plan, u), applied(exact_plan, converted<rational>(u))) <=
          bound);
    const auto smooth = filter(mesh, u);
    const auto exact = exact_filter(exact_mesh, converted<rational>(u));
    for (const double x : positions) {
      CAPTURE(x);
      CHECK(static_cast<double>(abs(rational(smooth(x)) - exact(rational(x)))) <= bound);
    }
  }
}

}  // namespace

TEST_CASE("rounding stays within what the problem forces, for every family up to degree 6",
          "[slow]") {
  for (const family_case& entry : every_family()) {
    for (int d = 0; d <= 6; ++d) check_rounding(entry, psiac::bernstein(d), {0, 0.375, 1});
  }
}

TEST_CASE("the rounding bound holds in modal and nodal bases, at mirrored points", "[slow]") {
  const std::vector mirrored{0.0, 0.375, 0.625, 1.0};
  for (const family_case& entry : every_family()) {
    check_rounding(entry, psiac::legendre(3), mirrored);
    check_rounding(entry, psiac::equispaced(2), mirrored);
  }
  check_rounding(every_family().front(), psiac::legendre(6), mirrored);
}
