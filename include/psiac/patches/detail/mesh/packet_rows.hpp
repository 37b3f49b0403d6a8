// Rows of packets, whose lanes hold a cell's samples or a polynomial's terms.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

#include "psiac/numbers/detail/strided.hpp"
#include "psiac/simd/detail/products.hpp"
#include "psiac/simd/detail/transpose.hpp"
#include "psiac/simd/detail/workspace.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// As (row, packet).
template <std::floating_point Real>
using rows = strided<packet<Real>>;

template <std::floating_point Real>
using const_rows = strided<const packet<Real>>;

template <std::floating_point Real>
Real* reals(packet<Real>* packets) {
  return reinterpret_cast<Real*>(packets);
}

template <std::floating_point Real>
const Real* reals(const packet<Real>* packets) {
  return reinterpret_cast<const Real*>(packets);
}

template <std::floating_point Real, int Bytes = sizeof(packet<Real>)>
[[gnu::always_inline]] inline Real lane_sum(const typename vector_of<Real, Bytes>::type& values) {
  if constexpr (!is_vectorised<Real>) {
    return values;
  } else if constexpr (Bytes == 2 * sizeof(Real)) {
    return values[0] + values[1];
  } else {
    typename vector_of<Real, Bytes / 2>::type halves[2];
    std::memcpy(halves, &values, Bytes);
    return lane_sum<Real, Bytes / 2>(halves[0] + halves[1]);
  }
}

/// Lane l of out[p] is `factor` times the sum of the lanes of in[p·lanes + l].
template <std::floating_point Real>
void lane_sums(const packet<Real>* in, index packets, Real factor, packet<Real>* out) {
  for (index p = 0; p < packets; ++p) {
    packet<Real> sums[2]{};
    transpose_square<Real>(in + p * lanes<Real>,
                           [&](int i, const packet<Real>& values) { sums[i % 2] += values; });
    out[p] = factor * (sums[0] + sums[1]);
  }
}

template <std::floating_point Real>
[[gnu::always_inline]] inline Real inner_product(const packet<Real>* a, const packet<Real>* b,
                                                 index packets) {
  packet<Real> sum{};
  for (index p = 0; p < packets; ++p) sum += a[p] * b[p];
  return lane_sum<Real>(sum);
}

/// to += factor·from
template <std::floating_point Real>
[[gnu::always_inline]] inline void add_scaled(Real factor, const packet<Real>* from, index packets,
                                              packet<Real>* to) {
  for (index p = 0; p < packets; ++p) to[p] += factor * from[p];
}

template <std::floating_point Real>
Real largest_lane(const packet<Real>& values) {
  Real largest = *reals<Real>(&values);
  PSIAC_UNROLL
  for (int l = 1; l < lanes<Real>; ++l) largest = (std::max)(largest, reals<Real>(&values)[l]);
  return largest;
}

template <std::floating_point Real>
class packet_array {
 public:
  explicit packet_array(index count = 0) { zero(count); }

  /// Makes the first `count` packets zero. It allocates only to grow.
  packet<Real>* zero(index count) {
    if (count <= capacity_) return std::fill_n(data(), count, packet<Real>{}) - count;
    packets_ = packet_buffer<Real>(count);
    capacity_ = count;
    return data();
  }

  /// Keeps the packets that it has, and adds zeros.
  void resize(index count) {
    packet_array resized(count);
    std::copy_n(data(), (std::min)(count, capacity_), resized.data());
    *this = std::move(resized);
  }

  [[nodiscard]] packet<Real>* data() { return packets_.get(); }
  [[nodiscard]] const packet<Real>* data() const { return packets_.get(); }
  [[nodiscard]] std::size_t bytes() const { return capacity_ * sizeof(packet<Real>); }

 private:
  packet_buffer<Real> packets_;
  index capacity_ = 0;
};

/// Scratch memory, handed out piece by piece. A copy hands out the same pieces again.
template <std::floating_point Real>
struct arena {
  packet<Real>* next;

  packet<Real>* take(index packets) { return (next += packets) - packets; }
  rows<Real> take(index count, index length) { return {take(count * length), length, 1}; }
};

/// With `max_rows` rows, the sums of so many packets fill the registers.
template <std::floating_point Real>
inline constexpr int max_batch = is_vectorised<Real> ? 4 : 1;

/// out(r, p) = Σ_k factors(k, r)·in(k, p), for r < Rows, p < packets and 0 < terms.
template <int Rows, std::floating_point Real>
void combine(strided<const Real> factors, const packet<Real>* in, index stride, index terms,
             index packets, rows<Real> out) {
  for_each_batch<max_batch<Real>>(packets, [&](index first, auto width) {
    multiply<Rows, decltype(width)::value, Real, packet<Real>>({factors.data, factors.first, 1},
                                                               {in + first, 1, stride}, terms,
                                                               {&out(0, first), 1, out.first});
  });
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
