// The types in which weights are formed, and conversion between all scalar types.
#pragma once

#include <concepts>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

#include "psiac/numbers/detail/double_word.hpp"
#include "psiac/numbers/scalar.hpp"

namespace psiac::detail {

using index = std::ptrdiff_t;

/// i mod period, in [0, period).
constexpr index wrapped(index i, index period) {
  return i >= 0 && i < period ? i : (i % period + period) % period;
}

/// Real, but double for float: for work that recurs in every cell.
template <real_scalar Real>
using working_t = std::conditional_t<std::same_as<Real, float>, double, Real>;

template <real_scalar Real>
struct widened {
  using type = Real;
};

template <floating_scalar Real>
struct widened<Real> {
  using type = double_word<working_t<Real>>;
};

/// At least twice Real's digits. A rational type is wide enough as it is.
template <real_scalar Real>
using wide_t = typename widened<Real>::type;

template <class T>
concept two_words = std::same_as<T, double_word<decltype(T::high)>>;

/// Out of line, like other steps that only set-up takes: inlined copies are slow to compile.
template <exact_scalar To, number From>
[[gnu::noinline]] constexpr To to_fraction(const From& x) {
  return static_cast<To>(x);
}

/// The value of To nearest to x.
template <number To, number From>
constexpr To convert(const From& x) {
  if constexpr (std::same_as<To, From>) {
    return x;
  } else if constexpr (two_words<From>) {
    if constexpr (two_words<To> || exact_scalar<To>) {
      return convert<To>(x.high) + convert<To>(x.low);
    } else {
      return convert<To>(x.high);
    }
  } else if constexpr (two_words<To>) {
    using word = decltype(To::high);
    const auto high = convert<word>(x);
    if constexpr (std::integral<From>) {
      return {high, word(0)};
    } else {
      return {high, convert<word>(From(x - convert<From>(high)))};
    }
  } else if constexpr (exact_scalar<To>) {
    return to_fraction<To>(x);
  } else {
    return static_cast<To>(x);
  }
}

template <number To, number_range Range>
[[gnu::noinline]] constexpr std::vector<To> convert_all(const Range& values) {
  std::vector<To> converted;
  for (const auto& value : values) converted.push_back(convert<To>(value));
  return converted;
}

/// ⌊x⌋, for |x| < 2^53.
template <number T>
constexpr index floor_of(const T& x) {
  auto floor = static_cast<index>(convert<double>(x));
  while (x < convert<T>(floor)) --floor;
  while (x >= convert<T>(floor + 1)) ++floor;
  return floor;
}

template <number T>
constexpr index ceiling_of(const T& x) {
  return -floor_of(T(-x));
}

/// Enough steps of Newton's method to take three correct bits to all of T's.
template <number T>
constexpr int newton_steps() {
  if constexpr (two_words<T>) {
    return newton_steps<decltype(T::high)>() + 1;
  } else {
    int steps = 1;
    for (int bits = 3; bits < std::numeric_limits<T>::digits; bits *= 2) ++steps;
    return steps;
  }
}

/// √x for x > 0, in constant expressions too.
template <number T>
constexpr T square_root(const T& x) {
  T root = x + T(1);
  for (T next = (root + x / root) / T(2); next < root; next = (root + x / root) / T(2)) root = next;
  return root;
}

}  // namespace psiac::detail
