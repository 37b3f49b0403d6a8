// The factors of a least-squares problem A = QR, for as many leading columns as are independent.
#pragma once

#include <Eigen/Core>
#include <Eigen/Householder>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <vector>

#include "psiac/patches/detail/packet_rows.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Eigen only sees views of memory that is kept here, since its own dynamic matrices change their
/// allocator with the compiler's flags, under the same symbols.
template <std::floating_point Real>
class least_squares {
  using matrix = Eigen::Map<Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>>;

 public:
  /// `columns` has a row of `length` packets for each column of A. Returns the number of
  /// independent ones, which is at most `count`.
  index factor(const packet<Real>* columns, index count, index length) {
    std::copy_n(columns, count * length, work_.zero(count * length));
    spare_.resize(count);
    inverse_.assign(count * count, 0);
    stride_ = count;
    matrix a(reals<Real>(work_.data()), length * lanes<Real>, count);
    matrix inverse(inverse_.data(), count, count);
    const Real worst_condition = 1 / std::sqrt(std::numeric_limits<Real>::epsilon());
    for (index k = 0; k < count; ++k) {
      const index below = a.rows() - k;
      Real tau = 0, diagonal = 0;
      a.col(k).tail(below).makeHouseholderInPlace(tau, diagonal);
      a.bottomRightCorner(below, count - k - 1)
          .applyHouseholderOnTheLeft(a.col(k).tail(below - 1), tau, spare_.data());
      a(k, k) = diagonal;
      if (!(std::abs(diagonal) * worst_condition > std::abs(a(0, 0)))) return k;

      inverse(k, k) = 1 / diagonal;
      for (index j = 0; j < k; ++j) {
        inverse.col(k).head(j + 1) -= a(j, k) / diagonal * inverse.col(j).head(j + 1);
      }
      if (!(inverse.col(k).norm() * std::abs(a(0, 0)) < worst_condition)) return k;
    }
    return count;
  }

  /// R⁻¹, as (row, column).
  [[nodiscard]] strided<const Real> inverse() const { return {inverse_.data(), 1, stride_}; }

  /// Multiplies Width packets of the first `count` columns by R⁻¹, which takes A to Q.
  template <int Width>
  void orthonormalise(const packet<Real>* columns, index stride, index count,
                      rows<Real> out) const {
    constexpr index step = 3;
    const strided<const Real> by_columns{inverse_.data(), stride_, 1};
    for (index k = 0; k < count; k += step) {
      const index last = (std::min)(k + step, count);
      combine<Width, Real>(by_columns.from(k, 0), last - k, last, columns, stride, out.from(k, 0));
    }
  }

 private:
  packet_array<Real> work_;
  std::vector<Real> spare_, inverse_;
  index stride_ = 0;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
