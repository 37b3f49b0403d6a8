// A patch's polynomials, at a batch of samples: products of Chebyshev's of the second kind, which
// are well conditioned on a ball and follow from U_(n+1) = z·U_n − U_(n−1).
#pragma once

#include <concepts>
#include <span>
#include <type_traits>

#include "psiac/patches/detail/packet_rows.hpp"
#include "psiac/patches/detail/patch_frame.hpp"
#include "psiac/patches/detail/terms.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Width packets of samples, as one patch sees them.
template <std::floating_point Real, int Width>
struct patch_batch {
  packet<Real> s[max_axes][Width];
  packet<Real> z[max_axes][Width];
  packet<Real> depth[Width];  ///< 1 − |s|² in the support, and 0 outside

  [[gnu::always_inline]] patch_batch(const patch_frame<Real>& frame, int dimension,
                                     const_rows<Real> points) {
    with_constant<max_axes>(dimension, [&](auto axes) { locate<axes()>(frame, points); });
  }

  /// In the blend, before the weights are divided by their sum.
  [[nodiscard]] packet<Real> weight(int p) const { return depth[p] * depth[p] * depth[p]; }

  /// Its derivative by s[axis].
  [[nodiscard]] packet<Real> weight_slope(int axis, int p) const {
    return -6 * s[axis][p] * depth[p] * depth[p];
  }

  /// The packets that a table of so many terms needs.
  static constexpr index table_size(index terms) { return (1 + terms) * Width; }

  /// The terms' values, in rows of Width packets. A row of zeros goes before the one returned.
  packet<Real>* tabulate(std::span<const term> terms, packet<Real>* room) const {
    return recur(terms, room, 1, [](const term&, packet<Real>*) {});
  }

  /// The same for their derivatives by z[axis], given their values.
  packet<Real>* differentiate(std::span<const term> terms, int axis, const packet<Real>* values,
                              packet<Real>* room) const {
    return recur(terms, room, 0, [&](const term& next, packet<Real>* row) {
      if (next.axis != axis) return;
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) row[p] += values[next.parent * Width + p];
    });
  }

  /// One polynomial's values, by Clenshaw's recurrence: it needs no table. `order` is the
  /// `nested_order` of its degree.
  [[gnu::always_inline]] void evaluate(int dimension, int degree, const int* order,
                                       const Real* coefficients, packet<Real>* out) const {
    if (dimension == 1) return sum_along<0>(degree, order, coefficients, out);
    if (dimension == 3) return sum_along<2>(degree, order, coefficients, out);
    if constexpr (is_vectorised<Real>) {
      if (degree == unrolled_degree) {
        return sum_along<1>(std::integral_constant<int, unrolled_degree>{}, order, coefficients,
                            out);
      }
    }
    sum_along<1>(degree, order, coefficients, out);
  }

 private:
  /// In a plane, that of `wide` at d = 1, `medium` at d = 2 and `compact` at d = 3. Unrolling
  /// halves the time of its sums, but each further degree would lengthen every build.
  static constexpr int unrolled_degree = 6;

  /// Calls `action` with 1 .. last, as constants if `last` is one.
  template <std::convertible_to<int> Last, std::invocable<Last> Action>
  [[gnu::always_inline]] static void up_to(Last last, const Action& action) {
    if constexpr (std::integral<Last>) {
      for (int n = 1; n <= last; ++n) action(n);
    } else if constexpr (Last::value > 0) {
      up_to(std::integral_constant<int, Last::value - 1>{}, action);
      action(last);
    }
  }

  /// What multiplies the next power along an axis: a polynomial in the axes before it.
  template <int Axis, std::convertible_to<int> Degree>
  [[gnu::always_inline]] void factor_along(Degree degree, const int*& order,
                                           const Real* coefficients, packet<Real>* out) const {
    if constexpr (Axis > 0) {
      sum_along<Axis - 1>(degree, order, coefficients, out);
    } else {
      const packet<Real> coefficient = coefficients[*order++] - packet<Real>{};
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) out[p] = coefficient;
    }
  }

  template <int Axis, std::convertible_to<int> Degree>
  [[gnu::always_inline]] void sum_along(Degree degree, const int*& order, const Real* coefficients,
                                        packet<Real>* out) const {
    packet<Real> sum[Width], before[Width]{}, factor[Width];
    factor_along<Axis>(std::integral_constant<int, 0>{}, order, coefficients, sum);
    up_to(degree, [&](auto rest) {
      factor_along<Axis>(rest, order, coefficients, factor);
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) {
        const packet<Real> next = z[Axis][p] * sum[p] + (factor[p] - before[p]);
        before[p] = sum[p];
        sum[p] = next;
      }
    });
    PSIAC_UNROLL
    for (int p = 0; p < Width; ++p) out[p] = sum[p];
  }

  template <int D>
  [[gnu::always_inline]] void locate(const patch_frame<Real>& frame, const_rows<Real> points) {
    PSIAC_UNROLL
    for (int p = 0; p < Width; ++p) {
      packet<Real> rest = packet<Real>{} + 1;
      PSIAC_UNROLL
      for (int a = 0; a < D; ++a) {
        packet<Real> along = frame.axes[a][0] * (points(0, p) - frame.origin[0]);
        PSIAC_UNROLL
        for (int b = 1; b < D; ++b) along += frame.axes[a][b] * (points(b, p) - frame.origin[b]);
        s[a][p] = along;
        z[a][p] = frame.scale[a] * along + frame.shift[a];
        rest -= along * along;
      }
      depth[p] = larger(rest, packet<Real>{});
    }
  }

  template <std::invocable<term, packet<Real>*> Amend>
  [[gnu::always_inline]] packet<Real>* recur(std::span<const term> terms, packet<Real>* room,
                                             Real constant, const Amend& amend) const {
    const rows<Real> table{room + Width, Width, 1};
    PSIAC_UNROLL
    for (int p = 0; p < Width; ++p) {
      table(-1, p) = packet<Real>{};
      table(0, p) = packet<Real>{} + constant;
    }
    for (index k = 1; k < std::ssize(terms); ++k) {
      const term next = terms[k];
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) {
        table(k, p) = z[next.axis][p] * table(next.parent, p) - table(next.grandparent, p);
      }
      amend(next, &table(k, 0));
    }
    return table.data;
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
