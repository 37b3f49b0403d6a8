// The study's problems on the unit square, each with a DG solver and an exact solution.
#pragma once

#include <Eigen/Core>
#include <complex>
#include <vector>

#include "space.hpp"

namespace bench {

struct problem {
  const char* name;
  std::complex<double> (*solution)(const Eigen::Vector2cd&);
  /// DG's coefficients, given the exact solution for its boundary or initial values.
  Eigen::VectorXd (*solve)(const cell_quadrature&, const edge_quadrature&, int degree,
                           const field&);

  [[nodiscard]] field exact() const {
    return [f = solution](const point& x) { return f(x).real(); };
  }

  /// By a step in the imaginary direction, which cancels no digits.
  [[nodiscard]] field exact_slope(int axis) const {
    return [f = solution, axis](const point& x) {
      constexpr double step = 1e-20;
      Eigen::Vector2cd z = x;
      z[axis].imag(step);
      return f(z).imag() / step;
    };
  }
};

std::vector<problem> problems();

}  // namespace bench
