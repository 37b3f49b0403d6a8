// Quadrature rules on the reference cells.
//
// Each is a product of Gauss–Jacobi rules on a cube that is collapsed onto the shape. Their weight
// functions absorb the collapse, so ⌊degree/2⌋ + 1 points an axis are enough for every shape.
#pragma once

#include <array>
#include <boost/math/special_functions/jacobi.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/detail/shapes/reference_cell.hpp"

namespace psiac {

/// ∫ f ≈ Σ weights[q] · f(points[q]), over a reference cell.
template <std::floating_point Real, std::size_t D>
struct quadrature_rule {
  std::vector<std::array<Real, D>> points;
  std::vector<Real> weights;
};

namespace detail::shapes {

inline constexpr int max_rule_degree = 200;

/// Gauss's rule for ∫ f(x)·(1 − x)^taper over [0, 1], ascending.
inline quadrature_rule<long double, 1> gauss_jacobi(int count, int taper) {
  using real = long double;
  const real alpha = taper;
  const auto slope = [&](real t) { return boost::math::jacobi_prime(count, alpha, real{}, t); };
  quadrature_rule<real, 1> rule;
  for (int i = count; i > 0; --i) {
    // From the roots' asymptotic places, by Newton's method.
    real t = std::cos(std::numbers::pi * (i + taper / 2.0 - 0.25) / (count + (taper + 1) / 2.0));
    for (int step = 0; step < newton_steps<real>(); ++step) {
      t -= boost::math::jacobi(count, alpha, real{}, t) / slope(t);
    }
    rule.points.push_back({(1 + t) / 2});
    rule.weights.push_back(1 / ((1 - t) * (1 + t) * slope(t) * slope(t)));
  }
  return rule;
}

}  // namespace detail::shapes

/// A rule that is exact for polynomials of this degree on the reference cell, and on quadrilaterals
/// and hexahedra for this degree along each axis. Its points lie inside, with the first axis
/// running fastest. Its weights are positive, and sum to the reference cell's volume.
template <std::floating_point Real, std::size_t D>
requires(D >= 1 && D <= 3) quadrature_rule<Real, D> quadrature(cell_shape shape, int degree) {
  namespace shapes = detail::shapes;
  const shapes::reference_cell& cell = shapes::checked_reference(shape, D);
  const int count =
      detail::checked("the rule's degree", degree, 0, shapes::max_rule_degree) / 2 + 1;

  quadrature_rule<long double, shapes::max_axes> product{{{}}, {1}};
  for (int a = D - 1; a >= 0; --a) {
    const auto line = shapes::gauss_jacobi(count, cell.taper(a));
    const auto slower = std::exchange(product, {});
    for (std::size_t q = 0; q < slower.points.size(); ++q) {
      for (int i = 0; i < count; ++i) {
        auto& xi = product.points.emplace_back(slower.points[q]);
        xi[a] = line.points[i][0] * shapes::remainder(1.0L, xi, cell.narrowed_by[a]);
        product.weights.push_back(slower.weights[q] * line.weights[i]);
      }
    }
  }
  quadrature_rule<Real, D> rule{{}, detail::convert_all<Real>(product.weights)};
  for (const auto& xi : product.points) {
    std::array<Real, D>& point = rule.points.emplace_back();
    for (std::size_t a = 0; a < D; ++a) point[a] = static_cast<Real>(xi[a]);
  }
  return rule;
}

}  // namespace psiac
