// A filter that the compiler computes, from the formulas that `filter` uses at run time.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <utility>

#include "psiac/families/np0.hpp"
#include "psiac/filtering/detail/weights/static_tables.hpp"
#include "psiac/filtering/static_plan.hpp"

namespace psiac {

/// The filter of a uniform 1D mesh, with the usual symmetric kernel and transition. Only the tables
/// that a program names are computed.
///
/// They agree with the rounded exact values to a few ulp of each column's largest entry. High
/// degrees are costly: SRV at d = 8 with one point takes about 20 s and 4 GB with g++ 12, and 30 s
/// with clang 14.
///
///     using filter = psiac::static_filter<double, psiac::legendre(3)>;
///     constexpr auto plan = filter::plan<std::array{0.25, 0.75}>();
///     plan.apply(u, out);
template <std::floating_point Real, cell_basis auto Basis, family_rule auto Left = np0,
          family_rule auto Right = Left>
class static_filter {
  static constexpr bool is_valid = Basis.degree >= 0 && Basis.degree <= max_degree;
  static_assert(is_valid, "psiac: the degree must be between 0 and 16");

  // After a wrong degree the rest is built for degree 0, so that the assertion is the only error.
  static constexpr auto basis = [] {
    if constexpr (is_valid) {
      return Basis;
    } else {
      return legendre(0);
    }
  }();

  using left = detail::static_end<Real, basis, Left, detail::left_side>;
  using right = detail::static_end<Real, basis, Right, detail::right_side>;
  using interior = detail::static_interior<Real, basis>;
  using wide = detail::wide_t<Real>;

  static constexpr detail::static_shape shape(std::size_t points) {
    return {basis.degree, left::cells, right::cells, static_cast<int>(points)};
  }

  template <detail::number_range auto Points, std::size_t Point, int... Cell>
  static constexpr detail::static_point<Real, shape(Points.size())> point(
      std::integer_sequence<int, Cell...> /*all*/) {
    return {static_cast<Real>(Points[Point]),
            interior::template branch<Points, Point>.first_cell,
            {interior::template at<Points, Point>},
            {{{left::template at<Points, Point, Cell>}...}},
            {{{right::template at<Points, Point, Cell>}...}}};
  }

  template <detail::number_range auto Points, std::size_t... Point>
  static constexpr auto plan_of(std::index_sequence<Point...> /*all*/) {
    [[maybe_unused]] constexpr std::make_integer_sequence<int, shape(0).end_cells()> cells;
    return static_plan<Real, shape(Points.size())>({point<Points, Point>(cells)...});
  }

 public:
  static constexpr int degree = basis.degree;
  static constexpr std::size_t minimum_cells = shape(0).minimum_cells();

  /// Q_λ as [row][power], as `filter_matrix` gives it for `left_prototype` and `right_prototype`.
  static constexpr typename left::matrix_type left_matrix = left::matrix();
  static constexpr typename right::matrix_type right_matrix = right::matrix();

  /// V at the end point: the weights of the coefficients in the cells read, from left to right.
  static constexpr typename left::weights_type left_vector = left::vector_at(wide(0));
  static constexpr typename right::weights_type right_vector = right::vector_at(wide(0));

  static constexpr std::array<Real, 2 * degree + 1> symmetric_coefficients =
      detail::rounded_array<Real, 2 * degree + 1>(interior::coefficients[0]);

  /// S = Σ|V| at the end point, for the worse end.
  static constexpr Real amplification =
      detail::convert<Real>((std::max)(detail::amplification_of(left::weights(wide(0))),
                                       detail::amplification_of(right::weights(wide(0)))));

  /// A plan for a std::array of points in [0, 1] in every cell.
  template <detail::number_range auto Points>
  static constexpr auto plan() {
    static_assert(
        std::all_of(Points.begin(), Points.end(), [](auto xi) { return xi >= 0 && xi <= 1; }),
        "psiac: the points must lie in [0, 1]");
    return plan_of<Points>(std::make_index_sequence<Points.size()>{});
  }
};

}  // namespace psiac
