// The inner loops: scalar weights times packets, with the sums held in registers. Lanes
// never mix, and a value always comes from the same instructions, so its bits do not depend on how
// the work is split.
#pragma once

#include <algorithm>
#include <concepts>
#include <type_traits>

#include "psiac/numbers/detail/strided.hpp"
#include "psiac/simd/detail/lookahead.hpp"
#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// Rows × 4 sums and their operands fill the registers. Class types gain nothing from unrolling.
template <real_scalar Real>
inline constexpr int max_rows = is_vectorised<Real> ? (has_32_registers ? 6 : 3) : 1;

/// out(c, r) = Σ_k weights(k, r)·in(c, k), for c < Columns, r < Rows and k < terms.
template <int Rows, int Columns, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::always_inline]] inline void multiply(strided<const Real> weights, strided<const Value> in,
                                            index terms, strided<Value> out,
                                            lookahead* ahead = nullptr) {
  Value sums[Columns][Rows]{};
  index k = 0;
  do {
    if (Rows > 1 && ahead != nullptr) ahead->advance();
    PSIAC_UNROLL
    for (int c = 0; c < Columns; ++c) {
      Value value = in(c, k);
      if constexpr (Rows > 1) keep_in_register(value);
      PSIAC_UNROLL
      for (int r = 0; r < Rows; ++r) sums[c][r] += weights(k, r) * value;
    }
  } while (++k < terms);
  PSIAC_UNROLL
  for (int c = 0; c < Columns; ++c) {
    PSIAC_UNROLL
    for (int r = 0; r < Rows; ++r) out(0, r) = sums[c][r];
    if (c + 1 < Columns) keep_in_register(out.data += out.first);
  }
}

/// Columns in batches of Width. There is no separate code for a remainder, which a compiler might
/// fuse differently: the last batch overlaps the one before it, and if there are too few columns,
/// each fills a batch.
template <int Width>
struct column_batches {
  index columns;
  index step = columns >= Width ? Width : 1;

  /// The batch from column `next` on.
  template <class Element>
  requires std::is_object_v<Element>
  [[nodiscard]] strided<Element> of(const strided<Element>& all, index next) const {
    return {all.data + (std::min)(next, columns - step) * all.first, step == 1 ? 0 : all.first,
            all.second};
  }
};

/// `multiply` for any number of columns.
template <int Rows, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void multiply_all(const Real* weights, index stride,
                                    const strided<const Value>& all_in, index terms,
                                    const strided<Value>& all_out, index columns,
                                    lookahead& ahead) {
  constexpr int width = is_vectorised<Real> ? (Rows == 1 ? 8 : 4) : 1;
  const column_batches<width> batches{columns};
  const strided<const Value> in = all_in;  // local copies, which the stores cannot alias
  const strided<Value> out = all_out;
  for (index next = 0; next < columns; next += batches.step) {
    multiply<Rows, width, Real, Value>({weights, stride, 1}, batches.of(in, next), terms,
                                       batches.of(out, next), &ahead);
  }
}

/// Enough for 13 taps. Wider windows would not fit the registers.
inline constexpr int max_half_window = 6;

/// out(i, m) = Σ_j taps[j]·in[(i + j)·stride + m] for i < count and m < stride, with 2·Half + 1
/// symmetric taps. A window of registers slides along i, so every value is loaded once.
template <int Half, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void slide(const Real* __restrict taps, const Value* in, index stride,
                             index count, const strided<Value>& out) {
  const index step = out.first;
  for (index m = 0; m < stride; ++m) {
    const Value* from = in + m;
    Value* __restrict to = &out(0, m);
    Value window[2 * Half + 1];
    PSIAC_UNROLL
    for (int j = 0; j < 2 * Half; ++j) window[j + 1] = from[j * stride];
    for (index i = 0; i < count; ++i) {
      PSIAC_UNROLL
      for (int j = 0; j < 2 * Half; ++j) window[j] = window[j + 1];
      window[2 * Half] = from[(i + 2 * Half) * stride];
      Value sum{};
      PSIAC_UNROLL
      for (int j = 0; j < Half; ++j) sum += taps[j] * (window[j] + window[2 * Half - j]);
      to[i * step] = sum + taps[Half] * window[Half];
    }
  }
}

/// One column, summed in chunks of terms. Boundary weights are large and alternate, and one long
/// sum would gather more rounding than they force.
template <int Rows, real_scalar Real>
[[gnu::always_inline]] inline void multiply_in_chunks(strided<const Real> weights,
                                                      const packet<Real>* in, index terms,
                                                      index chunk, strided<packet<Real>> out) {
  packet<Real> totals[Rows]{}, sums[Rows];
  for (index k = 0; k < terms; k += chunk) {
    multiply<Rows, 1, Real, packet<Real>>(weights.from(k, 0), {in + k, 0, 1}, chunk, {sums, 0, 1});
    PSIAC_UNROLL
    for (int r = 0; r < Rows; ++r) totals[r] += sums[r];
  }
  PSIAC_UNROLL
  for (int r = 0; r < Rows; ++r) out(0, r) = totals[r];
}

/// The same for a single line, with the rows in the lanes. It reads up to a packet past the
/// weights.
template <real_scalar Real>
void multiply_rows_in_chunks(const Real* weights, index rows, const Real* in, index terms,
                             index chunk, strided<Real> out) {
  for (index first = 0; first < rows; first += lanes<Real>) {
    packet<Real> total{};
    for (index k = 0; k < terms;) {
      packet<Real> sum{};
      for (const index last = k + chunk; k < last; ++k)
        sum += load_packet(weights + k * rows + first) * in[k];
      total += sum;
    }
    for (index r = first; r < (std::min)(rows, first + lanes<Real>); ++r)
      out(0, r) = total[r - first];
  }
}

/// Calls `action` with min(rows, Most) as a constant.
template <int Most, std::invocable<std::integral_constant<int, 1>> Action>
[[gnu::always_inline]] inline void with_constant(index rows, const Action& action) {
  if constexpr (Most > 1) {
    if (rows < Most) return with_constant<Most - 1>(rows, action);
  }
  action(std::integral_constant<int, Most>{});
}

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
