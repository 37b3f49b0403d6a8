// The concepts that every scalar type meets.
#pragma once

#include <concepts>
#include <iterator>
#include <limits>
#include <type_traits>

namespace psiac {

/// An ordered type with the four operations. Integers count: they serve as knots.
template <class T>
concept number = std::totally_ordered<T> && std::constructible_from<T, int> && requires(T a, T b) {
  T(a + b);
  T(a - b);
  T(a * b);
  T(a / b);
};

/// A floating-point or rational type: float, double, quad, rational and their like.
template <class T>
concept real_scalar =
    std::numeric_limits<T>::is_specialized && !std::numeric_limits<T>::is_integer && number<T>;

namespace detail {

template <class T>
concept exact_scalar = real_scalar<T> && std::numeric_limits<T>::is_exact;

template <class T>
concept floating_scalar = real_scalar<T> && !std::numeric_limits<T>::is_exact;

template <class Range>
using element_t = std::remove_cvref_t<decltype(*std::begin(std::declval<const Range&>()))>;

template <class Range>
concept number_range = number<element_t<Range>>;

template <number T>
constexpr bool is_finite(const T& x) {
  using limits = std::numeric_limits<T>;
  if constexpr (limits::has_infinity) return x >= limits::lowest() && x <= (limits::max)();
  return true;
}

template <number T>
constexpr T magnitude(const T& x) {
  return x < T(0) ? T(-x) : x;
}

/// Lane by lane, for packets too. Where either is NaN, the result is `b`.
template <std::copyable Value>
[[gnu::always_inline]] inline Value larger(const Value& a, const Value& b) {
  return a > b ? a : b;
}

template <std::copyable Value>
[[gnu::always_inline]] inline Value smaller(const Value& a, const Value& b) {
  return a < b ? a : b;
}

/// PowerPC's long double is a sum of two doubles. It does not round correctly, as double-word
/// arithmetic needs, and its epsilon() of 5e-324 is no measure of its rounding.
template <real_scalar T>
constexpr bool check_rounding() {
  static_assert(!std::same_as<T, long double> ||
                    std::numeric_limits<T>::digits != 2 * std::numeric_limits<double>::digits,
                "psiac: this long double is a pair of doubles, which does not round correctly; use "
                "double or psiac::quad, or build with -mabi=ieeelongdouble");
  return true;
}

/// How far a value of the given size may stray through a few roundings: zero in exact arithmetic.
template <real_scalar T>
constexpr T rounding_slack(const T& size) {
  static_assert(check_rounding<T>());
  return T(4) * T(std::numeric_limits<T>::epsilon()) * size;
}

}  // namespace detail
}  // namespace psiac
