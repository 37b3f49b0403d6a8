// The map from a reference cell to a straight or curved one, x(ξ) = Σ_i control_i · B_i(ξ).
//
// With n_a the order less the indices that narrow axis a, and s_a the room that those axes leave,
//
//     B_i = Π_a binom(n_a, i_a) · (ξ_a / s_a)^i_a · (1 − ξ_a / s_a)^(n_a − i_a).
//
// These are Bernstein's polynomials, and on the pyramid the usual rational functions. They are
// positive and sum to 1, so a cell lies in the convex hull of its control points.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "psiac/patches/detail/shapes/reference_cell.hpp"

namespace psiac::detail::shapes {

/// A function's value and gradient at a point.
template <std::floating_point Real>
struct jet {
  Real value;
  position<Real> slope{};

  /// Multiplies by a power of the linear function whose slope is `sign` along each of `axes`.
  void multiply(Real base, int sign, axis_set axes, int exponent) {
    if (exponent == 0) return;
    Real lower = 1;  // base^(exponent − 1)
    for (int n = 1; n < exponent; ++n) lower *= base;
    for (int n = exponent; n < 1; ++n) lower /= base;
    for (int a = 0; a < max_axes; ++a) {
      slope[a] = lower * (slope[a] * base + (has_axis(axes, a) ? sign * exponent * value : 0));
    }
    value *= lower * base;
  }
};

/// A map's value and derivatives at a point. Axes beyond the dimension map to themselves.
template <std::floating_point Real>
struct mapped_point {
  position<Real> x{};
  std::array<position<Real>, max_axes> tangents{};

  explicit mapped_point(int dimension) {
    for (int a = dimension; a < max_axes; ++a) tangents[a][a] = 1;
  }

  void add(const jet<Real>& function, const position<Real>& control) {
    for (int a = 0; a < max_axes; ++a) {
      x[a] += function.value * control[a];
      for (int b = 0; b < max_axes; ++b) tangents[b][a] += function.slope[b] * control[a];
    }
  }

  /// The Jacobian times the gradient of ξ_axis.
  [[nodiscard]] position<Real> normal(int axis) const {
    return cross(tangents[(axis + 1) % max_axes], tangents[(axis + 2) % max_axes]);
  }

  [[nodiscard]] Real jacobian() const { return dot(tangents[0], normal(0)); }
};

template <std::floating_point Real>
class bernstein_basis {
 public:
  /// The functions are in the order of `cell.lattice(order)`.
  bernstein_basis(const reference_cell& cell, int order) : divides_(cell.narrowed_by[0] == 0b100) {
    for (const lattice_point& i : cell.lattice(order)) {
      product& function = functions_.emplace_back(product{1, i, {}});
      for (int a = 0; a < cell.dimension; ++a) {
        const int n = remainder(order, i, cell.narrowed_by[a]);
        for (int k = 1; k <= i[a]; ++k) function.factor = function.factor * (n + 1 - k) / k;
        function.remainder_powers[cell.far_face(a)] += n - i[a];
        function.remainder_powers[cell.narrowed_by[a]] -= n;
      }
    }
  }

  [[nodiscard]] index size() const { return std::ssize(functions_); }

  [[nodiscard]] jet<Real> operator()(index i, position<Real> xi) const {
    if (divides_ && xi[2] == 1) xi[2] -= std::numeric_limits<Real>::epsilon();
    const product& function = functions_[i];
    jet<Real> result{function.factor};
    for (int a = 0; a < max_axes; ++a) result.multiply(xi[a], 1, 1U << a, function.powers[a]);
    for (axis_set axes = 1; axes < function.remainder_powers.size(); ++axes) {
      const int power = function.remainder_powers[axes];
      if (power != 0) result.multiply(remainder(Real(1), xi, axes), -1, axes, power);
    }
    return result;
  }

  /// As [point][function].
  [[nodiscard]] std::vector<jet<Real>> table(std::span<const position<Real>> points) const {
    std::vector<jet<Real>> all;
    for (const position<Real>& xi : points) {
      for (index i = 0; i < size(); ++i) all.push_back((*this)(i, xi));
    }
    return all;
  }

 private:
  /// A factor, times powers of each ξ_a and of 1 − Σ ξ_a for each set of axes.
  struct product {
    Real factor;
    lattice_point powers;
    std::array<int, 1U << max_axes> remainder_powers;
  };

  bool divides_;  ///< by 1 − ξ_2, as the pyramid's functions do
  std::vector<product> functions_;
};

}  // namespace psiac::detail::shapes
