// The one arithmetic kernel: scalar weights times packets, with the sums held in registers. Lanes
// never mix, and every sum runs in one order, so a value's bits do not depend on how work is split.
#pragma once

#include <concepts>
#include <type_traits>

#include "psiac/filtering/detail/packet.hpp"

namespace psiac::detail {

/// Element (i, j) is data[i·first + j·second].
template <class Element>
requires std::is_object_v<Element>
struct strided {
  Element* data;
  index first;
  index second;

  [[nodiscard]] Element& operator()(index i, index j) const { return data[i * first + j * second]; }
  [[nodiscard]] strided from(index i, index j) const { return {&(*this)(i, j), first, second}; }
};

/// 3 × 4 sums and their operands fill 16 registers. Class types gain nothing from unrolling.
template <real_scalar Real>
inline constexpr int max_rows = std::floating_point<Real> ? 3 : 1;

/// out(c, r) = Σ_k weights(k, r)·in(c, k), for c < Columns, r < Rows and k < terms.
template <int Rows, int Columns, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::always_inline]] inline void multiply(strided<const Real> weights, strided<const Value> in,
                                            index terms, strided<Value> out) {
  Value sums[Columns][Rows]{};
  for (index k = 0; k < terms; ++k) {
#pragma GCC unroll 8
    for (int c = 0; c < Columns; ++c) {
#pragma GCC unroll 8
      for (int r = 0; r < Rows; ++r) sums[c][r] += weights(k, r) * in(c, k);
    }
  }
#pragma GCC unroll 8
  for (int c = 0; c < Columns; ++c) {
#pragma GCC unroll 8
    for (int r = 0; r < Rows; ++r) out(c, r) = sums[c][r];
  }
}

/// The same for any number of columns.
template <int Rows, int Columns, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::always_inline]] inline void multiply_all(strided<const Real> weights,
                                                strided<const Value> in, index terms,
                                                strided<Value> out, index columns) {
  index c = 0;
  if constexpr (std::floating_point<Real>) {
    for (; c + Columns <= columns; c += Columns) {
      multiply<Rows, Columns>(weights, in.from(c, 0), terms, out.from(c, 0));
    }
  }
  for (; c < columns; ++c) multiply<Rows, 1>(weights, in.from(c, 0), terms, out.from(c, 0));
}

/// One column, summed in groups of terms. Boundary weights are large and alternate, and one long
/// sum would gather more rounding than they force.
template <int Rows, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::always_inline]] inline void multiply_in_groups(strided<const Real> weights, const Value* in,
                                                      index terms, index group,
                                                      strided<Value> out) {
  Value totals[Rows]{}, sums[Rows];
  for (index k = 0; k < terms; k += group) {
    multiply<Rows, 1, Real, Value>(weights.from(k, 0), {in + k, 0, 1}, group, {sums, 0, 1});
#pragma GCC unroll 8
    for (int r = 0; r < Rows; ++r) totals[r] += sums[r];
  }
#pragma GCC unroll 8
  for (int r = 0; r < Rows; ++r) out(0, r) = totals[r];
}

/// Calls `action` with `rows` as a constant.
template <int Most, std::invocable<std::integral_constant<int, 1>> Action>
[[gnu::always_inline]] inline void with_rows(index rows, const Action& action) {
  if constexpr (Most > 1) {
    if (rows < Most) return with_rows<Most - 1>(rows, action);
  }
  action(std::integral_constant<int, Most>{});
}

}  // namespace psiac::detail
