// The bases in which a solver stores a cell's polynomial, on the reference cell [0, 1].
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <type_traits>
#include <vector>

#include "psiac/dg/detail/basis_tables.hpp"
#include "psiac/dg/detail/listed_basis.hpp"
#include "psiac/dg/detail/own_basis.hpp"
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
  equispaced,
  centered_monomial,
  monic_legendre
};

constexpr bool is_nodal(basis_kind kind) {
  return kind == basis_kind::gauss || kind == basis_kind::gauss_lobatto ||
         kind == basis_kind::equispaced;
}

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

/// 1, s, s² − 1/12, ..: the P_n with leading coefficient 1 in s = ξ − ½ = (x − centre)/h.
constexpr basis monic_legendre(int degree) { return {detail::basis_kind::monic_legendre, degree}; }

/// C(d, n)·ξ^n·(1 − ξ)^(d − n).
constexpr basis bernstein(int degree) { return {detail::basis_kind::bernstein, degree}; }

/// 1, ξ, .., ξ^d.
constexpr basis monomial(int degree) { return {detail::basis_kind::monomial, degree}; }

/// 1, s, .., s^d, where s = ξ − ½ = (x − centre)/h.
constexpr basis centered_monomial(int degree) {
  return {detail::basis_kind::centered_monomial, degree};
}

/// Values at the d + 1 Gauss nodes, from left to right.
constexpr basis gauss(int degree) { return {detail::basis_kind::gauss, degree}; }

/// Values at the d + 1 Gauss–Lobatto nodes, from left to right.
constexpr basis gauss_lobatto(int degree) { return {detail::basis_kind::gauss_lobatto, degree}; }

/// Values at 0, 1/d, .., 1.
constexpr basis equispaced(int degree) { return {detail::basis_kind::equispaced, degree}; }

/// On a grid, only the products whose degrees sum to at most d; x still runs fastest.
constexpr basis total_degree(basis modal) {
  if (is_nodal(modal.kind) || modal.kind == detail::basis_kind::bernstein) {
    detail::fail("total_degree needs one of the Legendre or monomial bases");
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

/// Any d + 1 independent polynomials of degree at most d. Each lists its coefficients, constant
/// term first, in a variable that runs from `left` to `right` across the cell; zeros at the end may
/// be left out. The result can be a template argument.
///
///     psiac::polynomial_basis({{1}, {0, 1}, {-1, 0, 2}}, -1, 1)  // Chebyshev's T_0, T_1, T_2
template <class Polynomials = std::initializer_list<std::initializer_list<double>>>
requires detail::number_range<detail::element_t<Polynomials>>
constexpr auto polynomial_basis(const Polynomials& polynomials, double left = 0, double right = 1) {
  using coefficient = detail::element_t<detail::element_t<Polynomials>>;
  const int count = detail::checked(
      "the number of polynomials",
      static_cast<int>(std::end(polynomials) - std::begin(polynomials)), 1, max_degree + 1);
  if (!detail::is_finite(left) || !detail::is_finite(right) || left == right) {
    detail::fail("the basis's variable runs from ", left, " to ", right,
                 ", but these must be finite and differ");
  }
  detail::own_basis<coefficient> own{{count, count}, left, right, count - 1};
  int n = 0;
  for (const auto& polynomial : polynomials) {
    int power = 0;
    for (const coefficient& value : polynomial) {
      if (!detail::is_finite(value)) {
        detail::fail("polynomial ", n, " has the coefficient ", value, ", but must be finite");
      }
      if (power < count) {
        own.polynomials[n][power] = value;
      } else if (value != coefficient(0)) {
        detail::fail("polynomial ", n, " has a term of degree ", power, ", but a basis of ", count,
                     " has degree ", own.degree);
      }
      ++power;
    }
    ++n;
  }
  if (detail::is_singular(own)) {
    detail::fail("the basis is singular: one of its polynomials is a combination of the others");
  }
  return own;
}

namespace detail {

template <class Basis>
concept own_nodes = std::same_as<Basis, lagrange_basis<decltype(Basis::nodes)>>;

/// The d + 1 functions along one axis.
template <class Basis>
concept axis_basis = std::same_as<Basis, basis> || own_nodes<Basis> ||
    std::same_as<Basis, own_basis<typename Basis::coefficient>>;

}  // namespace detail

template <class Basis>
concept cell_basis = detail::axis_basis<std::remove_cv_t<Basis>> ||
    std::same_as<std::remove_cv_t<Basis>, detail::listed_basis<decltype(Basis::factor)>>;

/// On a grid, a cell holds these products in this order: {i, j} is function i of x times function j
/// of y, and {i, j, k} likewise in 3D. Modes may be left out, but no node.
///
///     psiac::with_modes(psiac::gauss(1), {{0, 0}, {0, 1}, {1, 0}, {1, 1}})  // y runs fastest
template <detail::axis_basis Basis,
          detail::list_of_modes Modes = std::initializer_list<std::initializer_list<int>>>
constexpr detail::listed_basis<Basis> with_modes(const Basis& factor, const Modes& modes) {
  if (factor.is_total_degree) detail::fail("with_modes needs a basis without total_degree");
  const detail::mode_list list =
      detail::checked_modes(modes, detail::checked_degree(factor.degree));
  bool has_nodes = detail::own_nodes<Basis>;
  if constexpr (std::same_as<Basis, basis>) has_nodes = is_nodal(factor.kind);
  const auto nodes =
      detail::power<detail::index>(factor.degree + 1, static_cast<detail::index>(list.axes));
  if (has_nodes && std::ssize(list.places) != nodes) {
    detail::fail("the list has ", list.places.size(), " of the ", nodes,
                 " nodes, but needs all: a missing value would count as 0");
  }
  return {factor, list, factor.degree};
}

namespace detail {

template <number T>
constexpr table<T> basis_table(const basis& named) {
  const int degree = checked_degree(named.degree);
  const T half = T(1) / T(2);
  switch (named.kind) {
    case basis_kind::orthonormal_legendre:
      return orthonormal_table<T>(degree, 2);
    case basis_kind::unit_orthonormal_legendre:
      return orthonormal_table<T>(degree, 1);
    case basis_kind::bernstein:
      return bernstein_table<T>(degree);
    case basis_kind::monomial:
      return linear_power_table(degree, half, half);
    case basis_kind::centered_monomial:
      return linear_power_table(degree, T(0), half);
    case basis_kind::monic_legendre:
      return monic_table<T>(degree);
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

template <number T, axis_basis Factor>
constexpr table<T> basis_table(const listed_basis<Factor>& products) {
  return basis_table<T>(products.factor);
}

template <cell_basis Basis>
constexpr bool is_rational(const Basis& functions) {
  if constexpr (std::same_as<Basis, basis>) {
    if (functions.kind == basis_kind::gauss) return functions.degree == 0;
    if (functions.kind == basis_kind::gauss_lobatto) return functions.degree <= 2;
    return functions.kind != basis_kind::orthonormal_legendre &&
           functions.kind != basis_kind::unit_orthonormal_legendre;
  } else if constexpr (!axis_basis<Basis>) {
    return is_rational(functions.factor);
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
