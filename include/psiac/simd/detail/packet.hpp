// A vector register of Real, as the compiler's own vector type, and transposition into and out of
// its lanes. Other scalars and other compilers get packets of one lane, and the same code.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

#include "psiac/numbers/detail/precision.hpp"
#include "psiac/simd/detail/instruction_set.hpp"
#include "psiac/simd/detail/lookahead.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

template <real_scalar Real>
struct packet_of {
  using type = Real;
};

#if defined(__GNUC__)
template <real_scalar Real>
requires std::same_as<Real, float> || std::same_as<Real, double>
struct packet_of<Real> {
  using type [[gnu::vector_size(register_bytes)]] = Real;
};
#endif

template <real_scalar Real>
using packet = typename packet_of<Real>::type;

template <real_scalar Real>
inline constexpr int lanes = sizeof(packet<Real>) / sizeof(Real);

template <real_scalar Real>
inline constexpr bool is_vectorised = sizeof(packet<Real>) > sizeof(Real);

/// What the inner loops compute with: one Real, or a packet of them.
template <class Value, class Real>
concept scalar_or_packet = std::same_as<Value, Real> || std::same_as<Value, packet<Real>>;

/// g++ would rather load a packet again for each product, and loads are the scarcer. It would also
/// work out an address again for each packet.
template <std::copyable Value>
[[gnu::always_inline]] inline void keep_in_register([[maybe_unused]] Value& value) {
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__)
  if constexpr (std::is_pointer_v<Value>) {
    asm("" : "+r"(value));
  } else if constexpr (!real_scalar<Value>) {
    asm("" : "+v"(value));
  }
#endif
}

/// From any address.
template <real_scalar Real>
[[gnu::always_inline]] inline packet<Real> load_packet(const Real* first) {
  packet<Real> values;
  std::memcpy(&values, first, sizeof values);
  return values;
}

/// One pointer for each lane.
template <class Element>
requires real_scalar<std::remove_const_t<Element>>
using lane_rows = std::array<Element*, lanes<std::remove_const_t<Element>>>;

/// The even (Half = 0) or odd (Half = 1) runs of Step lanes, taken from a and b in turn.
template <real_scalar Real, int Step, int Half, int... Lane>
[[gnu::always_inline]] inline packet<Real> interleave(packet<Real> a, packet<Real> b,
                                                      std::integer_sequence<int, Lane...> /*all*/) {
#if defined(__clang__)
  return __builtin_shufflevector(a, b,
                                 (Lane + Half * Step + (Lane & Step ? lanes<Real> - Step : 0))...);
#else
  return __builtin_shuffle(
      a, b, decltype(a < b){(Lane + Half * Step + (Lane & Step ? lanes<Real> - Step : 0))...});
#endif
}

template <real_scalar Real, int Step = 1>
[[gnu::always_inline]] inline void transpose(packet<Real>* square) {
  if constexpr (Step < lanes<Real>) {
    constexpr std::make_integer_sequence<int, lanes<Real>> all;
    PSIAC_UNROLL
    for (int row = 0; row < lanes<Real>; ++row) {
      if ((row & Step) != 0) continue;
      const packet<Real> a = square[row], b = square[row + Step];
      square[row] = interleave<Real, Step, 0>(a, b, all);
      square[row + Step] = interleave<Real, Step, 1>(a, b, all);
    }
    transpose<Real, 2 * Step>(square);
  }
}

/// Lane j of the packet passed to put(i, ·) is lane i of get(j).
template <real_scalar Real, std::invocable<int> Get, std::invocable<int, packet<Real>> Put>
[[gnu::always_inline]] inline void transpose_square(const Get& get, const Put& put) {
  packet<Real> square[lanes<Real>];
  PSIAC_UNROLL
  for (int i = 0; i < lanes<Real>; ++i) square[i] = get(i);
  transpose<Real>(square);
  PSIAC_UNROLL
  for (int i = lanes<Real> - 1; i >= 0; --i) put(i, square[i]);
}

/// Calls square(i) for squares that cover `count` values and no more: the last one overlaps the
/// one before it. The lookahead advances once for each cache line.
template <real_scalar Real, std::invocable<index> Square>
[[gnu::always_inline]] inline void for_each_square(index count, lookahead& ahead,
                                                   const Square& square) {
  constexpr index line = 64 / sizeof(Real);
  index next = 0;
  for (; lanes<Real> < line && next + line <= count; next += line) {
    ahead.advance();
    PSIAC_UNROLL
    for (index i = 0; i < line; i += lanes<Real>) square(next + i);
  }
  for (; next < count; next += lanes<Real>) {
    ahead.advance();
    square((std::min)(next, count - lanes<Real>));
  }
}

/// Lane l of to(i) becomes rows[l][i], for i < count.
template <real_scalar Real, std::invocable<index> Destination>
void load_lanes(const lane_rows<const Real>& rows, index count, const Destination to,
                lookahead& ahead) {
  constexpr int width = lanes<Real>;
  if constexpr (width == 1) {
    for (index i = 0; i < count; ++i) to(i) = rows[0][i];
  } else if (count < width) {
    for (index i = 0; i < count; ++i) {
      packet<Real> column{};
      for (int lane = 0; lane < width; ++lane) column[lane] = rows[lane][i];
      to(i) = column;
    }
  } else {
    for_each_square<Real>(count, ahead, [=](index i) {
      transpose_square<Real>([&](int lane) { return load_packet(rows[lane] + i); },
                             [&](int lane, const packet<Real>& column) { to(i + lane) = column; });
    });
  }
}

/// Lane l's row starts at data[min(l·step, last)].
template <real_scalar Real>
struct spaced_rows {
  Real* data;
  index step;
  index last;

  Real* operator[](int lane) const { return data + (std::min)(lane * step, last); }
};

/// rows[l][i] becomes lane l of from[i], for i < count. Lanes are written last to first, so those
/// past the final row are overwritten by it.
template <real_scalar Real>
[[gnu::always_inline]] inline void store_lanes(const packet<Real>* from, index count,
                                               const spaced_rows<Real> rows, lookahead& ahead) {
  constexpr int width = lanes<Real>;
  if constexpr (width == 1) {
    std::copy_n(from, count, rows[0]);
  } else if (count < width) {
    for (int lane = width - 1; lane >= 0; --lane) {
      for (index i = 0; i < count; ++i) rows[lane][i] = from[i][lane];
    }
  } else {
    for_each_square<Real>(count, ahead, [=](index i) {
      transpose_square<Real>([&](int lane) { return from[i + lane]; },
                             [&](int lane, const packet<Real>& row) {
                               std::memcpy(rows[lane] + i, &row, sizeof row);
                             });
    });
  }
}

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
