// A boundary filter as Q_λ's two factors. They stay apart and in wide arithmetic, because
// monomials cancel: rounding Q_λ first would lose hundreds of times what the problem forces.
#pragma once

#include <vector>

#include "psiac/numbers/detail/polynomial.hpp"

namespace psiac::detail {

/// The weights of the data in P^(order) at `shift` = s − λ, where ds/dx = rate: G·C·(monomials).
template <number T, number_range Products, number_range Polynomials>
constexpr std::vector<T> boundary_weights(const table<T, Products>& inner_products,
                                          const table<T, Polynomials>& shift_polynomials,
                                          const T& shift, int order = 0, const T& rate = T(1)) {
  return product(inner_products, product(shift_polynomials,
                                         monomials(shift_polynomials.columns, shift, order, rate)));
}

/// S = Σ|V|.
template <number T>
constexpr T amplification_of(const std::vector<T>& weights) {
  T sum(0);
  for (const T& weight : weights) sum += magnitude(weight);
  return sum;
}

/// Either end, with s the distance from it. Rows follow the data, from left to right.
template <number T>
struct end_filter {
  table<T> inner_products;
  table<T> shift_polynomials;
  T lambda;

  [[nodiscard]] std::vector<T> weights(const T& s, int order = 0, const T& rate = T(1)) const {
    return boundary_weights(inner_products, shift_polynomials, T(s - lambda), order, rate);
  }
};

}  // namespace psiac::detail
