#include "dg_space.hpp"

namespace reference {

cell_basis monomial(int degree) {
  cell_basis basis;
  for (int n = 0; n <= degree; ++n) basis.push_back(power(n));
  return basis;
}

// Rodrigues' formula: the n-th derivative of (x^2 - x)^n / n!.
cell_basis legendre(int degree) {
  cell_basis basis;
  polynomial bubble{{1}};
  for (int n = 0; n <= degree; ++n) {
    basis.push_back(bubble.derivative(n));
    bubble = fraction(1, n + 1) * bubble * polynomial{{0, -1, 1}};
  }
  return basis;
}

// The terms of ((1 - x) + x)^degree.
cell_basis bernstein(int degree) {
  cell_basis basis{power(0)};
  for (int n = 1; n <= degree; ++n) {
    basis.emplace_back();
    for (int i = n; i >= 0; --i) {
      basis[i] = polynomial{{1, -1}} * basis[i];
      if (i > 0) basis[i] = basis[i] + power(1) * basis[i - 1];
    }
  }
  return basis;
}

cell_basis lagrange(const rationals& nodes) {
  cell_basis basis;
  for (const rational& node : nodes) {
    polynomial product{{1}};
    for (const rational& other : nodes) {
      if (other != node) product = 1 / (node - other) * polynomial{{-other, 1}} * product;
    }
    basis.push_back(product);
  }
  return basis;
}

rationals even_breaks(const rational& from, const rational& to, std::size_t cells) {
  rationals breaks;
  for (std::size_t i = 0; i <= cells; ++i) breaks.push_back(from + (to - from) * i / cells);
  return breaks;
}

rational dg_space::position(std::size_t cell, const rational& xi) const {
  return breaks[cell] + xi * (breaks[cell + 1] - breaks[cell]);
}

polynomial dg_space::piece(const rationals& u, std::size_t cell) const {
  polynomial sum;
  for (std::size_t i = 0; i < basis.size(); ++i) sum = sum + u[cell * basis.size() + i] * basis[i];
  const rational width = breaks[cell + 1] - breaks[cell];
  return sum.composed(-breaks[cell] / width, 1 / width);
}

rationals dg_space::project(const std::vector<polynomial>& pieces) const {
  const auto moments = [this](const polynomial& p) {
    rationals result;
    for (const polynomial& test : basis) result.push_back((p * test).integral(0, 1));
    return result;
  };
  std::vector<rationals> mass;
  for (const polynomial& trial : basis) mass.push_back(moments(trial));

  rationals u;
  for (std::size_t cell = 0; cell < cells(); ++cell) {
    const polynomial local = pieces[cell].composed(breaks[cell], breaks[cell + 1] - breaks[cell]);
    const rationals coefficients = solve(mass, moments(local));
    u.insert(u.end(), coefficients.begin(), coefficients.end());
  }
  return u;
}

rationals dg_space::project(const polynomial& p) const {
  return project(std::vector<polynomial>(cells(), p));
}

}  // namespace reference
