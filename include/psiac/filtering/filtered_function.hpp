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

namespace psiac {

/// Made by calling a `filter`. It owns a copy of the data and is immutable, so threads can share
/// it.
///
/// A point costs O(1) on uniform meshes and O(log N) on others. Where a derivative jumps, it is
/// taken from one side. Value is the data's type: the filter's scalar, or std::complex of it.
template <detail::data_value Value, std::size_t D = 1>
class filtered_function {
  using index = detail::index;
  using real = detail::real_t<Value>;
  using point = detail::per_axis<real, D>;

 public:
  filtered_function(std::vector<detail::axis<real>> axes, std::vector<std::vector<real>> parts)
      : axes_(std::move(axes)), parts_(std::move(parts)) {}

  Value operator()(const point& x) const { return derivative(x, {}); }

  /// On a grid, `order` has one entry for each axis.
  [[nodiscard]] Value derivative(const point& x, const detail::per_axis<int, D>& order) const {
    stencils along;
    for (std::size_t a = 0; a < D; ++a) {
      along[a] = detail::filter_core<real>::weights(axes_[a], detail::as_array<D>(x)[a],
                                                    detail::as_array<D>(order)[a]);
    }
    return detail::from_parts<Value>(
        [&](index part) { return contract<D - 1>(along, parts_[part].data()); });
  }

  [[nodiscard]] Value derivative(const point& x) const requires(D == 1) { return derivative(x, 1); }

  [[nodiscard]] std::array<Value, D> gradient(const point& x) const requires(D > 1) {
    std::array<Value, D> slopes;
    for (std::size_t a = 0; a < D; ++a) {
      std::array<int, D> order{};
      order[a] = 1;
      slopes[a] = derivative(x, order);
    }
    return slopes;
  }

  /// For each cell, the L2 norm there of filtered minus DG. It tends to the DG solution's error.
  [[nodiscard]] std::vector<real> error_estimate() const requires detail::floating_scalar<real> {
    return detail::sweep_core<real, D>::error_estimate(axes_, parts_);
  }

  /// Jumps cut the domain into pieces, numbered from the left.
  [[nodiscard]] boundary_polynomial<Value> left_polynomial(std::size_t piece = 0) const
      requires(D == 1) {
    return polynomial(piece, detail::left_side);
  }

  [[nodiscard]] boundary_polynomial<Value> right_polynomial(std::size_t piece = 0) const
      requires(D == 1) {
    return polynomial(piece, detail::right_side);
  }

 private:
  using stencils = std::array<detail::stencil<real>, D>;

  /// Sums over axes A, .., 0, cell by cell: one long sum would gather more rounding.
  template <std::size_t A>
  real contract(const stencils& along, const real* u) const {
    const index modes = axes_[A].modes(), cells = axes_[A].cells();
    index mode_stride = 1, cell_stride = 1;
    for (std::size_t a = 0; a < D; ++a) cell_stride *= a < A ? modes * axes_[a].cells() : modes;
    for (std::size_t a = 0; a < A; ++a) mode_stride *= modes;
    const real* weight = along[A].weights.data();
    real total(0);
    for (index cell = along[A].cells.first; cell < along[A].cells.last; ++cell) {
      const real* value = u + detail::wrapped(cell, cells) * cell_stride;
      real sum(0);
      for (index m = 0; m < modes; ++m, ++weight) {
        if constexpr (A == 0) {
          sum += *weight * value[m];
        } else {
          sum += *weight * contract<A - 1>(along, value + m * mode_stride);
        }
      }
      total += sum;
    }
    return total;
  }

  /// uᵀ·Q_λ.
  [[nodiscard]] boundary_polynomial<Value> polynomial(std::size_t number, detail::side at) const {
    using detail::convert;
    using wide = detail::wide_t<real>;
    const detail::axis<real>& axis = axes_[0];
    const auto refuse = [&](const auto&... cause) {
      detail::fail<std::out_of_range>("piece ", number, " has no boundary polynomial: ", cause...);
    };
    if (axis.pieces().empty()) refuse("a periodic mesh has no ends");
    if (number >= axis.pieces().size()) refuse("the last piece is ", axis.pieces().size() - 1);
    if (!axis.pieces()[number].ends) refuse("it is left unfiltered");
    const detail::piece<real>& piece = axis.pieces()[number];
    const detail::piece_end<real>& end = (*piece.ends)[at];
    const index first = piece.first_read(at, axis.modes()) * axis.modes();
    auto u = detail::zero_table<wide>(std::ssize(parts_), end.filter->inner_products.rows);
    for (index part = 0; part < u.rows; ++part) {
      for (index i = 0; i < u.columns; ++i) {
        u[part][i] =
            convert<wide>(parts_[part][detail::wrapped(first + i, std::ssize(parts_[part]))]);
      }
    }
    const wide edge = convert<wide>(axis.mesh().left()) +
                      detail::distance<wide>(data_of(axis.mesh()), 0, piece.end_break(at));
    return {product(product(u, end.filter->inner_products), end.filter->shift_polynomials),
            edge + end.filter->lambda / end.rate, end.rate};
  }

  std::vector<detail::axis<real>> axes_;
  std::vector<std::vector<real>> parts_;  ///< real and any imaginary part, as full tensors
};

}  // namespace psiac
