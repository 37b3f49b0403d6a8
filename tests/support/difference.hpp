#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

/// Infinite if the sizes differ or a value is NaN, so that no bound holds by accident.
template <class A, class B>
double largest_difference(const std::vector<A>& a, const std::vector<B>& b) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (a.size() != b.size()) return infinity;
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    using std::abs;
    const auto difference = static_cast<double>(abs(static_cast<B>(a[i]) - b[i]));
    if (std::isnan(difference)) return infinity;
    largest = std::max(largest, difference);
  }
  return largest;
}
