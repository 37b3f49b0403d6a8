// Twice a floating-point type's precision, as an unevaluated sum of two of its values (Dekker,
// 1971). Weights are formed in it and rounded once, at run time and at compile time.
//
// Each operation is one declaration and a return: clang counts statements against its constexpr
// limit.
#pragma once

#include <cmath>
#include <limits>
#include <type_traits>

#include "psiac/numbers/scalar.hpp"

namespace psiac::detail {

// Reassociation cancels the error terms. g++ and MSVC say when they may reassociate, and then get
// opaque steps. Clang does not say, so it is forbidden to in each function.
#if defined(__clang__)
#define PSIAC_KEEP_ORDER _Pragma("clang fp reassociate(off)")
#else
#define PSIAC_KEEP_ORDER
#endif

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
inline constexpr bool compiler_reassociates = true;
#else
inline constexpr bool compiler_reassociates = false;
#endif

#if defined(__FP_FAST_FMA) || defined(__FMA__) || defined(__ARM_FEATURE_FMA)
inline constexpr bool has_fused_multiply_add = true;
#else
inline constexpr bool has_fused_multiply_add = false;
#endif

/// A value that -ffast-math cannot see through, so that it keeps the error terms.
template <std::floating_point T>
struct opaque {
  T value;

  constexpr opaque(T x) : value(std::is_constant_evaluated() ? x : reloaded(x)) {}
  constexpr operator T() const { return value; }

  static T reloaded(T x) {
    const volatile T stored = x;
    return stored;
  }
};

template <floating_scalar T>
struct rounded_step {
  using type = T;
};

template <floating_scalar T>
requires std::floating_point<T> && compiler_reassociates struct rounded_step<T> {
  using type = opaque<T>;
};

template <floating_scalar T>
struct double_word {
  static_assert(check_rounding<T>());

  T high{0};
  T low{0};

  constexpr double_word() = default;
  constexpr explicit double_word(int value) : high(value) {}
  constexpr double_word(const T& high_word, const T& low_word) : high(high_word), low(low_word) {}

  friend constexpr double_word operator-(const double_word& a) { return {-a.high, -a.low}; }

  friend constexpr double_word operator+(const double_word& a, const double_word& b) {
    PSIAC_KEEP_ORDER
    const step sum = a.high + b.high, from_b = sum - a.high, from_a = sum - from_b,
               error_a = a.high - from_a, error_b = b.high - from_b;
    return normalized(sum, (error_a + error_b) + (a.low + b.low));
  }

  friend constexpr double_word operator-(const double_word& a, const double_word& b) {
    return a + double_word{-b.high, -b.low};
  }

  friend constexpr double_word operator*(const double_word& a, const double_word& b) {
    PSIAC_KEEP_ORDER
    const step product = a.high * b.high, error = product_error(a.high, b.high, product);
    return normalized(product, error + (a.high * b.low + a.low * b.high));
  }

  [[gnu::noinline]] friend constexpr double_word operator/(const double_word& a,
                                                           const double_word& b) {
    const step quotient = a.high / b.high;
    return normalized(quotient, (a - b * double_word{quotient, T(0)}).high / b.high);
  }

  constexpr double_word& operator+=(const double_word& b) { return *this = *this + b; }
  constexpr double_word& operator-=(const double_word& b) { return *this = *this - b; }
  constexpr double_word& operator*=(const double_word& b) { return *this = *this * b; }

  friend constexpr bool operator==(const double_word& a, const double_word& b) {
    return a.high == b.high && a.low == b.low;
  }
  friend constexpr bool operator<(const double_word& a, const double_word& b) {
    return a.high < b.high || (a.high == b.high && a.low < b.low);
  }
  friend constexpr bool operator>(const double_word& a, const double_word& b) { return b < a; }
  friend constexpr bool operator<=(const double_word& a, const double_word& b) { return !(b < a); }
  friend constexpr bool operator>=(const double_word& a, const double_word& b) { return !(a < b); }

 private:
  using step = typename rounded_step<T>::type;

  static constexpr double_word normalized(const step& greater, const step& lesser) {
    PSIAC_KEEP_ORDER
    const step sum = greater + lesser, taken = sum - greater;
    return {sum, lesser - taken};
  }

  /// 2^⌈p/2⌉ + 1, which splits a p-bit number in halves.
  static constexpr T splitter() {
    constexpr int half = (std::numeric_limits<T>::digits + 1) / 2;
    if constexpr (half < 64) {
      return T((1ULL << half) + 1);
    } else {
      return ldexp(T(1), half) + 1;
    }
  }

  /// a·b − product, exactly.
  static constexpr T product_error(const T& a, const T& b, const T& product) {
    PSIAC_KEEP_ORDER
    if constexpr (has_fused_multiply_add && std::floating_point<T> && sizeof(T) == sizeof(double)) {
      if (!std::is_constant_evaluated()) return std::fma(a, b, -product);
    }
    const step factor = splitter(), a_big = factor * a, a_gap = a_big - a, a1 = a_big - a_gap,
               a2 = a - a1, b_big = factor * b, b_gap = b_big - b, b1 = b_big - b_gap, b2 = b - b1,
               first = a1 * b1 - product, second = first + a1 * b2, third = second + a2 * b1;
    return third + a2 * b2;
  }
};

}  // namespace psiac::detail

#undef PSIAC_KEEP_ORDER
