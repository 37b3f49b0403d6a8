// The filtered solution as a function on the whole domain.
#pragma once

#include <array>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/filtering/boundary_polynomial.hpp"
#include "psiac/filtering/detail/filter_core.hpp"
#include "psiac/filtering/detail/function_base.hpp"

namespace psiac {

/// Made by calling a `filter`. It owns a copy of the data and is immutable, so threads can share
/// it.
///
/// A point costs O(1) on uniform meshes and O(log N) on others. Where a derivative jumps, it is
/// taken from one side. Value is the data's type: the filter's scalar, or std::complex of it.
template <detail::data_value Value, std::size_t D = 1>
class filtered_function : public detail::function_base<filtered_function<Value, D>, Value, D> {
  using index = detail::index;
  using real = detail::real_t<Value>;
  using shared_axes = typename detail::filter_core<real>::shared_axes;
  friend detail::function_base<filtered_function, Value, D>;

 public:
  filtered_function(shared_axes axes, detail::field<real> data)
      : axes_(std::move(axes)), data_(std::move(data)) {}

  /// For each cell, the L2 norm there of filtered minus DG. It tends to the DG solution's error.
  [[nodiscard]] std::vector<real> error_estimate() const requires detail::floating_scalar<real> {
    return detail::change_core<real, D>::error_estimate(*axes_, data_);
  }

  /// The cells, ascending, where filtering moved the data further than DG's own error can explain.
  /// There the mesh is too coarse for the kernel, or the solution is not smooth: name its jumps, or
  /// take `adaptive_filter`.
  [[nodiscard]] std::vector<std::size_t> suspect_cells()
      const requires detail::floating_scalar<real> {
    return detail::change_core<real, D>::suspect_cells(*axes_, data_);
  }

  /// Jumps cut the domain into pieces, numbered from the left. One across a periodic seam is both
  /// the first and the last, and reaches outside the domain.
  [[nodiscard]] boundary_polynomial<Value> left_polynomial(std::size_t piece = 0) const
      requires(D == 1) {
    return polynomial(piece, detail::left_side);
  }

  [[nodiscard]] boundary_polynomial<Value> right_polynomial(std::size_t piece = 0) const
      requires(D == 1) {
    return polynomial(piece, detail::right_side);
  }

 private:
  [[nodiscard]] Value evaluate(const std::array<real, D>& x,
                               const std::array<int, D>& order) const {
    const std::vector<detail::axis<real>>& axes = *axes_;
    detail::point_stencils<real, D> weights{axes[0].modes()};
    for (std::size_t a = 0; a < D; ++a) {
      weights.cells[a] = axes[a].cells();
      weights.along[a] = detail::filter_core<real>::weights(axes[a], x[a], order[a]);
    }
    return weights.template value_of<Value>(data_);
  }

  /// uᵀ·Q_λ.
  [[nodiscard]] boundary_polynomial<Value> polynomial(std::size_t number, detail::side at) const {
    using detail::convert;
    using wide = detail::wide_t<real>;
    const detail::axis<real>& axis = axes_->front();
    const auto refuse = [&](const auto&... cause) {
      detail::fail<std::out_of_range>("piece ", number, " has no boundary polynomial: ", cause...);
    };
    if (axis.pieces().empty()) refuse("a periodic mesh has no ends");
    if (number >= axis.pieces().size()) refuse("the last piece is ", axis.pieces().size() - 1);
    if (!axis.pieces()[number].ends) refuse("it is left unfiltered");
    const detail::piece<real>& piece = axis.pieces()[number];
    const detail::piece_end<real>& end = (*piece.ends)[at];
    const index first = piece.first_read(at, axis.modes()) * axis.modes();
    const detail::strided<const real> values{data_.values.data(), data_.parts, 1};
    auto u = detail::zero_table<wide>(data_.parts, end.filter->inner_products.rows);
    for (index part = 0; part < u.rows; ++part) {
      for (index i = 0; i < u.columns; ++i) {
        u[part][i] =
            convert<wide>(values(detail::wrapped(first + i, axis.cells() * axis.modes()), part));
      }
    }
    const wide edge = convert<wide>(axis.mesh().left()) +
                      detail::distance<wide>(data_of(axis.mesh()), 0, piece.end_break(at));
    return {product(product(u, end.filter->inner_products), end.filter->shift_polynomials),
            edge + end.filter->lambda / end.rate, end.rate};
  }

  shared_axes axes_;
  detail::field<real> data_;
};

}  // namespace psiac
