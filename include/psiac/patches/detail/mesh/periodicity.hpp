// The way from one point to another, on a mesh that may repeat.
#pragma once

#include <Eigen/LU>
#include <concepts>
#include <span>

#include "psiac/patches/detail/mesh/extent.hpp"

namespace psiac::detail::patches {

template <std::floating_point Real>
class periodicity {
 public:
  explicit periodicity(std::span<const position<Real>> periods) : count_(std::ssize(periods)) {
    for (index k = 0; k < count_; ++k) periods_.col(k) = vector3<Real>(periods[k].data());
    matrix3<Real> products = periods_.transpose() * periods_;
    for (index k = count_; k < max_axes; ++k) products(k, k) = 1;
    turns_ = products.inverse() * periods_.transpose();
  }

  /// To the nearest image of `to`.
  [[nodiscard, gnu::always_inline]] vector3<Real> way(const vector3<Real>& from,
                                                      const vector3<Real>& to) const {
    const Real *a = from.data(), *b = to.data();
    const vector3<Real> straight{b[0] - a[0], b[1] - a[1], b[2] - a[2]};
    return count_ == 0 ? straight : shortest(straight);
  }

 private:
  [[nodiscard, gnu::noinline]] vector3<Real> shortest(const vector3<Real>& way) const {
    return way - times<Real>(periods_, times(turns_, way).array().round());
  }

  index count_;
  matrix3<Real> periods_ = matrix3<Real>::Zero();
  matrix3<Real> turns_;  ///< counts the periods in a vector
};

}  // namespace psiac::detail::patches
