// The terms of a polynomial in several variables, ordered by degree: 1; x, y, z; xx, xy, xz, yy, ..
#pragma once

#include <array>
#include <concepts>
#include <vector>

#include "psiac/numbers/detail/precision.hpp"
#include "psiac/patches/detail/mesh/position.hpp"

namespace psiac::detail::patches {

/// The number of terms up to a total degree: 0 for the degree −1.
constexpr index term_count(int dimension, int degree) {
  const index n = degree + 1;
  return dimension == 1 ? n : dimension == 2 ? n * (n + 1) / 2 : n * (n + 1) * (n + 2) / 6;
}

/// The highest degree that has no more than so many terms.
constexpr int degree_within(int dimension, index terms) {
  int degree = -1;
  while (term_count(dimension, degree + 1) <= terms) ++degree;
  return degree;
}

/// Calls action(j, k, place) for each yʲzᵏ up to a degree. The term xⁱyʲzᵏ has that place among
/// those of its own degree, whatever i is.
template <std::invocable<int, int, int> Action>
[[gnu::always_inline]] inline void for_each_cross_term(int dimension, int degree,
                                                       const Action& action) {
  for (int sum = 0, place = 0; sum <= (dimension > 1 ? degree : 0); ++sum) {
    for (int k = 0; k <= (dimension > 2 ? sum : 0); ++k) action(sum - k, k, place++);
  }
}

/// A term is its parent with one more power along an axis.
struct term {
  std::array<int, max_axes> powers;
  int axis;
  int parent;
};

inline std::vector<term> graded_terms(int dimension, int degree) {
  std::vector<term> terms{{{}, 0, -1}};
  for (int total = 1; total <= degree; ++total) {
    const auto before = static_cast<int>(term_count(dimension, total - 2));
    for_each_cross_term(dimension, total, [&](int j, int k, int place) {
      const int i = total - j - k, axis = i > 0 ? 0 : j > 0 ? 1 : 2;
      const int back = axis == 0 ? 0 : dimension == 2 ? 1 : total + axis - 1;
      terms.push_back({{i, j, k}, axis, before + place - back});
    });
  }
  return terms;
}

}  // namespace psiac::detail::patches
