// All that a filter knows before it sees a mesh: exact values, held with twice Real's digits.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/filtering/filter_options.hpp"
#include "psiac/symbolic/detail/convolution.hpp"
#include "psiac/symbolic/detail/end_filter.hpp"
#include "psiac/symbolic/detail/inner_products.hpp"
#include "psiac/symbolic/detail/reproduction.hpp"
#include "psiac/symbolic/symmetric.hpp"

namespace psiac::detail {

/// A left end's filter for the powers of t, computed in From and kept in T.
template <number T, number From>
end_filter<T> power_filter(const prototype<From>& kernel, index modes) {
  return {convert_table<T>(inner_products(kernel, modes)),
          convert_table<T>(shift_polynomials(kernel.splines)), convert<T>(kernel.lambda)};
}

template <number T>
end_filter<T> filter_in_basis(end_filter<T> end, const table<T>& basis, side at) {
  end.inner_products = end_rows(end.inner_products, basis, at);
  return end;
}

template <real_scalar Real>
struct filter_tables {
  using wide = wide_t<Real>;

  struct end {
    std::string name;
    spline_set<wide> splines;  ///< knots counted in cells from the end
    index cells;
    end_filter<wide> uniform;
    bool reads_averages;  ///< and nothing else, as NP0 does
  };

  table<wide> basis;
  int spline_degree;
  int spline_count;
  transition alpha;
  std::optional<kernel_scale> scale;
  std::vector<end> ends;           ///< by `side`
  std::vector<wide> coefficients;  ///< of the symmetric kernel
  table<wide> one_spline;          ///< see spline_convolution
  table<Real> whole_kernel;        ///< see kernel_convolution; rounded, for single points

  filter_tables(table<wide> functions, const filter_options& options)
      : basis(std::move(functions)),
        spline_degree(checked("the spline degree",
                              options.symmetric.spline_degree.value_or(degree()), 0,
                              2 * max_degree) +
                      checked("for_derivative", options.for_derivative, 0, max_degree)),
        spline_count(options.symmetric.splines.value_or(2 * degree() + 1)),
        alpha(options.transition.value_or(no_transition)),
        scale(options.scale),
        coefficients(convert_all<wide>(
            unshifted_coefficients(symmetric_splines<rational>(spline_count, spline_degree)))),
        one_spline(in_basis(
            basis, convert_table<wide>(spline_convolution<rational>(spline_degree, modes())))),
        whole_kernel(convert_table<Real>(kernel_convolution(one_spline, coefficients, modes()))) {
    if (!options.transition) alpha = smooth_transition(spline_degree);
    checked("the transition's number of zeros", alpha.zeros, 0, 2 * max_degree + 1);
    checked("the transition's number of ones", alpha.ones, 1, 2 * max_degree + 1);
    const spline_set<rational> left = options.left(degree()), right = options.right(degree());
    const auto exact_filter = [&](const spline_set<rational>& splines) {
      return power_filter<wide>(place_on_unit_cells(splines), modes());
    };
    const end_filter<wide> left_filter = exact_filter(left);
    add_end(options.left.name(), left, left_filter, left_side);
    add_end(options.right.name(), right, right == left ? left_filter : exact_filter(right),
            right_side);
  }

  [[nodiscard]] index modes() const { return basis.rows; }
  [[nodiscard]] int degree() const { return static_cast<int>(basis.rows) - 1; }
  [[nodiscard]] int kernel_width() const { return spline_count + spline_degree; }

  [[nodiscard]] index minimum_cells() const {
    return (std::max)({ends[left_side].cells, ends[right_side].cells, index{kernel_width()}});
  }

  /// What asks for `minimum_cells`, for messages.
  [[nodiscard]] std::string widest_kernel() const {
    for (const end& each : ends) {
      if (each.cells == minimum_cells()) return each.name;
    }
    return "the symmetric kernel";
  }

 private:
  void add_end(const std::string& name, const spline_set<rational>& splines,
               const end_filter<wide>& by_power, side at) {
    const auto is_break = [](const rational& knot) { return knot == floor_of(knot); };
    ends.push_back({name, spline_set<wide>(splines), cells_read(splines),
                    filter_in_basis(by_power, basis, at),
                    splines.degree() == 0 && std::ranges::all_of(splines.knots(), is_break)});
  }
};

}  // namespace psiac::detail
