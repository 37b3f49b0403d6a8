// Rows of memory into the lanes of packets, and back.
//
// On Intel all shuffles share one port, and before AVX-512 none takes lanes from across the 16-byte
// blocks of two registers. So blocks are put in place as they are loaded, and only shuffles within
// a block remain.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstring>
#include <type_traits>
#include <utility>

#include "psiac/simd/detail/lookahead.hpp"
#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// With AVX-512, doubles move a quarter faster in blocks of four than of two or eight.
template <real_scalar Real>
inline constexpr int block_lanes = (std::min)(lanes<Real>,
                                              sizeof(Real) == 4 || has_32_registers ? 4 : 2);

/// Moving one packet takes about as long as this many multiply-adds.
inline constexpr index operations_per_move = 3;

/// The lanes of a, then those of b. nvcc would garble a pack of lane numbers here.
template <int Lanes, std::copyable Half>
[[gnu::always_inline]] inline auto joined(Half a, Half b) {
  if constexpr (Lanes == 4) {
    return __builtin_shufflevector(a, b, 0, 1, 2, 3);
  } else if constexpr (Lanes == 8) {
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
  } else {
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  }
}

/// Where `zipped` takes a lane from, among those of a and then b.
template <real_scalar Real>
constexpr int zipped_lane(int lane, int upper) {
  constexpr int n = block_lanes<Real>;
  return lane % 2 * lanes<Real> + lane / n * n + (upper * n + lane % n) / 2;
}

/// Within each block, the lanes of its lower (Upper = 0) or upper half, from a and b in turn.
template <real_scalar Real, int Upper, int... Lane>
[[gnu::always_inline]] inline packet<Real> zipped(packet<Real> a, packet<Real> b,
                                                  std::integer_sequence<int, Lane...> /*all*/) {
#if defined(__clang__)
  return __builtin_shufflevector(a, b, zipped_lane<Real>(Lane, Upper)...);
#else
  return __builtin_shuffle(a, b, decltype(a < b){zipped_lane<Real>(Lane, Upper)...});
#endif
}

/// One block from each of the rows `first`, `first + block_lanes` and so on.
template <real_scalar Real, int Bytes, std::invocable<int> Row>
[[gnu::always_inline]] inline auto load_blocks(const Row& row, int first) {
  if constexpr (Bytes == block_lanes<Real> * sizeof(Real)) {
    typename vector_of<Real, Bytes>::type block;
    std::memcpy(&block, row(first), sizeof block);
    return block;
  } else {
    constexpr int count = Bytes / sizeof(Real);
    return joined<count>(load_blocks<Real, Bytes / 2>(row, first),
                         load_blocks<Real, Bytes / 2>(row, first + count / 2));
  }
}

/// Lane l of the packet passed to put(i, ·) is row(l)[i], for i < block_lanes.
template <real_scalar Real, std::invocable<int> Row, std::invocable<int, packet<Real>> Put>
[[gnu::always_inline]] inline void transpose_block(const Row& row, const Put& put) {
  if constexpr (is_vectorised<Real>) {
    constexpr std::make_integer_sequence<int, lanes<Real>> all;
    const auto load = [&](int first) { return load_blocks<Real, register_bytes>(row, first); };
    const auto put_pair = [&](int i, const packet<Real>& a, const packet<Real>& b) {
      put(i + 1, zipped<Real, 1>(a, b, all));
      put(i, zipped<Real, 0>(a, b, all));
    };
    if constexpr (block_lanes<Real> == 2) {
      put_pair(0, load(0), load(1));
    } else {
      const packet<Real> a = load(0), b = load(1), c = load(2), d = load(3);
      put_pair(2, zipped<Real, 1>(a, c, all), zipped<Real, 1>(b, d, all));
      put_pair(0, zipped<Real, 0>(a, c, all), zipped<Real, 0>(b, d, all));
    }
  } else {
    put(0, *row(0));
  }
}

/// Lane j of the packet passed to put(i, ·) is lane i of from[j]. The calls run from last to first.
template <real_scalar Real, std::invocable<int, packet<Real>> Put>
[[gnu::always_inline]] inline void transpose_square(const packet<Real>* from, const Put& put) {
  PSIAC_UNROLL
  for (int first = lanes<Real> - block_lanes<Real>; first >= 0; first -= block_lanes<Real>) {
    transpose_block<Real>([&](int j) { return reinterpret_cast<const Real*>(from + j) + first; },
                          [&](int i, const packet<Real>& values) { put(first + i, values); });
  }
}

/// Calls step(i) for runs of Size values that cover `count` ≥ Size and no more: the last one
/// overlaps the one before it.
template <int Size, std::invocable<index> Step>
[[gnu::always_inline]] inline void for_each_step(index count, lookahead& ahead, const Step& step) {
  constexpr index between_fetches = 64;
  index next = 0;
  for (const index last = count - Size; next < count;) {
    ahead.advance(operations_per_move * (std::min)(between_fetches, count - next));
    for (const index end = (std::min)(next + between_fetches, count); next < end; next += Size) {
      step((std::min)(next, last));
    }
  }
}

/// One pointer for each lane.
template <class Element>
requires real_scalar<std::remove_const_t<Element>>
using lane_rows = std::array<Element*, lanes<std::remove_const_t<Element>>>;

/// Destinations for `load_lanes`.
template <real_scalar Real>
struct consecutive {
  packet<Real>* data;

  packet<Real>& operator()(index i) const { return data[i]; }
};

template <real_scalar Real>
struct scattered {
  packet<Real>* data;
  const index* places;

  packet<Real>& operator()(index i) const { return data[places[i]]; }
};

/// Lane l of to(i) becomes rows[l][i], for i < count.
template <real_scalar Real, std::invocable<index> Destination>
[[gnu::noinline]] void load_lanes(const lane_rows<const Real> rows, index count,
                                  const Destination to, lookahead& ahead) {
  constexpr int step = is_vectorised<Real> ? block_lanes<float> : 1;
  if (count >= step) {
    return for_each_step<step>(count, ahead, [=](index start) {
      PSIAC_UNROLL
      for (int done = 0; done < step; done += block_lanes<Real>) {
        const index first = start + done;
        transpose_block<Real>([&](int lane) { return rows[lane] + first; },
                              [&](int i, const packet<Real>& values) { to(first + i) = values; });
      }
    });
  }
  for (index i = 0; i < count; ++i) {
    Real* const values = reinterpret_cast<Real*>(&to(i));
    for (int lane = 0; lane < lanes<Real>; ++lane) values[lane] = rows[lane][i];
  }
}

/// Lane l's row starts at data[min(l·step, last)].
template <real_scalar Real>
struct spaced_rows {
  Real* data;
  index step;
  index last;
};

/// Value i of lane l's row becomes lane l of from[i], for i < count. Lanes are written last to
/// first, so those past the final row are overwritten by it.
template <real_scalar Real>
[[gnu::noinline]] void store_lanes(const packet<Real>* from, index count,
                                   const spaced_rows<Real>& to, lookahead& ahead) {
  Real* rows[lanes<Real>];
  PSIAC_UNROLL
  for (int lane = 0; lane < lanes<Real>; ++lane)
    rows[lane] = to.data + (std::min)(lane * to.step, to.last);
  if (count >= lanes<Real>) {
    return for_each_step<lanes<Real>>(count, ahead, [&](index first) {
      transpose_square<Real>(from + first, [&](int lane, const packet<Real>& values) {
        store_packet<Real>(values, rows[lane] + first);
      });
    });
  }
  for (index i = 0; i < count; ++i) {
    const Real* const values = reinterpret_cast<const Real*>(from + i);
    for (int lane = lanes<Real> - 1; lane >= 0; --lane) rows[lane][i] = values[lane];
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
