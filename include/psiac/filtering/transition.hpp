// The blend from a boundary polynomial to the symmetric filter: (1 − α)·boundary + α·symmetric.
#pragma once

#include <algorithm>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/polynomial.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// α on [0, 1], by its Bernstein coefficients: `zeros` times 0, then `ones` times 1.
struct transition {
  int zeros;
  int ones;
};

/// Degree 2ρ + 1. It meets both sides with ρ derivatives.
constexpr transition smooth_transition(int rho) {
  detail::checked("the transition's smoothness", rho, 0, 2 * max_degree);
  return {rho + 1, rho + 1};
}

/// Nguyen and Peters' blend of degree 2ρ. It meets the interior with only ρ − 1 derivatives.
constexpr transition paper_transition(int rho) {
  detail::checked("the paper transition's smoothness", rho, 1, 2 * max_degree);
  return {rho + 1, rho};
}

/// The symmetric filter takes over, with a jump, as soon as it fits.
inline constexpr transition no_transition{0, 1};

namespace detail {

constexpr int degree_of(const transition& alpha) { return alpha.zeros + alpha.ones - 1; }

/// The `order`-th derivative of α, by differences of its Bernstein coefficients.
template <number T>
constexpr T blend(const transition& alpha, const T& z, int order = 0) {
  const int n = degree_of(alpha);
  T sum(0);
  if (order == 0) {
    for (int i = alpha.zeros; i <= n; ++i) sum += bernstein_value(n, i, z);
    return sum;
  }
  for (int i = (std::max)(alpha.zeros - order, 0); i < alpha.zeros && i <= n - order; ++i) {
    const int step = alpha.zeros - 1 - i;
    sum += T((order - 1 - step) % 2 == 0 ? 1 : -1) * binomial<T>(order - 1, step) *
           bernstein_value(n - order, i, z);
  }
  return falling_factorial<T>(n, order) * sum;
}

/// Leibniz's rule for the `order`-th derivative of (1 − α)·f + α·g, where dz/dx = rate. Calls
/// add(n, factor of f^(n), factor of g^(n)) for each term.
template <number T, std::invocable<int, T, T> Add>
constexpr void for_each_blend_term(const transition& alpha, const T& z, const T& rate, int order,
                                   const Add& add) {
  for (int on_alpha = 0; on_alpha <= (std::min)(order, degree_of(alpha)); ++on_alpha) {
    const T factor =
        binomial<T>(order, on_alpha) * blend(alpha, z, on_alpha) * power(rate, on_alpha);
    add(order - on_alpha, T(T(on_alpha == 0 ? 1 : 0) - factor), factor);
  }
}

/// Where each filter applies, by the distance s from an end.
template <number T>
struct zones {
  T reach;  ///< the boundary polynomial alone up to here
  T width;  ///< of the transition that follows

  [[nodiscard]] constexpr bool is_boundary(const T& s) const { return s <= reach; }
  [[nodiscard]] constexpr bool is_interior(const T& s) const {
    return s > reach && s >= reach + width;
  }
};

/// μ is half the symmetric kernel's width. Transitions take two cells, or what `length` leaves.
template <number T>
constexpr zones<T> zones_of(const transition& alpha, int kernel_width, const T& length) {
  const T mu = T(kernel_width) / T(2), room = length / T(2) - mu;
  return {mu, alpha.zeros == 0 ? T(0) : std::clamp(room, T(0), T(2))};
}

}  // namespace detail
}  // namespace psiac
