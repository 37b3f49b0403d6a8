// Problems on the unit square, each with an exact solution and a DG solver.
#pragma once

#include <Eigen/Core>
#include <complex>

#include "space.hpp"

namespace patch_study {

struct problem {
  const char* name;
  std::complex<double> (*solution)(const Eigen::Vector2cd&);
  /// DG's coefficients, given the exact solution for its boundary or initial values.
  MatrixXd (*solve)(const triangle_space&, const field&);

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

extern const problem advection;  ///< a steady sine wave, with the upwind flux
extern const problem front;      ///< the same, plus a step that is thinner than the cells
extern const problem poisson;    ///< a product of sines, by symmetric interior penalties
extern const problem cavity;     ///< one period of Maxwell's mode of that shape, upwind with RK4

}  // namespace patch_study
