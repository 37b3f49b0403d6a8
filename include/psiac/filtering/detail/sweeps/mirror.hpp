// Points ξ and 1 − ξ have each other's weights in reverse, in any basis that is its own mirror
// image. Sums and differences of the paired coefficients then give both for the price of one.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "psiac/numbers/detail/table.hpp"
#include "psiac/simd/detail/products.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// A point's value is A + B and its mirror image's is A − B. Each pair of terms (x, y) adds a
/// multiple of something to A and of something to B.
enum pair_kind {
  like_pair,    ///< x + y to A, x − y to B
  unlike_pair,  ///< x − y to A, x + y to B
  lone_terms    ///< x to A, y to B: terms that are their own mirror images
};

/// Where two terms lie in a line of packets. In bytes, they need no scaling in the inner loop.
struct term_pair {
  index x_bytes;
  index y_bytes;
};

template <real_scalar Real>
struct mirrored_weights {
  index points;
  std::vector<term_pair> pairs{};  ///< sorted by kind
  std::array<index, 3> ends{};     ///< of each kind
  std::vector<Real> weights{};     ///< [pair][first half of the points][A, B]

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
    result.pairs.push_back({x * index{sizeof(packet<Real>)}, y * index{sizeof(packet<Real>)}});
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

/// Each pair of points has two sums in each column.
template <real_scalar Real>
inline constexpr int max_point_pairs = is_vectorised<Real> ? 3 : 1;

/// A and B of `Rows` points, for `Columns` cells.
template <int Rows, int Columns, real_scalar Real>
class mirrored_sums {
 public:
  [[gnu::always_inline]] mirrored_sums(const packet<Real>* first_cell, index step) {
    PSIAC_UNROLL
    for (int c = 0; c < Columns; ++c) {
      cells_[c] = in_register(reinterpret_cast<const char*>(first_cell + c * step));
    }
  }

  template <pair_kind Kind>
  [[gnu::always_inline]] void add(const Real* weights, term_pair pair) {
    constexpr int sign = Kind == like_pair ? 1 : Kind == unlike_pair ? -1 : 0;
    add_multiples<sign>(a_, weights, pair);
    if constexpr (Kind == lone_terms) pair.x_bytes = pair.y_bytes;
    // Where the sums leave no registers for x and y, loading those twice beats spilling a sum.
    if constexpr (!has_32_registers && Rows == max_point_pairs<Real>) {
      pair = {in_register(pair.x_bytes), in_register(pair.y_bytes)};
    }
    add_multiples<-sign>(b_, weights + 1, pair);
  }

  /// Point r goes to out(c, r), and its image to out(c, last − r).
  [[gnu::always_inline]] void store(strided<packet<Real>> out, index last) const {
    PSIAC_UNROLL
    for (int c = 0; c < Columns; ++c, out.data += out.first) {
      packet<Real>*own = out.data, *image = &out(0, last);
      PSIAC_UNROLL
      for (int r = 0; r < Rows; ++r, own += out.second, image -= out.second) {
        *(image = in_register(image)) = a_[c][r] - b_[c][r];
        *(own = in_register(own)) = a_[c][r] + b_[c][r];
      }
    }
  }

 private:
  /// Of x + Sign·y.
  template <int Sign>
  [[gnu::always_inline]] void add_multiples(packet<Real> (&sums)[Columns][Rows],
                                            const Real* weights, const term_pair& pair) const {
    PSIAC_UNROLL
    for (int c = 0; c < Columns; ++c) {
      packet<Real> term = *reinterpret_cast<const packet<Real>*>(cells_[c] + pair.x_bytes);
      const auto& y = *reinterpret_cast<const packet<Real>*>(cells_[c] + pair.y_bytes);
      if constexpr (Sign > 0) term += y;
      if constexpr (Sign < 0) term -= y;
      term = in_register(term);
      PSIAC_UNROLL
      for (int r = 0; r < Rows; ++r) sums[c][r] += weights[2 * r] * term;
    }
  }

  const char* cells_[Columns];
  packet<Real> a_[Columns][Rows]{};
  packet<Real> b_[Columns][Rows]{};
};

/// out(c, p) for `Rows` points from `first` on, for their mirror images, and for c < columns.
template <int Rows, real_scalar Real>
[[gnu::noinline]] void multiply_mirrored(const mirrored_weights<Real>& mirror, index first,
                                         const strided<const packet<Real>>& all_in,
                                         const strided<packet<Real>>& all_out, index columns,
                                         lookahead& ahead) {
  constexpr int width = is_vectorised<Real> ? (has_32_registers || Rows == 1 ? 4 : 2) : 1;
  const column_batches<width> batches{columns};
  // Local copies, which the stores cannot alias.
  const strided<const packet<Real>> in = all_in;
  const strided<packet<Real>> out = all_out.from(0, first);
  const term_pair *const pairs = mirror.pairs.data(),
                         *const like_end = pairs + mirror.ends[like_pair],
                         *const unlike_end = pairs + mirror.ends[unlike_pair],
                         *const end = pairs + mirror.ends[lone_terms];
  const Real* const first_weights = mirror.weights.data() + 2 * first;
  const index stride = 2 * mirror.half(), last = mirror.points - 1 - 2 * first;
  for (index next = 0; next < columns; next += batches.step) {
    ahead.advance(2 * (end - pairs) * Rows * width);
    const strided<const packet<Real>> cells = batches.of(in, next);
    mirrored_sums<Rows, width, Real> sums(cells.data, cells.first);
    const Real* weights = first_weights;
    const term_pair* pair = pairs;
    for (; pair != like_end; ++pair, weights += stride)
      sums.template add<like_pair>(weights, *pair);
    for (; pair != unlike_end; ++pair, weights += stride)
      sums.template add<unlike_pair>(weights, *pair);
    for (; pair != end; ++pair, weights += stride) sums.template add<lone_terms>(weights, *pair);
    sums.store(batches.of(out, next), last);
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
