// Points ξ and 1 − ξ have each other's weights in reverse, in any basis that is its own mirror
// image. Sums and differences of the paired coefficients then give both for the price of one.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include <vector>

#include "psiac/numbers/detail/table.hpp"
#include "psiac/simd/detail/products.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// A point's value is A + B and its mirror image's is A − B. Each pair of terms (x, y) adds a
/// multiple of something to A and of something to B.
enum pair_kind {
  like_pair,    ///< x + y to A, x − y to B
  unlike_pair,  ///< x − y to A, x + y to B
  lone_terms    ///< x to A, y to B: terms that are their own mirror images
};

template <real_scalar Real>
struct mirrored_weights {
  index points;
  std::vector<std::array<index, 2>> pairs{};  ///< sorted by kind
  std::array<index, 3> ends{};                ///< of each kind
  std::vector<Real> weights{};                ///< [pair][first half of the points][A, B]

  [[nodiscard]] index half() const { return (points + 1) / 2; }
};

/// How a term maps to its mirror image: nodal bases reverse a cell's values, and Legendre bases
/// flip the sign of every other one. Odd derivatives flip all signs.
struct reflection {
  index terms;
  index modes;
  bool is_modal;
  int order;

  [[nodiscard]] index image(index k) const {
    return is_modal ? terms - modes - k + 2 * (k % modes) : terms - 1 - k;
  }
  [[nodiscard]] int sign(index k) const {
    return (order + (is_modal ? k % modes : 0)) % 2 == 0 ? 1 : -1;
  }
};

/// Whether the weights, [point][term], are mirror images to within one rounding of their sum.
template <real_scalar Real>
bool is_mirrored(const table<wide_t<Real>>& weights, const reflection& map) {
  using wide = wide_t<Real>;
  for (index p = 0; p < weights.rows; ++p) {
    Real size(0), mismatch(0);
    for (index k = 0; k < map.terms; ++k) {
      const wide image = wide(map.sign(k)) * weights[weights.rows - 1 - p][map.image(k)];
      size += magnitude(convert<Real>(weights[p][k]));
      mismatch += magnitude(convert<Real>(wide(weights[p][k] - image)));
    }
    if (!(Real(4) * mismatch <= rounding_slack(size))) return false;
  }
  return true;
}

template <real_scalar Real>
mirrored_weights<Real> paired(const table<wide_t<Real>>& weights, const reflection& map) {
  using wide = wide_t<Real>;
  mirrored_weights<Real> result{weights.rows};
  // The weight of term k in A (side = 1) or in B (side = −1).
  const auto share = [&](index p, index k, int side) {
    return convert<Real>(
        wide((weights[p][k] + wide(side) * weights[weights.rows - 1 - p][k]) / wide(2)));
  };
  // A term of −1 takes no part.
  const auto add = [&](index x, index y, index in_a, index in_b) {
    result.pairs.push_back({x, y});
    for (index p = 0; p < result.half(); ++p) {
      result.weights.push_back(in_a < 0 ? Real(0) : share(p, in_a, 1));
      result.weights.push_back(in_b < 0 ? Real(0) : share(p, in_b, -1));
    }
  };
  for (const pair_kind kind : {like_pair, unlike_pair}) {
    for (index k = 0; k < map.terms; ++k) {
      if (k < map.image(k) && (map.sign(k) > 0) == (kind == like_pair)) add(k, map.image(k), k, k);
    }
    result.ends[kind] = std::ssize(result.pairs);
  }
  // Lone terms follow each other, with alternating signs.
  for (index k = 0; k < map.terms; ++k) {
    if (map.image(k) != k) continue;
    const index other = k + 1 < map.terms && map.image(k + 1) == k + 1 ? k + 1 : -1;
    const index present = (std::max)(k, other);
    if (map.sign(k) > 0) {
      add(k, present, k, other);
    } else {
      add(present, k, other, k);
    }
    k = present;
  }
  result.ends[lone_terms] = std::ssize(result.pairs);
  return result;
}

/// `weights` is [point][term], over cells that lie evenly around the points' own.
template <real_scalar Real>
std::optional<mirrored_weights<Real>> find_mirror(const table<wide_t<Real>>& weights, index modes,
                                                  int order) {
  for (const bool is_modal : {false, true}) {
    const reflection map{weights.columns, modes, is_modal, order};
    if (weights.rows > 1 && is_mirrored<Real>(weights, map)) return paired<Real>(weights, map);
  }
  return {};
}

template <real_scalar Real>
inline constexpr int max_point_pairs = is_vectorised<Real> ? (has_32_registers ? 3 : 2) : 1;

/// A and B of `Rows` points, for `Columns` cells.
template <int Rows, int Columns, real_scalar Real, scalar_or_packet<Real> Value>
struct mirrored_sums {
  Value a[Columns][Rows]{};
  Value b[Columns][Rows]{};

  template <pair_kind Kind>
  [[gnu::always_inline]] void add(const mirrored_weights<Real>& mirror, index first_point,
                                  const strided<const Value>& in, lookahead& ahead) {
    const index first = Kind == like_pair ? 0 : mirror.ends[Kind - 1], last = mirror.ends[Kind],
                stride = 2 * mirror.half();
    const Real* const weights = mirror.weights.data() + 2 * first_point;
    const std::array<index, 2>* const pairs = mirror.pairs.data();
    for (index k = first; k < last; ++k) {
      ahead.advance();
      const Value *xs = in.data + pairs[k][0], *ys = in.data + pairs[k][1];
      keep_in_register(xs);
      keep_in_register(ys);
      PSIAC_UNROLL
      for (int c = 0; c < Columns; ++c) {
        Value x = xs[c * in.first], y = ys[c * in.first];
        keep_in_register(x);
        keep_in_register(y);
        const Value to_a = Kind == like_pair     ? Value(x + y)
                           : Kind == unlike_pair ? Value(x - y)
                                                 : x;
        const Value to_b = Kind == like_pair     ? Value(x - y)
                           : Kind == unlike_pair ? Value(x + y)
                                                 : y;
        PSIAC_UNROLL
        for (int r = 0; r < Rows; ++r) {
          a[c][r] += weights[k * stride + 2 * r] * to_a;
          b[c][r] += weights[k * stride + 2 * r + 1] * to_b;
        }
      }
    }
  }
};

/// out(c, p) for `Rows` points from `first` on, for their mirror images, and for c < columns.
template <int Rows, real_scalar Real, scalar_or_packet<Real> Value>
[[gnu::noinline]] void multiply_mirrored(const mirrored_weights<Real>& mirror, index first,
                                         const strided<const Value>& all_in,
                                         const strided<Value>& all_out, index columns,
                                         lookahead& ahead) {
  constexpr int width = is_vectorised<Real> ? (has_32_registers ? 4 : 4 / Rows) : 1;
  const column_batches<width> blocks{columns};
  const index last = mirror.points - 1 - first;
  for (index next = 0; next < columns; next += blocks.step) {
    const strided<const Value> in = blocks.of(all_in, next);
    mirrored_sums<Rows, width, Real, Value> sums;
    sums.template add<like_pair>(mirror, first, in, ahead);
    sums.template add<unlike_pair>(mirror, first, in, ahead);
    sums.template add<lone_terms>(mirror, first, in, ahead);
    const strided<Value> out = blocks.of(all_out, next);
    PSIAC_UNROLL
    for (int c = 0; c < width; ++c) {
      PSIAC_UNROLL
      for (int r = 0; r < Rows; ++r) {
        out(c, last - r) = sums.a[c][r] - sums.b[c][r];
        out(c, first + r) = sums.a[c][r] + sums.b[c][r];
      }
    }
  }
}

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
