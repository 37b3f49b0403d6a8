// One cell's quadrature rule, and the polynomials that are orthonormal under it.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>

#include "psiac/patches/detail/packet_rows.hpp"
#include "psiac/patches/detail/terms.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Lanes beyond the last sample repeat its point, with the weight zero.
template <std::floating_point Real>
struct cell_rule {
  int dimension;
  index packets;
  index weighted;               ///< the first so many packets hold all weights other than zero
  const_rows<Real> points;      ///< a row for each axis
  const packet<Real>* weights;  ///< they sum to 1
  const_rows<Real> basis;       ///< in the weighted packets: orthonormal, ordered by degree

  /// The mean of a·b over the cell.
  [[nodiscard]] Real inner(const packet<Real>* a, const packet<Real>* b) const {
    packet<Real> sum{};
    for (index p = 0; p < weighted; ++p) sum += weights[p] * a[p] * b[p];
    return lane_sum<Real>(sum);
  }

  /// Takes from the first `length` packets of a row what the first `count` of `known` explain.
  void remove(const_rows<Real> known, index count, packet<Real>* row, index length) const {
    for (index k = 0; k < count; ++k) {
      const Real share = inner(&known(k, 0), row);
      for (index p = 0; p < length; ++p) row[p] -= share * known(k, p);
    }
  }

  /// The largest magnitude of what row(p) gives, and at least the least normal number.
  template <std::invocable<index> Row>
  [[nodiscard]] Real peak(const Row& row) const {
    packet<Real> top = packet<Real>{} + (std::numeric_limits<Real>::min)();
    for (index p = 0; p < weighted; ++p) top = larger(magnitudes<Real>(counted(p, row(p))), top);
    return largest_lane<Real>(top);
  }

  /// The root mean square of what row(p) gives, with no overflow or underflow in the squares. It
  /// is a norm only if negative weights count by their magnitude, and exact only if they do not.
  template <bool IsExact = false, std::invocable<index> Row>
  [[nodiscard]] Real norm(const Row& row) const {
    const Real scale = peak(row), shrink = 1 / scale;
    packet<Real> sum{};
    for (index p = 0; p < weighted; ++p) {
      const packet<Real> value = shrink * counted(p, row(p));
      sum += (IsExact ? weights[p] : magnitudes<Real>(weights[p])) * value * value;
    }
    return scale * std::sqrt(std::abs(lane_sum<Real>(sum)));
  }

 private:
  [[nodiscard]] packet<Real> counted(index p, const packet<Real>& values) const {
    return weights[p] != 0 ? values : packet<Real>{};
  }
};

/// Fills a row of `basis` for each term with the orthonormal polynomials: `length` packets of
/// values, and then as many for the derivative along each of the first `slopes` axes. Returns how
/// many of them the rule can tell apart, at the precision `epsilon` of its points.
///
/// Each is an earlier one times a linear one, made orthogonal to all before it (Arnoldi's process).
/// That is stable on cells of any shape, and takes no square root of a weight.
template <std::floating_point Real>
index orthonormalise(const cell_rule<Real>& rule, std::span<const term> terms, Real epsilon,
                     index length, int slopes, rows<Real> basis) {
  const index whole = length * (1 + slopes);
  const auto parts = [&](index k) { return rows<Real>{&basis(k, 0), length, 1}; };
  const Real* const weights = reals<Real>(rule.weights);
  const index origin = std::max_element(weights, weights + rule.weighted * lanes<Real>) - weights;
  const auto origin_along = [&](int axis) { return reals<Real>(&rule.points(axis, 0))[origin]; };
  Real blur = 0;
  for (int a = 0; a < rule.dimension; ++a) blur += epsilon * std::abs(origin_along(a));

  std::fill_n(&basis(0, 0), whole, packet<Real>{});
  std::fill_n(&basis(0, 0), length, packet<Real>{} + 1);
  for (index k = 1; k < std::ssize(terms); ++k) {
    const int axis = terms[k].axis;
    const bool is_linear = k <= rule.dimension;
    const rows<Real> row = parts(k), linear = parts(1 + axis), parent = parts(terms[k].parent);
    for (index p = 0; p < length; ++p) {
      row(0, p) =
          is_linear ? rule.points(axis, p) - origin_along(axis) : linear(0, p) * parent(0, p);
      for (int a = 0; a < slopes; ++a) {
        row(1 + a, p) = is_linear
                            ? packet<Real>{} + Real(a == axis ? 1 : 0)
                            : linear(1 + a, p) * parent(0, p) + linear(0, p) * parent(1 + a, p);
      }
    }
    const Real before = std::sqrt(std::abs(rule.inner(row.data, row.data)));
    for (int pass = 0; pass < 2; ++pass) {
      rule.remove({basis.data, basis.first, 1}, k, row.data, whole);
    }
    const Real square = rule.inner(row.data, row.data);
    const Real noise = is_linear ? blur + 16 * epsilon * before : std::cbrt(epsilon);
    if (!(square > noise * noise)) return k;
    const Real scale = 1 / std::sqrt(square);
    for (index p = 0; p < whole; ++p) row.data[p] *= scale;
  }
  return std::ssize(terms);
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
