// The fits of every size along one mesh: each cell's window, and its weights.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/window_fit.hpp"
#include "psiac/dg/constraints.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/detail/dg_error.hpp"
#include "psiac/filtering/detail/weights/stencil.hpp"

namespace psiac::detail {

inline constexpr std::array<patch_size, 4> every_size{patch_size::none, patch_size::compact,
                                                      patch_size::medium, patch_size::wide};

/// One T for DG's polynomial and one for each fit.
template <std::destructible T>
struct per_size : std::array<T, every_size.size()> {
  T& operator[](patch_size size) { return this->data()[static_cast<int>(size)]; }
  const T& operator[](patch_size size) const { return this->data()[static_cast<int>(size)]; }
};

/// A window has an odd number of cells, so that it can lie evenly around one.
constexpr index full_window(patch_size size, int d) {
  if (size == patch_size::none) return 1;
  return size == patch_size::compact ? 3 : size == patch_size::medium ? 5 : (3 * d + 4) | 1;
}

struct window_shape {
  index cells;
  index moments;
  index degree;
};

/// The window of a size in a piece with `room` cells. The degree leaves an equation for each term
/// of doubt. If none is then left to gain, the window is one cell, for DG's own polynomial.
constexpr window_shape shape_of(patch_size size, int d, index room) {
  const window_shape own{1, d + 1, d};
  if (size == patch_size::none || room < 3 || (d == 0 && size != patch_size::wide)) return own;
  const fit_degrees full = degrees_of(size, d);
  const index cells = (std::min)(full_window(size, d), room), moments = full.moments + 1;
  const index degree = (std::min)(index{full.polynomial}, cells * moments - 1 - doubt_terms);
  return degree > d ? window_shape{cells, moments, degree} : own;
}

/// All that an adaptive filter knows before it sees a mesh.
template <floating_scalar Real>
struct fit_tables {
  using work = working_t<Real>;

  table<wide_t<Real>> basis;
  constraints keep;
  table<work> legendre;                           ///< see legendre_coefficients
  per_size<std::vector<cell_fit<work>>> uniform;  ///< for each cell of a full window

  fit_tables(table<wide_t<Real>> functions, constraints wanted)
      : basis(std::move(functions)),
        keep(std::move(wanted)),
        legendre(legendre_coefficients<work>(basis)) {
    for (const patch_size size : every_size) {
      const window_shape shape = full_shape(size);
      if (shape.cells == 1) {
        uniform[size].push_back(own_polynomial<work>(modes()));
        continue;
      }
      const window_fit<work> fit(std::vector<work>(shape.cells, work(1)), shape.moments,
                                 shape.degree);
      for (index cell = 0; cell < shape.cells; ++cell) {
        uniform[size].push_back(fit.in_cell(cell, modes(), keep.conserve));
      }
    }
  }

  [[nodiscard]] index modes() const { return basis.rows; }
  [[nodiscard]] int degree() const { return static_cast<int>(basis.rows) - 1; }
  [[nodiscard]] window_shape full_shape(patch_size size) const {
    return shape_of(size, degree(), max_cells);
  }

  /// The Legendre coefficients of any fit, along an axis.
  [[nodiscard]] index most_terms() const {
    return full_shape(patch_size::wide).degree + 1 + doubt_terms;
  }
};

template <floating_scalar Real>
struct placed_fit {
  interval window;
  std::shared_ptr<const cell_fit<working_t<Real>>> weights;
};

/// Cell numbers run on past both ends of a periodic mesh.
template <floating_scalar Real>
class fit_axis : public pieced_mesh<Real> {
  using work = working_t<Real>;

 public:
  fit_axis(std::shared_ptr<const fit_tables<Real>> tables, const psiac::mesh<Real>& mesh)
      : pieced_mesh<Real>(mesh), tables_(std::move(tables)) {}

  [[nodiscard]] const fit_tables<Real>& tables() const { return *tables_; }
  [[nodiscard]] index modes() const { return tables_->modes(); }

  [[nodiscard]] window_shape shape(patch_size size, index cell) const {
    return shape_of(size, tables_->degree(), this->piece_of(cell).size());
  }

  /// The most moments that this size reads of any cell.
  [[nodiscard]] index moments(patch_size size) const {
    index most = tables_->full_shape(size).moments;
    for (const interval& piece : this->pieces()) {
      most = (std::max)(most, shape(size, piece.first).moments);
    }
    return most;
  }

  /// Around the cell, or slid so as to stay in its piece.
  [[nodiscard]] interval window(patch_size size, index cell) const {
    const interval piece = this->piece_of(cell);
    const index cells = shape(size, cell).cells;
    const index first = std::clamp(cell - cells / 2, piece.first, piece.last - cells);
    return {first, first + cells};
  }

  /// The windows of all these cells.
  [[nodiscard]] interval reads(patch_size size, const interval& cells) const {
    return {window(size, cells.first).first, window(size, cells.last - 1).last};
  }

  /// Off the tables where they hold it, and else solved for.
  [[nodiscard]] placed_fit<Real> fit(patch_size size, index cell) const {
    const window_shape own = shape(size, cell), full = tables_->full_shape(size);
    const interval cells = window(size, cell);
    if (own.cells == 1) return {cells, {tables_, &tables_->uniform[patch_size::none][0]}};
    if (this->mesh().is_uniform() && own.cells == full.cells) {
      return {cells, {tables_, &tables_->uniform[size][cell - cells.first]}};
    }
    std::vector<work> widths;
    for (index i = cells.first; i < cells.last; ++i) widths.push_back(this->width(i));
    return {cells, std::make_shared<cell_fit<work>>(
                       window_fit<work>(widths, own.moments, own.degree)
                           .in_cell(cell - cells.first, modes(), tables_->keep.conserve))};
  }

  /// The weights of the caller's coefficients in the `order`-th derivative of a size's fit.
  [[nodiscard]] stencil<Real> weights(patch_size size, const location<Real>& at, int order) const {
    const auto [cells, own] = fit(size, at.cell);
    const std::vector<work> of_moments =
        point_weights(*own, convert<work>(at.xi), order, this->width(at.cell));
    auto of_values = zero_table<work>(cells.size(), modes());
    for (index i = 0; i < std::ssize(of_moments); ++i) {
      add_multiple(of_values[i / own->moments], of_moments[i], tables_->legendre[i % own->moments],
                   modes());
    }
    return {cells, convert_all<Real>(of_values.entries)};
  }

 private:
  std::shared_ptr<const fit_tables<Real>> tables_;
};

}  // namespace psiac::detail
