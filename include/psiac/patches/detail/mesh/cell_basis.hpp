// The polynomials that are orthonormal under one cell's quadrature rule.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>

#include "psiac/patches/detail/mesh/level.hpp"
#include "psiac/patches/detail/mesh/terms.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// A function is a row of `length` packets of values, at the rule's samples and then at any other
/// points, followed by as many for its derivative along each of the first `slopes` axes.
template <std::floating_point Real>
class cell_basis {
 public:
  /// What is left of a unit function that the samples cannot tell from the others.
  static constexpr Real noise = 1e-6;

  /// The packets of scratch memory for so many functions.
  static index scratch(index functions, index length, int slopes) {
    return functions * length * (2 + slopes) + packets_for<Real>(functions);
  }

  /// It starts with the constant.
  cell_basis(const node_rule<Real>& rule, index capacity, index length, int slopes,
             arena<Real>& room)
      : rule_(rule),
        length_(length),
        slopes_(slopes),
        functions_(room.take(capacity, width())),
        tests_(room.take(capacity, rule.packets)),
        shares_(reals<Real>(room.take(packets_for<Real>(capacity)))) {
    std::fill_n(functions_.data, width(), packet<Real>{});
    std::fill_n(functions_.data, length, packet<Real>{} + 1);
    std::copy_n(rule.weights(), rule.packets, tests_.data);
  }

  /// Drops all but the constant.
  void restart() { size_ = 1; }

  [[nodiscard]] index size() const { return size_; }
  [[nodiscard]] index width() const { return length_ * (1 + slopes_); }
  [[nodiscard]] const packet<Real>* function(index k) const { return &functions_(k, 0); }

  /// The function times the weights.
  [[nodiscard]] const packet<Real>* test(index k) const { return &tests_(k, 0); }

  /// The mean of a·b over the cell.
  [[nodiscard]] Real inner(const packet<Real>* a, const packet<Real>* b) const {
    packet<Real> sum{};
    for (index p = 0; p < rule_.packets; ++p) sum += rule_.weights()[p] * a[p] * b[p];
    return lane_sum<Real>(sum);
  }

  /// Takes from a function what the basis explains, from its function `first` on.
  void remove_from(packet<Real>* row, index first = 0) const {
    for (index k = first; k < size_; ++k) {
      shares_[k] = inner_product<Real>(test(k), row, rule_.packets);
    }
    for (index p = 0; p < width(); ++p) {
      packet<Real> rest = row[p];
      for (index k = first; k < size_; ++k) rest -= shares_[k] * functions_(k, p);
      row[p] = rest;
    }
  }

  /// out = a·b, by the product rule. It may be `a` itself.
  void multiply(const packet<Real>* a, const packet<Real>* b, packet<Real>* out) const {
    for (index slope = length_; slope < width(); slope += length_) {
      for (index p = 0; p < length_; ++p)
        out[slope + p] = a[slope + p] * b[p] + a[p] * b[slope + p];
    }
    for (index p = 0; p < length_; ++p) out[p] = a[p] * b[p];
  }

  /// Where the next function is to be written, before `accept`.
  [[nodiscard]] packet<Real>* next() { return &functions_(size_, 0); }

  /// Makes the next function orthonormal to the others, and keeps it if the `least` is left.
  bool accept(Real least = noise) {
    constexpr Real cancellation = 100;  // From there on, one pass leaves too much behind.
    packet<Real>* const row = next();
    const Real before = std::abs(inner(row, row));
    remove_from(row);
    Real square = inner(row, row);
    if (cancellation * square < before) {
      remove_from(row);
      square = inner(row, row);
    }
    if (!(square > least * least)) return false;
    const Real scale = 1 / std::sqrt(square);
    for (index p = 0; p < width(); ++p) row[p] *= scale;
    for (index p = 0; p < rule_.packets; ++p) tests_(size_, p) = rule_.weights()[p] * row[p];
    ++size_;
    return true;
  }

  /// Adds the polynomials of the `terms` that it lacks, in coordinates that are functions like its
  /// own. It stops at one that the rule cannot tell from the others, when `blur` is the error of a
  /// coordinate and `least` that of a unit function.
  ///
  /// Each is an earlier one times a linear one (Arnoldi's process). That is stable on cells of any
  /// shape, and takes no square root of a weight.
  void add_terms(std::span<const term> terms, const_rows<Real> coordinates, Real blur = 0,
                 Real least = noise) {
    while (size_ < std::ssize(terms)) {
      const term& wanted = terms[size_];
      if (wanted.parent == 0) {
        std::copy_n(&coordinates(wanted.axis, 0), width(), next());
      } else {
        multiply(function(1 + wanted.axis), function(wanted.parent), next());
      }
      if (!accept(wanted.parent == 0 ? blur : least)) return;
    }
  }

 private:
  node_rule<Real> rule_;
  index length_;
  int slopes_;
  rows<Real> functions_, tests_;
  Real* shares_;
  index size_ = 1;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
