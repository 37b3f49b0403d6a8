// DG's error in a cell, told without any fit: the estimate where none is taken.
//
// A front inside a cell shows at both of its faces. One on a face, or in the next cell, shows at
// only one, and is no error of this cell. So along each axis the cleaner face counts. Top modes
// that continue neither neighbour's resolve nothing, and count as error too.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/dg_error.hpp"

namespace psiac::detail {

/// Its results are root mean squares. `adaptive-study estimates` sets them beside the true error.
template <floating_scalar Real, std::size_t D, std::derived_from<pieced_mesh<Real>> Axis>
class rough_error {
  /// Of what a face shows. The error of upwind DG has 0.3, and that at a step more than 1.
  static constexpr double error_per_jump = 0.5;

 public:
  /// From the Legendre coefficients of a box of cells. `memory` is for its `face_errors`.
  rough_error(const std::vector<Axis>& axes, const cell_array<Real>& legendre, Real* memory)
      : axes_(axes), legendre_(legendre), faces_(legendre.cells, memory) {
    faces_.add(axes, legendre.data, axes[0].modes());
  }

  Real operator()(const cell_number& cell) const {
    using std::hypot;
    Real error(0);
    for (int a = 0; a < int{D}; ++a) error = hypot(error, along(a, cell));
    return error;
  }

 private:
  [[nodiscard]] Real along(int a, const cell_number& cell) const {
    const Real* const own = legendre_[cell];
    Real top = top_norm(a, [&](index i) { return own[i]; });
    Real jump(-1), unmatched = top;
    for (const index side : {-1, 1}) {
      const index place = place_in(legendre_.cells, cell) + (side > 0 ? faces_.stride(a) : 0);
      const Real& shown = *faces_.left_face(a, place);
      if (shown < Real(0)) continue;
      jump = jump < Real(0) ? shown : (std::min)(jump, shown);
      // Top coefficients grow like h^d.
      const Real scale =
          power(convert<Real>(axes_[a].width(cell[a]) / axes_[a].width(cell[a] + side)),
                axes_[a].modes() - 1);
      const Real* const other = own + side * legendre_.stride(a);
      unmatched = (std::min)(unmatched,
                             top_norm(a, [&](index i) { return Real(own[i] - scale * other[i]); }));
    }
    if (jump < Real(0)) return top;  // No face is open, or the cell holds a NaN.
    // Squaring the unmatched share makes it negligible on resolved data.
    const Real unresolved = top > Real(0) ? Real(unmatched / top * unmatched) : Real(0);
    return (std::max)(Real(Real(error_per_jump) * jump), unresolved);
  }

  /// Of the modes with the highest degree along an axis. A constant is no error.
  template <std::invocable<index> Coefficient>
  [[nodiscard]] Real top_norm(int a, const Coefficient& coefficient) const {
    using std::hypot, std::sqrt;
    const index modes = axes_[a].modes();
    Real norm(0);
    for (index i = 0; i < legendre_.values; ++i) {
      if (i / tensor_size(modes, a) % modes < modes - 1) continue;
      index inverse_mass = 1;
      for (index rest = i; rest > 0; rest /= modes) inverse_mass *= 2 * (rest % modes) + 1;
      norm = hypot(norm,
                   Real(coefficient(i) * Real(i > 0 ? 1 : 0) / sqrt(convert<Real>(inverse_mass))));
    }
    return norm;
  }

  const std::vector<Axis>& axes_;
  const cell_array<Real>& legendre_;
  face_errors<Real, D> faces_;
};

}  // namespace psiac::detail
