// Gauss and Gauss–Lobatto nodes on [0, 1], by Newton's method in twice the scalar's precision.
#pragma once

#include <array>
#include <numbers>
#include <type_traits>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/precision.hpp"

namespace psiac {
namespace detail {

inline constexpr int max_nodes = 1000;

/// P_(m+1)(t), from P_m(t) and P_(m−1)(t).
template <number T>
constexpr T next_legendre(int m, const T& t, const T& value, const T& previous) {
  return (T(2 * m + 1) * t * value - T(m) * previous) / T(m + 1);
}

/// Writes P_0(t) .. P_(count−1)(t).
template <number T>
constexpr void legendre_values(const T& t, index count, T* values) {
  values[0] = T(1);
  for (int m = 0; m + 1 < count; ++m) {
    values[m + 1] = next_legendre(m, t, values[m], m > 0 ? values[m - 1] : T(0));
  }
}

/// P_n and its first two derivatives at t in (−1, 1), for n ≥ 1.
template <number T>
constexpr std::array<T, 3> legendre_jet(int n, const T& t) {
  T previous(1), value = t;
  for (int m = 1; m < n; ++m) {
    const T next = next_legendre(m, t, value, previous);
    previous = value;
    value = next;
  }
  const T gap = T(1) - t * t, slope = T(n) * (previous - t * value) / gap;
  return {value, slope, (T(2) * t * slope - T(n * (n + 1)) * value) / gap};
}

/// Taylor's series, since std::cos is not constexpr.
constexpr double cosine(double angle) {
  double sum = 1, term = 1;
  for (int n = 2; n <= 26; n += 2) sum += term *= -angle * angle / (n * (n - 1));
  return sum;
}

/// The roots of P_n (order 0) or of its derivative (order 1), ascending, in (−1, 1).
template <number T>
constexpr std::vector<T> legendre_roots(int n, int order) {
  if constexpr (exact_scalar<T>) {
    if (n - order > 1) {
      fail(n + order, order == 0 ? " Gauss" : " Gauss-Lobatto",
           " nodes are not rational, so they need a floating-point scalar");
    }
  }
  const int count = n - order;
  std::vector<T> roots(static_cast<std::size_t>(count), T(0));
  for (int i = 0; i < count / 2; ++i) {
    T t = convert<T>(cosine(std::numbers::pi * (i + 0.75 + 0.5 * order) / (n + 0.5)));
    for (int step = 0; step < newton_steps<T>(); ++step) {
      const std::array<T, 3> jet = legendre_jet(n, t);
      t -= jet[order] / jet[order + 1];
    }
    roots[i] = -t;
    roots[count - 1 - i] = t;
  }
  return roots;
}

/// Gauss–Lobatto nodes on [−1, 1]. A single node lies in the middle.
template <number T>
constexpr std::vector<T> lobatto_roots(int count) {
  if (count == 1) return {T(0)};
  std::vector<T> nodes{T(-1)};
  for (const T& root : legendre_roots<T>(count - 1, 1)) nodes.push_back(root);
  nodes.push_back(T(1));
  return nodes;
}

template <real_scalar T>
constexpr std::vector<T> on_unit_interval(const std::vector<wide_t<T>>& nodes) {
  using wide = wide_t<T>;
  std::vector<T> mapped;
  for (const wide& t : nodes) mapped.push_back(convert<T>(wide((t + wide(1)) / wide(2))));
  return mapped;
}

constexpr int checked_nodes(int count) {
  return checked("the number of nodes", count, 1, max_nodes);
}

template <real_scalar T>
constexpr std::vector<T> unit_gauss_nodes(int count) {
  return on_unit_interval<T>(legendre_roots<wide_t<T>>(checked_nodes(count), 0));
}

/// Not constexpr and so not inline, which lets `psiac::compiled` hold it.
template <real_scalar T>
std::vector<T> gauss_nodes_at_run_time(int count) {
  return unit_gauss_nodes<T>(count);
}

}  // namespace detail

/// The Gauss–Legendre nodes on [0, 1], ascending.
template <real_scalar T>
constexpr std::vector<T> gauss_nodes(int count) {
  if (std::is_constant_evaluated()) return detail::unit_gauss_nodes<T>(count);
  return detail::gauss_nodes_at_run_time<T>(count);
}

/// The quadrature weights of `gauss_nodes`. They sum to 1.
template <real_scalar T>
constexpr std::vector<T> gauss_weights(int count) {
  using wide = detail::wide_t<T>;
  std::vector<T> weights;
  for (const wide& t : detail::legendre_roots<wide>(detail::checked_nodes(count), 0)) {
    const wide slope = detail::legendre_jet(count, t)[1];
    weights.push_back(detail::convert<T>(wide(wide(1) / ((wide(1) - t * t) * slope * slope))));
  }
  return weights;
}

/// The Gauss–Lobatto nodes on [0, 1], ascending, with both ends. A single node lies at ½.
template <real_scalar T>
constexpr std::vector<T> gauss_lobatto_nodes(int count) {
  return detail::on_unit_interval<T>(
      detail::lobatto_roots<detail::wide_t<T>>(detail::checked_nodes(count)));
}

}  // namespace psiac
