// Every reference cell as a collapsed cube: 0 ≤ ξ_a ≤ 1 − Σ ξ_b, where b runs over the later axes
// that narrow axis a. One formula then gives the rules and the polynomials of all shapes.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/detail/mesh/position.hpp"

namespace psiac::detail::shapes {

using patches::cross;
using patches::difference;
using patches::dot;
using patches::length;
using patches::max_axes;
using patches::plus_scaled;
using patches::position;
using patches::scaled;
using psiac::cell_shape;  // not the grids' `detail::cell_shape`

using lattice_point = std::array<int, max_axes>;

/// Bit a stands for axis a.
using axis_set = unsigned;

constexpr bool has_axis(axis_set axes, int axis) { return (axes >> axis & 1U) != 0; }

/// whole − Σ ξ_a over some axes.
template <number T>
constexpr T remainder(T whole, const std::array<T, max_axes>& xi, axis_set axes) {
  for (int a = 0; a < max_axes; ++a) {
    if (has_axis(axes, a)) whole -= xi[a];
  }
  return whole;
}

struct reference_cell {
  const char* name;
  int dimension;
  std::array<axis_set, max_axes> narrowed_by;

  /// The axes whose sum is 1 on the far face of this one.
  [[nodiscard]] constexpr axis_set far_face(int axis) const {
    return narrowed_by[axis] | 1U << axis;
  }

  /// The cross-section shrinks like (1 − ξ)^taper along an axis.
  [[nodiscard]] constexpr int taper(int axis) const {
    return static_cast<int>(
        std::ranges::count_if(narrowed_by, [axis](axis_set axes) { return has_axis(axes, axis); }));
  }

  [[nodiscard]] constexpr double volume() const { return 1.0 / ((taper(1) + 1) * (taper(2) + 1)); }

  /// A point of the cell near ξ, which is ξ itself if that lies inside.
  template <std::floating_point Real>
  [[nodiscard]] position<Real> clamped(position<Real> xi) const {
    for (int a = dimension - 1; a >= 0; --a) {
      xi[a] = (std::max)(Real(0), (std::min)(xi[a], remainder(Real(1), xi, narrowed_by[a])));
    }
    return xi;
  }

  /// The integer points of the cell enlarged `order` times, with the first axis running fastest.
  [[nodiscard]] std::vector<lattice_point> lattice(int order) const {
    std::vector<lattice_point> points{{}};
    for (int a = dimension - 1; a >= 0; --a) {
      std::vector<lattice_point> longer;
      for (lattice_point i : points) {
        for (; remainder(order, i, far_face(a)) >= 0; ++i[a]) longer.push_back(i);
      }
      points = longer;
    }
    return points;
  }
};

/// In the order of `cell_shape`.
inline constexpr std::array<reference_cell, 7> reference_cells{{
    {"interval", 1, {}},
    {"triangle", 2, {0b010}},
    {"quadrilateral", 2, {}},
    {"tetrahedron", 3, {0b110, 0b100}},
    {"hexahedron", 3, {}},
    {"prism", 3, {0b010}},
    {"pyramid", 3, {0b100, 0b100}},
}};

inline const reference_cell& reference_of(cell_shape shape) {
  constexpr int last = reference_cells.size() - 1;
  return reference_cells[checked("the shape's number", static_cast<int>(shape), 0, last)];
}

inline const reference_cell& checked_reference(cell_shape shape, int dimension) {
  const reference_cell& cell = reference_of(shape);
  if (cell.dimension != dimension) {
    fail("the ", cell.name, " has ", cell.dimension, " axes, but the points have ", dimension);
  }
  return cell;
}

}  // namespace psiac::detail::shapes
