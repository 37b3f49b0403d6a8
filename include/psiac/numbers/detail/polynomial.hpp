// Polynomials as their coefficients, constant term first.
#pragma once

#include <vector>

#include "psiac/numbers/detail/table.hpp"

namespace psiac::detail {

template <number T>
constexpr T power(const T& x, index exponent) {
  T result(1);
  for (index i = 0; i < exponent; ++i) result *= x;
  return result;
}

/// n·(n − 1)···(n − count + 1).
template <number T>
constexpr T falling_factorial(index n, index count) {
  T result(1);
  for (index i = 0; i < count; ++i) result *= convert<T>(n - i);
  return result;
}

template <number T>
constexpr T binomial(index n, index k) {
  T result(1);
  for (index i = 0; i < k; ++i) result = result * convert<T>(n - i) / convert<T>(i + 1);
  return result;
}

/// The `order`-th derivatives in x of t^0 .. t^(count − 1), where dt/dx = rate.
template <number T>
[[gnu::noinline]] constexpr std::vector<T> monomials(index count, const T& t, int order = 0,
                                                     const T& rate = T(1)) {
  auto values = zeros<T>(count);
  if (order >= count) return values;
  T term = power(rate, order);
  for (index n = order; n < count; ++n, term *= t) {
    values[n] = order == 0 ? term : T(falling_factorial<T>(n, order) * term);
  }
  return values;
}

template <number T>
[[gnu::noinline]] constexpr T evaluate(const T* coefficients, index count, const T& t) {
  T value(0);
  while (count > 0) value = value * t + coefficients[--count];
  return value;
}

/// Multiplies by constant + slope·t, in place. The last of the `count` coefficients must be zero,
/// or the product is cut off there.
template <number T>
[[gnu::noinline]] constexpr void multiply_by_linear(T* coefficients, index count, const T& constant,
                                                    const T& slope) {
  for (index n = count - 1; n > 0; --n) {
    coefficients[n] = constant * coefficients[n] + slope * coefficients[n - 1];
  }
  coefficients[0] *= constant;
}

/// ∫ t^n dt over [from, to], for n < count.
template <number T>
[[gnu::noinline]] constexpr std::vector<T> power_integrals(index count, const T& from,
                                                           const T& to) {
  auto integrals = zeros<T>(count);
  T lower = from, upper = to;
  for (index n = 0; n < count; ++n, lower *= from, upper *= to) {
    integrals[n] = (upper - lower) / convert<T>(n + 1);
  }
  return integrals;
}

/// ∫ t^exponent·p(t) dt, from the power integrals over the same interval.
template <number T>
constexpr T moment(const T* coefficients, index count, index exponent, const T* integrals) {
  T sum(0);
  for (index n = 0; n < count; ++n) sum += coefficients[n] * integrals[n + exponent];
  return sum;
}

/// The i-th Bernstein polynomial of degree n on [0, 1].
template <number T>
constexpr T bernstein_value(index n, index i, const T& z) {
  return binomial<T>(n, i) * power(z, i) * power(T(T(1) - z), n - i);
}

}  // namespace psiac::detail
