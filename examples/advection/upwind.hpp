// The DG form of -(speed u)_x + source with the upwind flux, frozen at one time.
//
// On a cell of width h, with P_m(0) = (-1)^m and P_m(1) = 1,
//   u_m' = (2m + 1) / h · (∫ speed u P_m' dξ - flux_right + (-1)^m flux_left) + source_m.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <span>
#include <utility>
#include <vector>

#include "advection/problem.hpp"
#include "advection/space.hpp"

namespace advection {

// The solution just outside the domain. Only an end where the flow enters reads its value.
template <psiac::real_scalar Real>
struct outside_values {
  Real left = 0;
  Real right = 0;
};

template <psiac::real_scalar Real>
class upwind {
 public:
  upwind(problem<Real> equation, space<Real> polynomials)
      : problem_(std::move(equation)),
        space_(std::move(polynomials)),
        values_(space_.tabulate(space_.nodes())),
        slopes_(space_.tabulate(space_.nodes(), 1)) {
    for (std::size_t i = 0; i < space_.size(); ++i) {
      scale_.push_back(space_.inverse_mass(i % space_.modes()) /
                       space_.mesh().width(i / space_.modes()));
    }
    assemble();
  }

  void set_time(const Real& time) {
    if (!problem_.time_dependent || time == time_) return;
    time_ = time;
    assemble();
  }

  // The shortest time in which the flow crosses a cell.
  [[nodiscard]] Real crossing_time() const {
    using std::abs;
    Real rate = 0;
    for (std::size_t cell = 0; cell < space_.mesh().cells(); ++cell) {
      const Real speed = std::max<Real>(abs(face_speed_[cell]), abs(face_speed_[cell + 1]));
      rate = std::max<Real>(rate, speed / space_.mesh().width(cell));
    }
    return 1 / rate;
  }

  // du/dt.
  void apply(std::span<const Real> u, std::span<Real> rate,
             outside_values<Real> outside = {}) const {
    const std::size_t cells = space_.mesh().cells();
    const std::size_t modes = space_.modes();
    const auto trace = [&](std::size_t cell, bool at_left) {
      Real sum = 0;
      for (std::size_t m = 0; m < modes; ++m) {
        sum += at_left && m % 2 == 1 ? -u[cell * modes + m] : u[cell * modes + m];
      }
      return sum;
    };
    if (problem_.ends == boundary::periodic) outside = {trace(cells - 1, false), trace(0, true)};
    const auto flux = [&](std::size_t face) -> Real {
      const Real& speed = face_speed_[face];
      if (speed > 0) return speed * (face == 0 ? outside.left : trace(face - 1, false));
      return speed * (face == cells ? outside.right : trace(face, true));
    };

    Real left_flux = flux(0);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const Real right_flux = flux(cell + 1);
      for (std::size_t m = 0; m < modes; ++m) {
        const std::size_t row = cell * modes + m;
        Real sum = (m % 2 == 0 ? left_flux : -left_flux) - right_flux;
        for (std::size_t n = 0; n < modes; ++n) {
          sum += volume_[row * modes + n] * u[cell * modes + n];
        }
        rate[row] = scale_[row] * sum + source_[row];
      }
      left_flux = right_flux;
    }
  }

 private:
  void assemble() {
    const auto now = [&](const auto& field) {
      return [&](const Real& x) { return field(x, time_); };
    };
    source_ = space_.projection_of(now(problem_.source));

    const auto& mesh = space_.mesh();
    face_speed_.resize(mesh.cells() + 1);
    for (std::size_t face = 0; face <= mesh.cells(); ++face) {
      face_speed_[face] = problem_.speed(mesh.break_point(face), time_);
    }

    const std::vector<Real> speed = space_.sample(now(problem_.speed), space_.nodes());
    const std::size_t modes = space_.modes();
    const std::size_t nodes = space_.nodes().size();
    volume_.assign(space_.size() * modes, Real(0));
    for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
      for (std::size_t node = 0; node < nodes; ++node) {
        const Real weighted = space_.weights()[node] * speed[cell * nodes + node];
        for (std::size_t m = 1; m < modes; ++m) {
          const Real test = weighted * slopes_[node][m];
          for (std::size_t n = 0; n < modes; ++n) {
            volume_[(cell * modes + m) * modes + n] += test * values_[node][n];
          }
        }
      }
    }
  }

  problem<Real> problem_;
  space<Real> space_;
  std::vector<std::vector<Real>> values_;
  std::vector<std::vector<Real>> slopes_;
  std::vector<Real> scale_;  // (2m + 1) / h
  Real time_ = 0;
  std::vector<Real> face_speed_;
  std::vector<Real> volume_;  // ∫ speed P_m' P_n, as [cell][m][n]
  std::vector<Real> source_;
};

}  // namespace advection
