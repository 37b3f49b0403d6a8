// DG's own solution in a cell that takes no fit, with the gradient that the samples do not give.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "psiac/patches/detail/cell_tables.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// The projection onto degree d + 1. That is u_h itself on straight simplices, and differs from it
/// by a higher order than DG's error on other cells.
template <std::floating_point Real>
class own_polynomial {
 public:
  /// The packets of scratch memory that one needs.
  static index scratch(const cell_tables<Real>& tables) {
    return std::ssize(tables.terms()) * (1 + max_axes) * tables.most_packets();
  }

  own_polynomial(const cell_tables<Real>& tables, index cell, int slopes, arena<Real> room)
      : rule_(tables.rule(cell)),
        terms_(std::ssize(tables.terms())),
        basis_(room.take(terms_, (1 + slopes) * rule_.packets)) {
    // The tables have checked the rule, so nothing need count as noise.
    orthonormalise<Real>(rule_, tables.terms(), 0, rule_.packets, slopes, basis_);
  }

  /// Writes the values to `out`, and then the derivatives, in rows of the cell's packets.
  void project(const packet<Real>* data, packet<Real>* out) const {
    std::fill_n(out, basis_.first, packet<Real>{});
    std::transform(data, data + rule_.weighted, out, [](const packet<Real>& u) { return -u; });
    rule_.remove({basis_.data, basis_.first, 1}, terms_, out, basis_.first);
    for (index p = 0; p < rule_.weighted; ++p) out[p] += data[p];
  }

  /// How far a value of u_h may lie from the projection, which is `values`.
  [[nodiscard]] Real tolerance(const packet<Real>* data, const packet<Real>* values,
                               Real epsilon) const {
    constexpr Real peak_to_mean = 100;
    return peak_to_mean * (rule_.norm([&](index p) { return data[p] - values[p]; }) +
                           epsilon * rule_.norm([&](index p) { return data[p]; }));
  }

  /// The root mean square of the terms from `first` on.
  [[nodiscard]] Real tail(const packet<Real>* data, index first) const {
    Real sum = 0;
    for (index k = first; k < terms_; ++k) sum = std::hypot(sum, rule_.inner(&basis_(k, 0), data));
    return sum;
  }

 private:
  cell_rule<Real> rule_;
  index terms_;
  rows<Real> basis_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
