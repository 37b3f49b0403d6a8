// A vector register of Real, as the compiler's own vector type. Other scalars and other compilers
// get packets of one lane, and the same code.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "psiac/numbers/detail/precision.hpp"
#include "psiac/simd/detail/instruction_set.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real, int Bytes>
struct vector_of {
  using type = Real;
};

#if defined(__GNUC__)
template <real_scalar Real, int Bytes>
requires std::same_as<Real, float> || std::same_as<Real, double>
struct vector_of<Real, Bytes> {
  using type [[gnu::vector_size(Bytes)]] = Real;
};
#endif

template <real_scalar Real>
using packet = typename vector_of<Real, register_bytes>::type;

template <real_scalar Real>
inline constexpr int lanes = sizeof(packet<Real>) / sizeof(Real);

template <real_scalar Real>
inline constexpr bool is_vectorised = sizeof(packet<Real>) > sizeof(Real);

/// The packets that so many values fill.
template <real_scalar Real>
constexpr index packets_for(index values) {
  return (values + lanes<Real> - 1) / lanes<Real>;
}

/// What the inner loops compute with: one Real, or a packet of them.
template <class Value, class Real>
concept scalar_or_packet = std::same_as<Value, Real> || std::same_as<Value, packet<Real>>;

/// g++ would rather load a packet again for each product, and loads are the scarcer. It would also
/// work out an address again for each packet.
template <std::copyable Value>
[[gnu::always_inline]] inline Value in_register(Value value) {
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__)
  if constexpr (std::is_pointer_v<Value> || std::is_integral_v<Value>) {
    asm("" : "+r"(value));
  } else if constexpr (!real_scalar<Value>) {
    asm("" : "+v"(value));
  }
#endif
  return value;
}

/// NaN stays NaN.
template <real_scalar Real>
[[gnu::always_inline]] inline packet<Real> magnitudes(const packet<Real>& x) {
  if constexpr (is_vectorised<Real>) {
    using value = packet<Real>;
    using bits = decltype(x < value{});
    return reinterpret_cast<value>(reinterpret_cast<bits>(x) & ~reinterpret_cast<bits>(-value{}));
  } else {
    return magnitude(x);
  }
}

/// From any address.
template <real_scalar Real>
[[gnu::always_inline]] inline packet<Real> load_packet(const Real* first) {
  if constexpr (is_vectorised<Real>) {
    packet<Real> values;
    std::memcpy(&values, first, sizeof values);
    return values;
  } else {
    return *first;
  }
}

/// To any address.
template <real_scalar Real>
[[gnu::always_inline]] inline void store_packet(const packet<Real>& values, Real* first) {
  if constexpr (is_vectorised<Real>) {
    std::memcpy(first, &values, sizeof values);
  } else {
    *first = values;
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
