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

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// Rows × 4 sums and their operands fill the registers. Class types gain nothing from unrolling.
template <real_scalar Real>
inline constexpr int max_rows = is_vectorised<Real> ? (has_32_registers ? 6 : 3) : 1;

/// out(c, r) = Σ_k weights(k, r)·in(c, k), for c < Columns, r < Rows and k < terms.
template <int Rows, int Columns, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::always_inline]] inline void multiply(strided<const Real> weights, strided<const Value> in,
                                            index terms, strided<Value> out) {
  Value sums[Columns][Rows]{};
  index k = 0;
  do {
    PSIAC_UNROLL
    for (int c = 0; c < Columns; ++c) {
      const Value value = Rows > 1 ? in_register(in(c, k)) : in(c, k);
      PSIAC_UNROLL
      for (int r = 0; r < Rows; ++r) sums[c][r] += weights(k, r) * value;
    }
  } while (++k < terms);
  PSIAC_UNROLL
  for (int c = 0; c < Columns; ++c) {
    PSIAC_UNROLL
    for (int r = 0; r < Rows; ++r) out(0, r) = sums[c][r];
    if (c + 1 == Columns) break;
    out.data += out.first;
    // Addresses worked out ahead for so many columns would not fit the registers.
    if constexpr (Columns > 2) out.data = in_register(out.data);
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
    ahead.advance(terms * Rows * width);
    multiply<Rows, width, Real, Value>({weights, stride, 1}, batches.of(in, next), terms,
                                       batches.of(out, next));
  }
}

/// Enough for 13 taps. Wider windows would not fit the registers.
inline constexpr int max_half_window = 6;
inline constexpr int max_half_in_16_registers = 4;

/// out(i, m) = Σ_j taps[j]·in[(i + j)·stride + m] for i < count and m < stride, with 2·Half + 1
/// symmetric taps. A ring of registers slides along i, so every value is loaded once.
template <int Half, real_scalar Real>
[[gnu::noinline]] void slide(const Real* __restrict taps, const packet<Real>* in, index stride,
                             index count, const strided<packet<Real>>& all_out, lookahead& ahead) {
  constexpr int size = 2 * Half + 1;
  // A ring that outgrows the registers gains nothing from being unrolled.
  constexpr int steps = has_32_registers || Half <= max_half_in_16_registers ? size : 1;
  const strided<packet<Real>> out = all_out;
  for (index m = 0; m < stride; ++m) {
    ahead.advance(count * (Half + 1));
    const packet<Real>* from = in + m;
    packet<Real>* __restrict to = &out(0, m);
    packet<Real> ring[size];
    PSIAC_UNROLL
    for (int j = 0; j < size - 1; ++j, from += stride) ring[j] = *(from = in_register(from));
    for (index rest = count; rest > 0; rest -= steps) {
      PSIAC_UNROLL
      for (int oldest = 0; oldest < steps; ++oldest, from += stride, to += out.first) {
        if (oldest == rest) break;
        ring[(oldest + size - 1) % size] = *(from = in_register(from));
        packet<Real> sum{};
        PSIAC_UNROLL
        for (int j = 0; j < Half; ++j) {
          sum += taps[j] * (ring[(oldest + j) % size] + ring[(oldest + size - 1 - j) % size]);
        }
        *to = sum + taps[Half] * ring[(oldest + Half) % size];
      }
      PSIAC_UNROLL
      for (int j = 0; j < size - steps; ++j) ring[j] = ring[j + 1];
    }
  }
}

/// Rows × 2 sums are enough to keep both multipliers busy.
template <real_scalar Real>
inline constexpr int max_chunked_rows = is_vectorised<Real> ? 4 : 1;

/// `multiply_all`, summed in chunks of terms. Boundary weights are large and alternate, and one
/// long sum would gather more rounding than they force.
template <int Rows, real_scalar Real>
[[gnu::noinline]] void multiply_in_chunks(const Real* weights, index stride,
                                          const strided<const packet<Real>>& all_in, index terms,
                                          index chunk, const strided<packet<Real>>& all_out,
                                          index columns) {
  constexpr int width = is_vectorised<Real> ? 2 : 1;
  const column_batches<width> batches{columns};
  for (index next = 0; next < columns; next += batches.step) {
    const strided<const packet<Real>> in = batches.of(all_in, next);
    packet<Real> totals[width * Rows]{}, sums[width * Rows];
    for (index k = 0; k < terms; k += chunk) {
      multiply<Rows, width, Real, packet<Real>>({weights + k * stride, stride, 1},
                                                {in.data + k, in.first, 1}, chunk, {sums, Rows, 1});
      PSIAC_UNROLL
      for (int i = 0; i < width * Rows; ++i) totals[i] += sums[i];
    }
    const strided<packet<Real>> out = batches.of(all_out, next);
    PSIAC_UNROLL
    for (int i = 0; i < width * Rows; ++i) out(i / Rows, i % Rows) = totals[i];
  }
}

/// The same for one column of scalars, with the rows in the lanes. It reads up to a packet past the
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
      out(0, r) = reinterpret_cast<const Real*>(&total)[r - first];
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

/// Calls action(first, rows) for even batches of at most Most rows, with `rows` as a constant. A
/// lone last row would keep too few sums in flight.
template <int Most, std::invocable<index, std::integral_constant<int, 1>> Action>
[[gnu::always_inline]] inline void for_each_batch(index count, const Action& action) {
  for (index first = 0; first < count;) {
    const index rest = count - first;
    const index rows = rest <= Most ? rest : std::min<index>((rest + 1) / 2, Most);
    with_constant<Most>(rows, [&](auto constant) { action(first, constant); });
    first += rows;
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
