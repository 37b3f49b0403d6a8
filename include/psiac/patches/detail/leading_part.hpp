// The mean of constant data in a cell, or the gradient of linear data.
//
// At these degrees a step or kink along the faces looks to a fit like a smooth bend. It shows only
// in that the cells on each side continue one another.
#pragma once

#include <array>
#include <cmath>
#include <concepts>

#include "psiac/patches/detail/cell_rule.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class leading_part {
 public:
  static constexpr int max_degree = 1;

  /// An upper triangular map from a leading part to its coefficients in a cell's basis.
  class scale {
   public:
    scale(const cell_rule<Real>& rule, int degree) : size_(degree == 0 ? 1 : rule.dimension) {
      map_[0][0] = 1;
      for (int a = 0; degree > 0 && a < size_; ++a) {
        const Real origin = *reals<Real>(&rule.points(a, 0));
        for (int k = 0; k <= a; ++k) {
          packet<Real> sum{};
          for (index p = 0; p < rule.weighted; ++p) {
            sum += rule.weights[p] * rule.basis(1 + k, p) * (rule.points(a, p) - origin);
          }
          map_[k][a] = lane_sum<Real>(sum);
        }
      }
    }

    /// The largest of the difference's coefficients.
    [[nodiscard]] Real distance(const leading_part& from, const leading_part& to) const {
      Real largest = 0;
      for (int k = 0; k < size_; ++k) {
        Real sum = 0;
        for (int a = k; a < size_; ++a) sum += map_[k][a] * (to.values_[a] - from.values_[a]);
        largest = std::fmax(largest, std::abs(sum));
      }
      return largest;
    }

   private:
    friend leading_part;

    int size_;
    std::array<std::array<Real, max_axes>, max_axes> map_{};
  };

  leading_part() = default;

  leading_part(const cell_rule<Real>& rule, int degree, const packet<Real>* data) {
    const scale cell(rule, degree);
    for (int k = cell.size_ - 1; k >= 0; --k) {
      Real rest = rule.inner(&rule.basis(degree + k, 0), data);
      for (int a = k + 1; a < cell.size_; ++a) rest -= cell.map_[k][a] * values_[a];
      values_[k] = rest / cell.map_[k][k];
    }
  }

 private:
  std::array<Real, max_axes> values_{};
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
