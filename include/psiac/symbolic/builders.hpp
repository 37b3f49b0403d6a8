// The matrices of Nguyen and Peters, "Explicit Least-degree Boundary Filters for Discontinuous
// Galerkin": knots → M → G → Q_λ → V. Each is computed exactly and rounded once to T; an
// irrational basis enters with twice T's digits.
//
// Where we depart from the paper:
// - Its Q_λ contains a reversal matrix A. That holds only for index sets that are their own mirror
//   image, and RLKV's is not. Each column of our G belongs to its own B-spline, so NP0's G is
//   anti-diagonal.
// - Its G = I ⊗ 1 for NP0 needs the factor 1/(d + 1), and holds for the Bernstein basis only. In
//   general the blocks are the basis functions' averages.
// - It has λ = a + μ, and V = Q_λ·[λ^ℓ] at the end. We have λ = a + μh, and the powers are those of
//   x − λ, which is −μh there. For SRV, μ = (5d + 1)/2.
// - It counts RLKV's index sets from 1, and its right one is {1, d .. 3d + 1}. We count from 0, and
//   the right end is the mirror image of the left: {1, d + 1 .. 3d + 1} in the paper's count.
// - It says that NP0 reproduces degree 3d + 1. NP0 has 3d + 1 coefficients, and so degree 3d.
// - Its blend α, `paper_transition`, has degree 2ρ and meets the interior with only ρ − 1
//   derivatives. Our default has degree 2ρ + 1.
#pragma once

#include <initializer_list>
#include <type_traits>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/detail/breaks.hpp"
#include "psiac/numbers/matrix.hpp"
#include "psiac/numbers/rational.hpp"
#include "psiac/symbolic/detail/inner_products.hpp"
#include "psiac/symbolic/detail/reproduction.hpp"
#include "psiac/symbolic/prototype.hpp"

namespace psiac {
namespace detail {

template <real_scalar T>
rational exactly(const char* name, const T& x) {
  if (!is_finite(x)) fail(name, " is ", x, ", but must be finite");
  return convert<rational>(x);
}

/// The basis in fractions: exact where it is rational.
template <real_scalar T, cell_basis Basis>
table<rational> rational_basis(const Basis& basis) {
  if (exact_scalar<T> || is_rational(basis)) return basis_table<rational>(basis);
  return convert_table<rational>(basis_table<wide_t<T>>(basis));
}

template <real_scalar T, cell_basis Basis>
table<rational> exact_inner_products(const prototype<T>& kernel, const Basis& basis) {
  check_breaks(kernel.breaks);
  const prototype<rational> exact{spline_set<rational>(kernel.splines),
                                  exactly("lambda", kernel.lambda),
                                  convert_all<rational>(kernel.breaks)};
  const T from = kernel.lambda - kernel.splines.knots().back(),
          to = kernel.lambda - kernel.splines.knots().front(),
          slack = rounding_slack<T>(magnitude(from) + magnitude(to));
  if (from < kernel.breaks.front() - slack || to > kernel.breaks.back() + slack) {
    fail("the kernel reads [", from, ", ", to, "], but the breaks cover only [",
         kernel.breaks.front(), ", ", kernel.breaks.back(), "]");
  }
  const table<rational> functions = rational_basis<T>(basis);
  return in_basis(functions, inner_products(exact, functions.rows));
}

}  // namespace detail

/// M, (r + 1) × (r + 1). Entry (δ, j) is the sum of all monomials of degree δ in the knots of the
/// j-th B-spline.
template <real_scalar T>
Eigen::MatrixX<T> reproduction_matrix(const spline_set<T>& splines) {
  return detail::rounded_matrix<T>(detail::reproduction(spline_set<rational>(splines)));
}

/// (r + 1) × (r + 1). Row j is the j-th B-spline's coefficient in powers of the shift of the
/// knots, so column 0 holds the unshifted kernel.
template <real_scalar T>
Eigen::MatrixX<T> kernel_coefficients(const spline_set<T>& splines) {
  return detail::rounded_matrix<T>(detail::shift_polynomials(spline_set<rational>(splines)));
}

/// The kernel over the knots t + shift, at each of the points. This is for plots: each call
/// inverts M exactly.
template <real_scalar T, detail::number_range Points = std::initializer_list<T>>
std::vector<T> kernel_values(const spline_set<T>& splines, const std::type_identity_t<T>& shift,
                             const Points& points) {
  const auto exact = spline_set<rational>{splines};
  const rational offset = detail::exactly("the shift", shift);
  const std::vector<rational> coefficients = detail::coefficients_at(exact, offset);
  std::vector<T> values;
  for (const T& point : detail::convert_all<T>(points)) {
    const rational s = detail::convert<rational>(detail::checked_point(point)) - offset;
    values.push_back(round_to<T>(detail::combined_value(exact, coefficients, s)));
  }
  return values;
}

/// G, with a row for each coefficient of the data, cell after cell. Column j holds their basis
/// functions' integrals against the j-th B-spline, reflected to the knots λ − t.
template <real_scalar T, cell_basis Basis>
Eigen::MatrixX<T> inner_product_matrix(const prototype<T>& kernel, const Basis& basis) {
  return detail::rounded_matrix<T>(detail::exact_inner_products(kernel, basis));
}

/// Q_λ, with G's rows and r + 1 columns: the filtered data is Σ_ℓ (uᵀ·Q_λ)_ℓ·(x − λ)^ℓ.
/// In floating point that sum cancels; `filter_vector` and `filter` do not lose those digits.
template <real_scalar T, cell_basis Basis>
Eigen::MatrixX<T> filter_matrix(const prototype<T>& kernel, const Basis& basis) {
  return detail::rounded_matrix<T>(
      product(detail::exact_inner_products(kernel, basis),
              detail::shift_polynomials(spline_set<rational>(kernel.splines))));
}

/// V = Q_λ·[(x − λ)^ℓ], with G's rows: the filtered data at x is u·V.
template <real_scalar T, cell_basis Basis>
Eigen::VectorX<T> filter_vector(const prototype<T>& kernel, const Basis& basis,
                                const std::type_identity_t<T>& x) {
  const detail::table<rational> g = detail::exact_inner_products(kernel, basis);
  const rational shift = detail::convert<rational>(detail::checked_point(x)) -
                         detail::exactly("lambda", kernel.lambda);
  const std::vector<T> weights = detail::convert_all<T>(
      product(g, detail::coefficients_at(spline_set<rational>(kernel.splines), shift)));
  return Eigen::Map<const Eigen::VectorX<T>>(weights.data(), g.rows);
}

}  // namespace psiac
