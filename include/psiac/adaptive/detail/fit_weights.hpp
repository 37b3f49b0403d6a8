// The fits as runs of cells for the sweeps. Each size is three linear filters along an axis: from
// the caller's values to moments, from those to what the rule looks at, and to the plan's points.
#pragma once

#include <algorithm>
#include <concepts>
#include <vector>

#include "psiac/adaptive/detail/fit_axis.hpp"
#include "psiac/filtering/detail/sweeps/axis_weights.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// The rows of a table as stencils over `window`. Each cell's weights are padded to `modes`.
template <number To, floating_scalar T>
std::vector<stencil<To>> stencils_of(const table<T>& rows, const interval& window, index modes) {
  const index given = rows.columns / window.size();
  std::vector<stencil<To>> stencils(rows.rows, {window, zeros<To>(window.size() * modes)});
  for (index row = 0; row < rows.rows; ++row) {
    for (index i = 0; i < rows.columns; ++i) {
      stencils[row].weights[i / given * modes + i % given] = convert<To>(rows[row][i]);
    }
  }
  return stencils;
}

/// With the same rows in every cell, for a window that is counted from the cell.
template <floating_scalar Real>
axis_weights<Real> shared_rows(const table<working_t<Real>>& rows, const interval& window,
                               index modes, int order) {
  return {modes, {window, {Real(1)}, order, stencils_of<wide_t<Real>>(rows, window, modes)}};
}

/// From the caller's values to the first `moments` Legendre coefficients.
template <floating_scalar Real>
axis_weights<Real> moment_weights(const fit_tables<Real>& tables, index moments,
                                  const interval& cells) {
  table<working_t<Real>> rows = tables.legendre;
  rows.rows = moments;
  axis_weights<Real> weights = shared_rows<Real>(rows, {0, 1}, tables.modes(), 0);
  weights.add_run(cells, method::convolution);
  return weights;
}

/// One size's fits on a range of cells.
template <floating_scalar Real>
class fit_runs {
  using work = working_t<Real>;

 public:
  /// The sweeps will read `moments` moments of each cell.
  fit_runs(const fit_axis<Real>& along, patch_size size, const interval& cells, index moments)
      : along_(along), size_(size), moments_(moments) {
    const window_shape full = along.tables().full_shape(size);
    along.for_each_piece(cells, [&](const interval& part, const interval& piece) {
      interval even = overlap(part, {piece.first + full.cells / 2, piece.last - full.cells / 2});
      if (!along.mesh().is_uniform() || even.size() <= 0) even = {part.last, part.last};
      add_own({part.first, even.first});
      runs_.push_back({even, {}});
      add_own({even.last, part.last});
    });
  }

  /// F's first `count` Legendre coefficients, and then as many of its `doubts`.
  [[nodiscard]] axis_weights<Real> modes(index count, index doubts = 0) const {
    return weights(0, [&](const cell_fit<work>& fit, index /*cell*/) {
      auto rows = zero_table<work>(count + doubts, fit.modes.columns);
      std::copy(fit.modes[0], fit.modes[(std::min)(count, fit.modes.rows)], rows[0]);
      std::copy(fit.doubts[0], fit.doubts[doubts], rows[count]);
      return rows;
    });
  }

  /// What the rule looks at.
  [[nodiscard]] axis_weights<Real> evidence() const {
    return modes(along_.modes() + tail_modes, doubt_terms);
  }

  [[nodiscard]] axis_weights<Real> at(const std::vector<wide_t<Real>>& places, int order) const {
    return weights(order, [&](const cell_fit<work>& fit, index cell) {
      table<work> rows{std::ssize(places), fit.modes.columns};
      for (const wide_t<Real>& xi : places) {
        const std::vector<work> row =
            point_weights(fit, convert<work>(xi), order, along_.width(cell));
        rows.entries.insert(rows.entries.end(), row.begin(), row.end());
      }
      return rows;
    });
  }

 private:
  struct run {
    interval cells;
    std::vector<placed_fit<Real>> fits;  ///< none if the cells share the even window's
  };

  void add_own(const interval& cells) {
    run& own = runs_.emplace_back(run{cells, {}});
    for (index cell = cells.first; cell < cells.last; ++cell) {
      own.fits.push_back(along_.fit(size_, cell));
    }
  }

  template <std::invocable<const cell_fit<work>&, index> Rows>
  [[nodiscard]] axis_weights<Real> weights(int order, const Rows& rows_of) const {
    const std::vector<cell_fit<work>>& uniform = along_.tables().uniform[size_];
    const index half = std::ssize(uniform) / 2;
    axis_weights<Real> all =
        shared_rows<Real>(rows_of(uniform[half], 0), {-half, half + 1}, moments_, order);
    for (const auto& [cells, fits] : runs_) {
      all.add_run(cells, fits.empty() ? method::convolution : method::dense);
      for (index i = 0; i < std::ssize(fits); ++i) {
        all.add_record(cells.first + i,
                       stencils_of<Real>(rows_of(*fits[i].weights, cells.first + i), fits[i].window,
                                         moments_));
      }
    }
    return all;
  }

  const fit_axis<Real>& along_;
  patch_size size_;
  index moments_;
  std::vector<run> runs_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
