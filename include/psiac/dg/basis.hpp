// The bases in which a solver stores a cell's polynomial, on the reference cell [0, 1].
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <type_traits>
#include <vector>

#include "psiac/dg/detail/basis_tables.hpp"
#include "psiac/dg/nodes.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

enum class basis_kind {
  legendre,
  orthonormal_legendre,
  unit_orthonormal_legendre,
  bernstein,
  monomial,
  gauss,
  gauss_lobatto,
  equispaced
};

/// Made by `lagrange`. With a std::array it can be a template argument.
template <number_range Nodes>
struct lagrange_basis {
  Nodes nodes;
  int degree;
  static constexpr bool is_total_degree = false;
};

constexpr int checked_degree(int degree) { return checked("the degree", degree, 0, max_degree); }

constexpr int checked_order(int order) {
  if (order < 0) fail("the derivative's order is ", order, ", but must not be negative");
  return order;
}

}  // namespace detail

/// A named basis, made by the functions below. It can be a template argument.
struct basis {
  detail::basis_kind kind;
  int degree;
  bool is_total_degree = false;
};

/// P_0 .. P_d mapped to the cell, with P_n = 1 at its right end.
constexpr basis legendre(int degree) { return {detail::basis_kind::legendre, degree}; }

/// √(n + ½)·P_n, orthonormal on [−1, 1].
constexpr basis orthonormal_legendre(int degree) {
  return {detail::basis_kind::orthonormal_legendre, degree};
}

/// √(2n + 1)·P_n, orthonormal on [0, 1].
constexpr basis unit_orthonormal_legendre(int degree) {
  return {detail::basis_kind::unit_orthonormal_legendre, degree};
}

/// C(d, n)·ξ^n·(1 − ξ)^(d − n).
constexpr basis bernstein(int degree) { return {detail::basis_kind::bernstein, degree}; }

/// 1, ξ, .., ξ^d.
constexpr basis monomial(int degree) { return {detail::basis_kind::monomial, degree}; }

/// Values at the d + 1 Gauss nodes, from left to right.
constexpr basis gauss(int degree) { return {detail::basis_kind::gauss, degree}; }

/// Values at the d + 1 Gauss–Lobatto nodes, from left to right.
constexpr basis gauss_lobatto(int degree) { return {detail::basis_kind::gauss_lobatto, degree}; }

/// Values at 0, 1/d, .., 1.
constexpr basis equispaced(int degree) { return {detail::basis_kind::equispaced, degree}; }

/// On a grid, only the products whose degrees sum to at most d; x still runs fastest.
constexpr basis total_degree(basis modal) {
  if (modal.kind > detail::basis_kind::unit_orthonormal_legendre) {
    detail::fail("total_degree needs one of the Legendre bases");
  }
  return {modal.kind, modal.degree, true};
}

/// Values at distinct nodes in [0, 1], in the order given.
template <detail::number_range Nodes = std::initializer_list<double>>
constexpr auto lagrange(const Nodes& nodes) {
  const auto values = detail::convert_all<detail::element_t<Nodes>>(nodes);
  using node = detail::element_t<Nodes>;
  detail::checked("the number of nodes", static_cast<int>(values.size()), 1, max_degree + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(values[i] >= node(0) && values[i] <= node(1))) {
      detail::fail("node ", i, " is ", values[i], ", but nodes must lie in [0, 1]");
    }
    for (std::size_t j = 0; j < i; ++j) {
      if (values[j] == values[i]) {
        detail::fail("node ", values[i], " repeats, but nodes must differ");
      }
    }
  }
  const int degree = static_cast<int>(values.size()) - 1;
  if constexpr (requires { std::tuple_size<Nodes>::value; }) {
    return detail::lagrange_basis<Nodes>{nodes, degree};
  } else {
    return detail::lagrange_basis<std::vector<node>>{values, degree};
  }
}

template <class Basis>
concept cell_basis = std::same_as<std::remove_cv_t<Basis>, basis> ||
    std::same_as<std::remove_cv_t<Basis>, detail::lagrange_basis<decltype(Basis::nodes)>>;

namespace detail {

template <number T>
constexpr table<T> basis_table(const basis& named) {
  const int degree = checked_degree(named.degree);
  switch (named.kind) {
    case basis_kind::orthonormal_legendre:
      return orthonormal_table<T>(degree, 2);
    case basis_kind::unit_orthonormal_legendre:
      return orthonormal_table<T>(degree, 1);
    case basis_kind::bernstein:
      return power_table<T>(degree, true);
    case basis_kind::monomial:
      return power_table<T>(degree, false);
    case basis_kind::gauss:
      return lagrange_table(legendre_roots<T>(degree + 1, 0));
    case basis_kind::gauss_lobatto:
      return lagrange_table(lobatto_roots<T>(degree + 1));
    case basis_kind::equispaced:
      return lagrange_table(equispaced_roots<T>(degree));
    case basis_kind::legendre:
      break;
  }
  return legendre_table<T>(degree);
}

template <number T, number_range Nodes>
constexpr table<T> basis_table(const lagrange_basis<Nodes>& nodal) {
  std::vector<T> nodes = convert_all<T>(nodal.nodes);
  for (T& node : nodes) node = T(2) * node - T(1);
  return lagrange_table(nodes);
}

template <cell_basis Basis>
constexpr bool is_rational(const Basis& functions) {
  if constexpr (std::same_as<Basis, basis>) {
    if (functions.kind == basis_kind::gauss) return functions.degree == 0;
    if (functions.kind == basis_kind::gauss_lobatto) return functions.degree <= 2;
    return functions.kind != basis_kind::orthonormal_legendre &&
           functions.kind != basis_kind::unit_orthonormal_legendre;
  }
  return true;
}

/// The `order`-th derivatives of the basis functions at ξ, in a cell of the given width.
template <number T>
constexpr std::vector<T> basis_derivatives(const table<T>& basis, const T& xi, int order,
                                           const T& width) {
  return product(basis, monomials(basis.columns, T(T(2) * xi - T(1)), order, T(T(2) / width)));
}

}  // namespace detail

/// The d + 1 basis functions, or their `order`-th derivatives, at ξ in [0, 1].
template <real_scalar T, cell_basis Basis>
constexpr std::vector<T> basis_values(const Basis& basis, const T& xi, int order = 0) {
  using wide = detail::wide_t<T>;

  return detail::convert_all<T>(detail::basis_derivatives(
      detail::basis_table<wide>(basis), detail::convert<wide>(detail::checked_place(xi)),
      detail::checked_order(order), wide(1)));
}

}  // namespace psiac
