// The quadrilateral or hexahedron, straight or curved, whose product Gauss rule a cell's samples
// are.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <vector>

#include "psiac/patches/detail/shapes/interpolation.hpp"
#include "psiac/patches/quadrature.hpp"

namespace psiac::detail::shapes {

template <std::floating_point Real>
class gauss_box {
 public:
  /// For `count` points an axis and a map of a lower order, which goes through some of them.
  gauss_box(const reference_cell& cell, const bernstein_basis<Real>& basis, int order, int count)
      : dimension_(cell.dimension) {
    const auto line = gauss_jacobi(count, 0);
    std::vector<position<Real>> points, nodes;
    for (const lattice_point& i : cell.lattice(count - 1)) {
      position<Real>& xi = points.emplace_back();
      Real& weight = weights_.emplace_back(1);
      for (int a = 0; a < dimension_; ++a) {
        xi[a] = static_cast<Real>(line.points[i[a]][0]);
        weight *= static_cast<Real>(line.weights[i[a]]);
      }
    }
    for (const lattice_point& i : cell.lattice(order)) {
      index sample = 0;
      for (int a = dimension_ - 1; a >= 0; --a)
        sample = sample * count + i[a] * (count - 1) / order;
      chosen_.push_back(sample);
      nodes.push_back(points[sample]);
    }
    interpolation_ = interpolation<Real>(basis, nodes);
    table_ = basis.table(points);
  }

  struct fit {
    std::vector<position<Real>> controls;
    Real misfit;  ///< the largest relative error of a sample's position or weight
  };

  /// It gives up once the misfit is above `worst`.
  [[nodiscard]] fit operator()(std::span<const position<Real>> points, std::span<const Real> shares,
                               Real volume, Real worst) const {
    fit result{{}, 0};
    for (const index q : chosen_) result.controls.push_back(difference(points[q], points[0]));
    interpolation_.solve(result.controls);
    const jet<Real>* function = table_.data();
    for (index q = 0; q < std::ssize(weights_) && result.misfit <= worst; ++q) {
      mapped_point<Real> at(dimension_);
      for (const position<Real>& control : result.controls) at.add(*function++, control);
      const position<Real> miss = difference(difference(points[q], points[0]), at.x);
      Real error = std::abs(shares[q] / weights_[q] - std::abs(at.jacobian()) / volume);
      for (int a = 0; a < dimension_; ++a) error += std::abs(dot(at.normal(a), miss)) / volume;
      result.misfit = (std::max)(error, result.misfit);
    }
    for (position<Real>& control : result.controls)
      control = plus_scaled(control, Real(1), points[0]);
    return result;
  }

 private:
  int dimension_;
  std::vector<Real> weights_;
  std::vector<index> chosen_;  ///< the samples that the map goes through
  interpolation<Real> interpolation_;
  std::vector<jet<Real>> table_;
};

}  // namespace psiac::detail::shapes
