// Rows of packets, whose lanes hold a cell's samples or a polynomial's terms.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "psiac/numbers/detail/strided.hpp"
#include "psiac/simd/detail/products.hpp"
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

/// The packet whose lanes `value` gives.
template <std::floating_point Real, std::invocable<int> Value>
packet<Real> packet_from(const Value& value) {
  return [&]<int... Lane>(std::integer_sequence<int, Lane...> /*all*/) {
    return packet<Real>{static_cast<Real>(value(Lane))...};
  }
  (std::make_integer_sequence<int, lanes<Real>>{});
}

template <std::floating_point Real>
Real lane_sum(const packet<Real>& values) {
  Real sum = 0;
  PSIAC_UNROLL
  for (int lane = 0; lane < lanes<Real>; ++lane) sum += reals<Real>(&values)[lane];
  return sum;
}

template <std::floating_point Real>
Real largest_lane(const packet<Real>& values) {
  return *std::max_element(reals<Real>(&values), reals<Real>(&values) + lanes<Real>);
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

/// Calls action(first, width) for batches that make up `count`, with a constant width.
template <int Most, std::invocable<index, std::integral_constant<int, 1>> Action>
[[gnu::always_inline]] inline void in_batches(index count, const Action& action) {
  for (index first = 0; first < count; first += Most) {
    with_constant<Most>(count - first, [&](auto width) { action(first, width); });
  }
}

/// out(r, p) = Σ_k factors(r, k)·in(k, p), for r < count, k < terms and p < Width.
template <int Width, std::floating_point Real>
void combine(strided<const Real> factors, index count, index terms, const packet<Real>* in,
             index stride, rows<Real> out) {
  constexpr int most_rows = (std::min)(max_rows<Real>, 3);
  in_batches<most_rows>(count, [&](index first, auto height) {
    multiply<decltype(height)::value, Width, Real, packet<Real>>(
        {&factors(first, 0), factors.second, factors.first}, {in, 1, stride}, terms,
        {&out(first, 0), 1, out.first});
  });
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
