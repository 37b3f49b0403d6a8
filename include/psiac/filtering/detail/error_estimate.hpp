// The L2 norm of filtered minus DG in each cell.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "psiac/dg/nodes.hpp"
#include "psiac/filtering/detail/linear_engine.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// Gauss quadrature over each cell, or each half where the filtered function breaks at midpoints.
/// It is exact in the uniform interior.
template <floating_scalar Real, std::size_t D>
class error_estimator {
  using wide = wide_t<Real>;

 public:
  explicit error_estimator(const std::vector<axis<Real>>& axes) : axes_(axes) {
    const filter_tables<Real>& tables = axes[0].tables();
    const int count = tables.degree() + tables.spline_degree + 2,
              halves = 1 + tables.kernel_width() % 2;
    const std::vector<Real> nodes = gauss_nodes<Real>(count), weights = gauss_weights<Real>(count);
    for (int i = 0; i < halves * count; ++i) {
      const wide xi = (wide(i / count) + convert<wide>(nodes[i % count])) / wide(halves);
      places_.push_back(xi);
      weights_.push_back(weights[i % count] / Real(halves));
      for (const wide& value : basis_derivatives(tables.basis, xi, 0, wide(1))) {
        basis_.push_back(convert<Real>(value));
      }
    }
  }

  /// `parts` holds the real and any imaginary part, as full tensors.
  std::vector<Real> operator()(const std::vector<std::vector<Real>>& parts) const {
    const cell_shape tensor = mode_selection{axes_[0].modes()}.on_axes(D);
    const linear_engine<Real, D> engine(axes_, {tensor, places_, {{}}, {}});
    const box whole = all_cells(axes_);
    const index points = engine.shape().results;
    auto norms = zeros<Real>(volume(whole));
    std::vector<Real> filtered;
    for_each_box(whole, [&](const box& cells) {
      filtered.resize(volume(cells) * points);
      for (const std::vector<Real>& u : parts) {
        engine.apply({u.data(), nullptr, filtered.data(), 1, cells}, cells);
        for_each_cell(cells, [&](const cell_number& cell) {
          const index place = place_in(whole, cell);
          norms[place] += size_of(cell) * mean_square(&u[place * tensor.tensor],
                                                      &filtered[place_in(cells, cell) * points]);
        });
      }
    });
    using std::sqrt;
    for (Real& norm : norms) norm = sqrt(norm);
    return norms;
  }

 private:
  /// Boxes keep the filtered values from outgrowing the data.
  template <std::invocable<box> Action>
  static void for_each_box(const box& whole, const Action& action) {
    constexpr index edge = D == 1 ? 4096 : D == 2 ? 64 : 16;
    box corners = whole;
    for (interval& each : corners) each.last = (each.last + edge - 1) / edge;
    for_each_cell(corners, [&](const cell_number& corner) {
      box part;
      for (int a = 0; a < 3; ++a) {
        part[a] = overlap(whole[a], {corner[a] * edge, (corner[a] + 1) * edge});
      }
      action(part);
    });
  }

  [[nodiscard]] Real size_of(const cell_number& cell) const {
    Real size(1);
    for (std::size_t a = 0; a < D; ++a) size *= axes_[a].mesh().width(cell[a]);
    return size;
  }

  /// Of filtered minus DG, over one cell.
  [[nodiscard]] Real mean_square(const Real* u, const Real* filtered) const {
    const index modes = axes_[0].modes(), points = std::ssize(places_);
    std::vector<Real> values(u, u + tensor_size(modes, D));
    // Each round contracts the fastest index and makes the new one the slowest.
    for (std::size_t a = 0; a < D; ++a) values = contracted(values, basis_, modes, points);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = power<Real>(filtered[i] - values[i], 2);
    }
    for (std::size_t a = 0; a < D; ++a) values = contracted(values, weights_, points, 1);
    return values[0];
  }

  static std::vector<Real> contracted(const std::vector<Real>& values,
                                      const std::vector<Real>& matrix, index columns, index rows) {
    const index lines = std::ssize(values) / columns;
    auto result = zeros<Real>(rows * lines);
    lookahead none;
    for (index row = 0; row < rows; ++row) {
      multiply_all<1, Real, Real>(&matrix[row * columns], 1, {values.data(), columns, 1}, columns,
                                  {&result[row * lines], 1, 0}, lines, none);
    }
    return result;
  }

  const std::vector<axis<Real>>& axes_;
  std::vector<wide> places_;
  std::vector<Real> weights_;
  std::vector<Real> basis_;  ///< [point][mode]
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
