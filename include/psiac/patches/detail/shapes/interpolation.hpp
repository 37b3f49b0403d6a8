// The control points of the map that takes a reference cell's nodes to given ones.
#pragma once

#include <Eigen/Core>
#include <Eigen/Householder>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>
#include <vector>

#include "psiac/patches/detail/shapes/cell_map.hpp"

namespace psiac::detail::shapes {

/// It keeps QR factors, since an explicit inverse would lose digits at high orders. Eigen only sees
/// views of them, because its own dynamic matrices change their allocator with the compiler's
/// flags.
template <std::floating_point Real>
class interpolation {
  using matrix = Eigen::Map<Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>>;

 public:
  interpolation() = default;

  interpolation(const bernstein_basis<Real>& basis, std::span<const position<Real>> nodes)
      : size_(basis.size()), factors_(size_ * size_), taus_(size_) {
    matrix a(factors_.data(), size_, size_);
    for (index i = 0; i < size_; ++i) {
      for (index j = 0; j < size_; ++j) a(i, j) = basis(j, nodes[i]).value;
    }
    std::vector<Real> spare(size_);
    for (index k = 0; k < size_; ++k) {
      Real diagonal = 0;
      a.col(k).tail(size_ - k).makeHouseholderInPlace(taus_[k], diagonal);
      if (!(std::abs(diagonal) > 16 * std::numeric_limits<Real>::epsilon())) {
        fail("the reference nodes do not determine a cell: they repeat, or too many lie in line");
      }
      a.bottomRightCorner(size_ - k, size_ - k - 1)
          .applyHouseholderOnTheLeft(a.col(k).tail(size_ - k - 1), taus_[k], spare.data());
      a(k, k) = diagonal;
    }
  }

  /// Turns nodes into control points.
  void solve(std::span<position<Real>> points) const {
    for (index k = 0; k < size_; ++k) {
      const Real* const reflector = &factors_[k * size_];
      position<Real> along = points[k];
      for (index i = k + 1; i < size_; ++i) along = plus_scaled(along, reflector[i], points[i]);
      points[k] = plus_scaled(points[k], -taus_[k], along);
      for (index i = k + 1; i < size_; ++i) {
        points[i] = plus_scaled(points[i], -taus_[k] * reflector[i], along);
      }
    }
    for (index k = size_ - 1; k >= 0; --k) {
      const Real* const column = &factors_[k * size_];
      points[k] = scaled(1 / column[k], points[k]);
      for (index i = 0; i < k; ++i) points[i] = plus_scaled(points[i], -column[i], points[k]);
    }
  }

 private:
  index size_ = 0;
  std::vector<Real> factors_, taus_;
};

}  // namespace psiac::detail::shapes
