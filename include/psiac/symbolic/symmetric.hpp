// The symmetric kernel's B-splines.
#pragma once

#include <vector>

#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// `count` consecutive B-splines over unit-spaced knots, centred on 0. The usual kernel for data
/// of degree d has 2d + 1 of degree d.
template <number T>
requires(!std::integral<T>) constexpr spline_set<T> symmetric_splines(int count, int degree) {
  const int width = detail::checked("the number of symmetric B-splines", count, 1, 8 * max_degree) +
                    detail::checked("the spline degree", degree, 0, 2 * max_degree);
  std::vector<T> knots;
  for (int i = 0; i <= width; ++i) knots.push_back(T(2 * i - width) / T(2));
  return {degree, knots};
}

}  // namespace psiac
