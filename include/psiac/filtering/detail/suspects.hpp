// The cells where `filter` moved the data further than DG's own error, or rounding, can explain.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "psiac/filtering/detail/changes.hpp"
#include "psiac/filtering/detail/dg_error.hpp"
#include "psiac/filtering/detail/weights/axis.hpp"

namespace psiac::detail {

template <floating_scalar Real, std::size_t D>
class suspect_finder {
  /// Where filtering helps, it moves values by about η or less, and a cell's average by far less.
  static constexpr double most_change = 1.5, most_change_of_average = 0.4;

 public:
  suspect_finder(const std::vector<axis<Real>>& axes, const field<Real>& data)
      : axes_(axes),
        data_(data),
        to_legendre_(legendre_coefficients<Real>(axes[0].tables().basis), D) {
    for (const axis<Real>& along : axes) {
      meshes_.emplace_back(along.mesh());
      amplifications_.push_back(zeros<Real>(along.cells()));
    }
    find_scales();
  }

  /// Ascending.
  std::vector<std::size_t> operator()(const cell_changes<Real, D>& changes,
                                      const plan_engine<Real>& engine) {
    std::vector<std::size_t> suspects;
    std::vector<Real> memory;
    tensor_map<Real> average(changes.weights(), D);
    changes.for_each(engine, arrays_of(data_), [&](const cell_array<Real>& change, index) {
      const face_errors<Real, D> faces =
          faces_on(grown(meshes_, change.cells, dg_error_reach), memory);
      for_each_cell(change.cells, [&](const cell_number& cell) {
        const Real error =
            faces.around(place_in(faces.cells(), cell), [](const Real* face) { return *face; });
        const auto is_explained = [&](const Real& rounding) {
          for (index part = 0; part < data_.parts; ++part) {
            const Real& moved = average(change[cell] + part, data_.parts)[0];
            if (magnitude(moved) > Real(most_change_of_average) * error + rounding) return false;
          }
          return std::all_of(change[cell], change[cell] + change.values, [&](const Real& moved) {
            return magnitude(moved) <= Real(most_change) * error + rounding;
          });
        };
        const auto place = static_cast<std::size_t>(place_in(all_cells(axes_), cell));
        const Real& scale = scales_[place];
        if (is_explained(rounding_slack(scale)) || is_explained(rounding(cell) * scale)) return;
        suspects.push_back(place);
      });
    });
    std::sort(suspects.begin(), suspects.end());
    return suspects;
  }

 private:
  /// Rounding is measured by the largest value in a cell's band of magnitudes. A band ends at a gap
  /// of half the digits, so a pulse's tails belong with its peak, and a fill value stands apart.
  void find_scales() {
    using std::sqrt;
    const index values = std::ssize(data_.values) / volume(all_cells(axes_));
    scales_ = zeros<Real>(volume(all_cells(axes_)));
    for (index i = 0; i < std::ssize(data_.values); ++i) {
      Real& largest = scales_[i / values];
      if (is_finite(data_.values[i])) largest = (std::max)(largest, magnitude(data_.values[i]));
    }
    std::vector<Real> sorted = scales_, tops;
    std::sort(sorted.begin(), sorted.end());
    const Real gap(sqrt(std::numeric_limits<Real>::epsilon()));
    for (std::size_t i = 0; i + 1 < sorted.size(); ++i) {
      if (sorted[i] > Real(0) && sorted[i] < gap * sorted[i + 1]) tops.push_back(sorted[i]);
    }
    tops.push_back(sorted.back());
    for (Real& scale : scales_) scale = *std::lower_bound(tops.begin(), tops.end(), scale);
  }

  face_errors<Real, D> faces_on(const box& cells, std::vector<Real>& memory) {
    const index modes = axes_[0].modes();
    const cell_array<const Real> u{all_cells(axes_), tensor_size(modes, D) * data_.parts,
                                   data_.values.data()};
    memory.resize(face_errors<Real, D>::memory_for(volume(cells)));
    face_errors<Real, D> faces(cells, memory.data());
    for (index part = 0; part < data_.parts; ++part) {
      std::vector<Real> legendre;
      for_each_cell(cells, [&](cell_number cell) {
        for (std::size_t a = 0; a < D; ++a) cell[a] = wrapped(cell[a], axes_[a].cells());
        const std::vector<Real>& own = to_legendre_(u[cell] + part, data_.parts);
        legendre.insert(legendre.end(), own.begin(), own.end());
      });
      faces.add(meshes_, legendre.data(), modes);
    }
    return faces;
  }

  /// 4·ε·Σ|weights|, of the scale. But rounding that takes two thirds of the digits is harm as
  /// well.
  Real rounding(const cell_number& cell) {
    using std::pow;
    Real factor(1);
    for (std::size_t a = 0; a < D; ++a) factor *= amplification(a, cell[a]);
    const Real most(pow(std::numeric_limits<Real>::epsilon(), Real(1) / Real(3)));
    return (std::min)(most, rounding_slack(factor));
  }

  /// Σ|weights| at the worse end of a cell, worked out when first needed.
  const Real& amplification(std::size_t a, index cell) {
    Real& known = amplifications_[a][cell];
    if (known > Real(0)) return known;
    for (const int xi : {0, 1}) {
      known = (std::max)(known,
                         amplification_of(axes_[a].weights({cell, wide_t<Real>(xi)}, 0).weights));
    }
    return known;
  }

  const std::vector<axis<Real>>& axes_;
  const field<Real>& data_;
  tensor_map<Real> to_legendre_;
  std::vector<pieced_mesh<Real>> meshes_;
  std::vector<std::vector<Real>> amplifications_;
  std::vector<Real> scales_;  ///< for each cell
};

}  // namespace psiac::detail
