// The terms of a polynomial in several variables, ordered by degree.
#pragma once

#include <vector>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail::patches {

/// The number of terms up to a total degree: 0 for the degree −1.
constexpr index term_count(int dimension, int degree) {
  index count = 1;
  for (int axis = 1; axis <= dimension; ++axis) count = count * (degree + axis) / axis;
  return count;
}

/// The highest degree that has no more than so many terms.
constexpr int degree_within(int dimension, index terms) {
  int degree = -1;
  while (term_count(dimension, degree + 1) <= terms) ++degree;
  return degree;
}

/// A term is its parent with one more power along an axis.
struct term {
  int axis;
  int parent;
  int grandparent;  ///< with two powers less along the axis, or −1 if there is none
};

/// 1; x, y, z; xx, xy, yy, xz, yz, zz; and so on.
inline std::vector<term> graded_terms(int dimension, int degree) {
  std::vector<term> terms{{0, -1, -1}};
  for (int first = 0; degree-- > 0;) {
    const int last = static_cast<int>(terms.size());
    for (int axis = 0; axis < dimension; ++axis) {
      for (int parent = first; parent < last && terms[parent].axis <= axis; ++parent) {
        terms.push_back({axis, parent, terms[parent].axis == axis ? terms[parent].parent : -1});
      }
    }
    first = last;
  }
  return terms;
}

/// The places of the terms among the graded ones, by falling powers of z, then of y, then of x.
inline std::vector<int> nested_order(int dimension, int degree) {
  std::vector<int> order;
  for (int z = dimension > 2 ? degree : 0; z >= 0; --z) {
    for (int y = dimension > 1 ? degree - z : 0; y >= 0; --y) {
      for (int total = degree; total >= y + z; --total) {
        const index with_lower_z = term_count(2, total) - term_count(2, total - z);
        order.push_back(static_cast<int>(term_count(dimension, total - 1) + with_lower_z) + y);
      }
    }
  }
  return order;
}

}  // namespace psiac::detail::patches
