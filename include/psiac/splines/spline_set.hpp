// A knot sequence with an index set: the B-splines that make up a kernel.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/precision.hpp"

namespace psiac {

/// The highest degree of DG data. A B-spline's degree may be twice that.
inline constexpr int max_degree = 16;

/// B-splines of one degree k. Index j stands for the B-spline over knots j .. j + k + 1.
///
/// Knots may repeat and indices may have gaps. Distinct B-splines of non-zero width always give a
/// regular reproduction matrix, so the constructor's checks are all that can fail.
template <number T>
class spline_set {
 public:
  /// Every B-spline over the knots.
  constexpr spline_set(int degree, const std::vector<T>& knots)
      : spline_set(degree, knots, every_index(degree, knots.size())) {}

  constexpr spline_set(int degree, std::vector<T> knots, std::vector<int> indices)
      : degree_(checked_degree(degree)), knots_(std::move(knots)), indices_(std::move(indices)) {
    check_knots();
    check_indices();
  }

  /// The same B-splines in another scalar type.
  template <number Other>
  constexpr explicit spline_set(const spline_set<Other>& other)
      : spline_set(other.degree(), detail::convert_all<T>(other.knots()), other.indices()) {}

  [[nodiscard]] constexpr int degree() const { return degree_; }
  [[nodiscard]] constexpr const std::vector<T>& knots() const { return knots_; }
  [[nodiscard]] constexpr const std::vector<int>& indices() const { return indices_; }
  /// The number of B-splines, r + 1 for a kernel that reproduces degree r.
  [[nodiscard]] constexpr int size() const { return static_cast<int>(indices_.size()); }

  friend constexpr bool operator==(const spline_set&, const spline_set&) = default;

 private:
  static constexpr int checked_degree(int degree) {
    return detail::checked("the spline degree", degree, 0, 2 * max_degree);
  }

  static constexpr std::vector<int> every_index(int degree, std::size_t knots) {
    std::vector<int> indices;
    const int count = static_cast<int>(knots) - checked_degree(degree) - 1;
    for (int j = 0; j < count; ++j) indices.push_back(j);
    return indices;
  }

  constexpr void check_knots() const {
    if (std::ssize(knots_) < degree_ + 2) {
      detail::fail("there are ", knots_.size(), " knots, but a B-spline of degree ", degree_,
                   " needs ", degree_ + 2);
    }
    for (std::size_t i = 0; i < knots_.size(); ++i) {
      if (!detail::is_finite(knots_[i])) {
        detail::fail("knot ", i, " is ", knots_[i], ", but knots must be finite");
      }
      if (i > 0 && knots_[i] < knots_[i - 1]) {
        detail::fail("knot ", i, " is ", knots_[i], " after ", knots_[i - 1],
                     ", but knots must not decrease");
      }
    }
  }

  constexpr void check_indices() const {
    if (indices_.empty()) detail::fail("the index set is empty, but must name a B-spline");
    int previous = -1;
    for (const int j : indices_) {
      detail::checked("a B-spline's index", j, 0, static_cast<int>(knots_.size()) - degree_ - 2);
      if (j <= previous) {
        detail::fail("index ", j, " follows ", previous,
                     ", but indices must increase: a repeated one makes the index set singular");
      }
      if (knots_[j] == knots_[j + degree_ + 1]) {
        detail::fail("the index set is singular: all knots of B-spline ", j, " are ", knots_[j],
                     ", but a knot's multiplicity must be at most ", degree_ + 1);
      }
      previous = j;
    }
  }

  int degree_;
  std::vector<T> knots_;
  std::vector<int> indices_;
};

namespace detail {

/// 0 (`zeros` times), 1 (`ones` times), 2, 3, .., last.
constexpr std::vector<int> integer_knots(int last, int zeros = 1, int ones = 1) {
  std::vector<int> knots(static_cast<std::size_t>(zeros), 0);
  for (int i = 0; i < ones; ++i) knots.push_back(1);
  for (int knot = 2; knot <= last; ++knot) knots.push_back(knot);
  return knots;
}

/// The B-splines under x → about − x, which reverses their order.
template <number T>
constexpr spline_set<T> reflected(const spline_set<T>& splines, const T& about) {
  const int knot_count = static_cast<int>(splines.knots().size());
  std::vector<T> knots;
  std::vector<int> indices;
  for (int i = knot_count - 1; i >= 0; --i) knots.push_back(about - splines.knots()[i]);
  for (int j = splines.size() - 1; j >= 0; --j) {
    indices.push_back(knot_count - splines.degree() - 2 - splines.indices()[j]);
  }
  return {splines.degree(), std::move(knots), std::move(indices)};
}

}  // namespace detail
}  // namespace psiac
