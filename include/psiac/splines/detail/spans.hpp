// Unit-integral B-splines on one span between knots, by the Cox–de Boor recurrence.
#pragma once

#include <algorithm>

#include "psiac/numbers/detail/polynomial.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac::detail {

/// The B-splines on the non-empty span from knot m to knot m + 1, in powers of t, where
/// x = center + radius·t. Row i holds B-spline m − i; it is zero if there is no such B-spline.
template <number T>
constexpr table<T> splines_on_span(const spline_set<T>& splines, index m, const T& center,
                                   const T& radius) {
  const index k = splines.degree(), last_knot = std::ssize(splines.knots()) - 1;
  const T* const knot = splines.knots().data();
  auto polynomials = zero_table<T>(k + 1, k + 1);
  polynomials[0][0] = T(1) / (knot[m + 1] - knot[m]);
  for (index q = 1; q <= k; ++q) {
    for (index i = (std::min)(q, m); i >= 0; --i) {
      const index j = m - i;
      T* const own = polynomials[i];
      if (j + q + 1 > last_knot) {
        std::fill_n(own, q, T(0));
        continue;
      }
      // B(j, q) = (q + 1)/q · [(x − t_j)·B(j, q − 1) + (t_end − x)·B(j + 1, q − 1)] / (t_end − t_j)
      const T &end = knot[j + q + 1], scale = convert<T>(q + 1) / (convert<T>(q) * (end - knot[j]));
      const T slope = scale * radius;
      if (i < q) multiply_by_linear(own, q + 1, T(scale * (center - knot[j])), slope);
      if (i == 0) continue;
      add_multiple(own, T(scale * (end - center)), polynomials[i - 1], q);
      add_multiple(own + 1, T(-slope), polynomials[i - 1], q);
    }
  }
  return polynomials;
}

/// Σ_j weights[j]·(the j-th B-spline of the set), from knot m to knot m + 1, in powers of t.
template <number T>
constexpr std::vector<T> combined_on_span(const spline_set<T>& splines,
                                          const std::vector<T>& weights, index m, const T& center,
                                          const T& radius) {
  const table<T> polynomials = splines_on_span(splines, m, center, radius);
  auto sum = zeros<T>(polynomials.columns);
  for (int j = 0; j < splines.size(); ++j) {
    const index row = m - splines.indices()[j];
    if (row >= 0 && row < polynomials.rows) {
      add_multiple(sum.data(), weights[j], polynomials[row], polynomials.rows);
    }
  }
  return sum;
}

/// The same sum at x: continuous from the right, but from the left at the last knot.
template <number T>
constexpr T combined_value(const spline_set<T>& splines, const std::vector<T>& weights,
                           const T& x) {
  const std::vector<T>& knots = splines.knots();
  if (x < knots.front() || x > knots.back()) return T(0);
  const auto next = x == knots.back() ? std::lower_bound(knots.begin(), knots.end(), x)
                                      : std::upper_bound(knots.begin(), knots.end(), x);
  return combined_on_span(splines, weights, next - knots.begin() - 1, x, T(0))[0];
}

}  // namespace psiac::detail
