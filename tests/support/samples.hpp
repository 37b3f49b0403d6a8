// Seeded inputs that are the same with every standard library, and conversions between scalars.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <random>
#include <vector>

#include "difference.hpp"
#include "reference/whole_filter.hpp"

using reference::fraction;
using reference::rational;
using reference::rationals;

class sampler {
 public:
  explicit sampler(unsigned seed) : engine_(seed) {}

  /// Both bounds included.
  int integer(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }

  /// Small integers, which keep exact arithmetic cheap and are exact in every scalar.
  template <class T = rational>
  std::vector<T> integers(std::size_t count) {
    std::vector<T> result(count);
    for (T& value : result) value = integer(-9, 9);
    return result;
  }

  /// In [-1, 1), with every digit of a double in use.
  std::vector<double> reals(std::size_t count) {
    std::vector<double> result(count);
    for (double& value : result) value = static_cast<double>(engine_() >> 11) * 0x1p-52 - 1;
    return result;
  }

  /// Of exactly this degree.
  reference::polynomial polynomial(int degree) {
    rationals coefficients = integers(degree);
    coefficients.emplace_back(integer(1, 9));
    return {coefficients};
  }

  /// From -1, in cells of 2 to 5 quarters, never all alike.
  rationals breaks(std::size_t cells) {
    rationals result{-1, fraction(-1, 2)};
    while (result.size() <= cells) result.push_back(result.back() + fraction(integer(3, 5), 4));
    return result;
  }

 private:
  std::mt19937_64 engine_;
};

template <class To, class From>
std::vector<To> converted(const std::vector<From>& values) {
  std::vector<To> result;
  result.reserve(values.size());
  for (const From& value : values) result.push_back(static_cast<To>(value));
  return result;
}

inline rational absolute_sum(const rationals& values) {
  rational sum = 0;
  for (const rational& value : values) sum += abs(value);
  return sum;
}

inline constexpr double double_epsilon = std::numeric_limits<double>::epsilon();
