// A boundary family of one's own: its matrices and its filter in exact arithmetic, and the same
// filter from the compiler.

#include <array>
#include <cmath>
#include <iostream>
#include <psiac/compile_time.hpp>
#include <psiac/psiac.hpp>
#include <vector>

namespace {

using psiac::rational;

// Hat functions at 0, 1, .., 2d+1. There are 2d+2 of them, so they reproduce degree 2d+1.
constexpr auto hats = [](int d) {
  std::vector<int> knots{0};
  for (int knot = 0; knot <= 2 * d + 2; ++knot) knots.push_back(knot);
  return psiac::spline_set<int>(1, knots);
};

constexpr int cells = 12;

bool all_hold = true;

void check(const char* claim, bool holds) {
  if (!holds) std::cout << "FAILED: " << claim << '\n';
  all_hold = all_hold && holds;
}

// The L2 projection of x^3 on P_0 and P_1 in each unit cell. Its error is orthogonal to every hat
// and to the symmetric kernel of degree 1 at a break, so there the filter sees x^3 itself.
std::vector<rational> projected_cube() {
  std::vector<rational> u;
  for (int cell = 0; cell < cells; ++cell) {
    const rational middle = rational(2 * cell + 1) / 2;
    u.push_back(middle * middle * middle + middle / 4);
    u.push_back(3 * middle * middle / 2 + rational(3) / 40);
  }
  return u;
}

void check_splines() {
  const psiac::family family = hats;
  const auto splines = family(1);
  check("the set's size",
        splines.degree() == 1 && splines.size() == 4 && splines.knots().size() == 6);
  check("a hat", psiac::bspline(splines, 1, rational(1) / 2) == rational(1) / 2);
  check("half a hat, doubled", psiac::bspline(splines, 0, rational(1) / 4) == rational(3) / 2);

  // Row 1 of M holds the sum of each B-spline's knots.
  const auto m = psiac::reproduction_matrix(splines);
  check("M", m(0, 0) == 1 && m(1, 0) == 1 && m(1, 1) == 3 && m(1, 3) == 9);

  // The classical kernel for d = 1 has the coefficients -1/12, 7/6, -1/12.
  const auto symmetric = psiac::symmetric_splines<rational>(3, 1);
  const auto c = psiac::kernel_coefficients(symmetric);
  check("C", c(0, 0) == rational(-1) / 12 && c(1, 0) == rational(7) / 6 && c(2, 0) == c(0, 0));
  check("the kernel's peak",
        psiac::kernel_values(symmetric, rational(0), std::vector<rational>{0})[0] == c(1, 0));
}

void check_matrices() {
  const auto basis = psiac::legendre(1);
  const auto kernel = psiac::left_prototype<rational>(hats, 1);
  const auto g = psiac::inner_product_matrix(kernel, basis);
  const auto c = psiac::kernel_coefficients(kernel.splines);
  const auto q = psiac::filter_matrix(kernel, basis);
  const auto v = psiac::filter_vector(kernel, basis, rational(1) / 3);
  const auto u = projected_cube();

  std::array<rational, 4> powers;
  rational value = 0;
  for (int row = 0; row < q.rows(); ++row) {
    check("Q = G C", q(row, 0) == g.row(row).dot(c.col(0)));
    for (int power = 0; power < 4; ++power) powers[power] += u[row] * q(row, power);
    value += u[row] * v[row];
  }
  const rational& lambda = kernel.lambda;  // x^3 in powers of x - lambda
  check("Q's low powers",
        powers[0] == lambda * lambda * lambda && powers[1] == 3 * lambda * lambda);
  check("Q's high powers", powers[2] == 3 * lambda && powers[3] == 1);
  check("V", value == rational(1) / 27);
}

void check_exact_filter() {
  const psiac::filter<rational> filter(psiac::legendre(1), hats);
  const auto mesh = psiac::uniform_mesh(rational(0), rational(cells), cells);
  const auto smooth = filter(mesh, projected_cube());
  check("the shortest mesh", filter.minimum_cells() == 4);
  check("the left end", smooth(rational(1) / 7) == rational(1) / 343);
  check("the interior", smooth(rational(6)) == 216);
  check("a derivative", smooth.derivative(rational(cells), 2) == 6 * cells);

  const auto right = smooth.right_polynomial();
  const rational center = right.center();
  check("the right polynomial", right.coefficients()[2] == 3 * center && right(rational(-2)) == -8);
}

void check_compiled_filter() {
  using filter = psiac::static_filter<double, psiac::legendre(1), hats>;
  static_assert(filter::degree == 1 && filter::minimum_cells == 4);
  constexpr auto plan = filter::plan<std::array{0.0, 1.0}>();

  std::vector<double> u, out(2 * cells), too_short(cells);
  for (const rational& value : projected_cube()) u.push_back(psiac::round_to<double>(value));
  check("a static plan's sizes", plan.apply(u, out) && !plan.apply(u, too_short));
  for (int cell = 0; cell < cells; ++cell) {
    check("its values", std::abs(out[2 * cell] - std::pow(cell, 3)) < 1e-11);
    check("one of them",
          std::abs(plan.value(u.data(), cells, cell, 1) - std::pow(cell + 1, 3)) < 1e-11);
  }
}

}  // namespace

int main() {
  check_splines();
  check_matrices();
  check_exact_filter();
  check_compiled_filter();
  return all_hold ? 0 : 1;
}
