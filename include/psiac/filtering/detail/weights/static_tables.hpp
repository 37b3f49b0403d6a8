// The run-time formulas, evaluated by the compiler in double-word arithmetic. Each table is a
// variable of its own, because the compilers' constexpr limits apply to each initializer apart.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/families/family_rule.hpp"
#include "psiac/symbolic/detail/convolution.hpp"
#include "psiac/symbolic/detail/end_filter.hpp"
#include "psiac/symbolic/detail/inner_products.hpp"
#include "psiac/symbolic/detail/reproduction.hpp"
#include "psiac/symbolic/symmetric.hpp"

namespace psiac::detail {

template <std::floating_point Real, std::size_t Size, number T>
constexpr std::array<Real, Size> rounded_array(const T* values) {
  std::array<Real, Size> rounded{};
  for (Real& entry : rounded) entry = convert<Real>(*values++);
  return rounded;
}

/// A family's left end, for the powers of t. Both ends and all bases share it.
template <two_words Wide, int Degree, family_rule auto Family>
struct static_family {
  static constexpr prototype<Wide> kernel() {
    return place_on_unit_cells(spline_set<Wide>(Family(Degree)));
  }

  static constexpr int size = Family(Degree).size();
  static constexpr int cells = static_cast<int>(cells_read(spline_set<Wide>(Family(Degree))));
  static constexpr int rows = cells * (Degree + 1);
  static constexpr Wide lambda = kernel().lambda;
  static constexpr fixed_table<Wide, rows, size> by_power =
      frozen<rows, size>(inner_products(kernel(), Degree + 1));
  static constexpr fixed_table<Wide, size, size> polynomials =
      frozen<size, size>(shift_polynomials(kernel().splines));
};

template <std::floating_point Real, cell_basis auto Basis, family_rule auto Family, side At>
struct static_end {
  using wide = wide_t<Real>;
  using left = static_family<wide, Basis.degree, Family>;
  using weights_type = std::array<Real, left::rows>;
  using matrix_type = std::array<std::array<Real, left::size>, left::rows>;

  static constexpr int cells = left::cells;
  static constexpr fixed_table<wide, left::rows, left::size> g =
      frozen<left::rows, left::size>(end_rows(left::by_power, basis_table<wide>(Basis), At));

  static constexpr std::vector<wide> weights(const wide& s) {
    return boundary_weights(g, left::polynomials, s - left::lambda);
  }

  static constexpr weights_type vector_at(const wide& s) {
    return rounded_array<Real, left::rows>(weights(s).data());
  }

  /// Q_λ. At the right end x − λ runs against s, so the odd powers change sign.
  static constexpr matrix_type matrix() {
    const table<wide> q = product(g, left::polynomials);
    matrix_type rounded{};
    for (index row = 0; row < left::rows; ++row) {
      rounded[row] = rounded_array<Real, left::size>(q[row]);
      for (index n = 1; At == right_side && n < left::size; n += 2) rounded[row][n] *= -1;
    }
    return rounded;
  }

  /// The weights at one of the points, in the cell that has `Cell` others between it and the end.
  template <number_range auto Points, std::size_t Point, int Cell>
  static constexpr weights_type at = vector_at(At == left_side
                                                   ? wide(Cell) + convert<wide>(Points[Point])
                                                   : wide(Cell + 1) - convert<wide>(Points[Point]));
};

template <std::floating_point Real, cell_basis auto Basis>
struct static_interior {
  using wide = wide_t<Real>;
  static constexpr int degree = Basis.degree, modes = degree + 1, splines = 2 * degree + 1;
  static constexpr int rows = (splines + modes) * modes;

  static constexpr fixed_table<wide, 1, splines> coefficients = frozen<1, splines>(
      table<wide>{1, splines, coefficients_at(symmetric_splines<wide>(splines, degree), wide(0))});

  static constexpr fixed_table<wide, rows, 2 * modes> kernel =
      frozen<rows, 2 * modes>(kernel_convolution(
          in_basis(basis_table<wide>(Basis), spline_convolution<wide>(degree, modes)),
          convert_all<wide>(coefficients.entries), modes));

  template <number_range auto Points, std::size_t Point>
  static constexpr auto branch = convolution_branch_at(splines + degree,
                                                       convert<wide>(Points[Point]));

  template <number_range auto Points, std::size_t Point>
  static constexpr std::array<Real, rows> at = rounded_array<Real, rows>(
      product(kernel, monomials(kernel.columns, branch<Points, Point>.t)).data());
};

}  // namespace psiac::detail
