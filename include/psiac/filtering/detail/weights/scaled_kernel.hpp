// The symmetric kernel with one knot spacing, convolved with data on any mesh. It is
// integrated in closed form from each knot or break to the next.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/filtering/detail/weights/filter_tables.hpp"
#include "psiac/filtering/detail/weights/stencil.hpp"

namespace psiac::detail {

template <real_scalar Real>
class scaled_kernel {
  using wide = wide_t<Real>;
  using work = working_t<Real>;

 public:
  scaled_kernel(const filter_tables<Real>& tables, const wide& spacing)
      : spacing_(convert<work>(spacing)),
        basis_(convert_table<work>(tables.basis)),
        spans_(zero_table<work>(tables.kernel_width(), tables.spline_degree + 1)),
        integrals_(power_integrals(spans_.columns + basis_.rows, work(-1), work(1))) {
    const auto splines = symmetric_splines<wide>(tables.spline_count, tables.spline_degree);
    const wide half = wide(1) / wide(2);
    for (index m = 0; m < spans_.rows; ++m) {
      const std::vector<wide> on_span =
          combined_on_span(splines, tables.coefficients, m, wide(splines.knots()[m] + half), half);
      for (index n = 0; n < spans_.columns; ++n) spans_[m][n] = convert<work>(on_span[n]);
    }
  }

  /// The kernel lies within `piece` but for rounding, which is cut off.
  [[nodiscard]] stencil<Real> weights(const mesh_data<Real>& mesh, const interval& piece,
                                      const location<Real>& at, int order) const {
    const work x = convert<work>(at.xi) * distance<work>(mesh, at.cell, at.cell + 1);
    const auto from_point = [&](index i) { return work(distance<work>(mesh, at.cell, i) - x); };
    interval cells{at.cell, at.cell + 1};
    while (cells.first > piece.first && from_point(cells.first) > knot(0)) --cells.first;
    while (cells.last < piece.last && from_point(cells.last) <= knot(spans_.rows)) ++cells.last;
    stencil<Real> result{cells, {}};
    for (index cell = cells.first; cell < cells.last; ++cell) {
      const work left = from_point(cell), right = from_point(cell + 1);
      for (const work& weight :
           order < spans_.columns ? integrated(left, right, order) : sampled(left, right, order)) {
        result.weights.push_back(convert<Real>(weight));
      }
    }
    return result;
  }

 private:
  [[nodiscard]] work knot(index m) const {
    return convert<work>(2 * m - spans_.rows) * spacing_ / work(2);
  }

  /// What d^order/dx^order makes of the factor 1/H and of each derivative in a span's own t.
  [[nodiscard]] work chain_rule(index order) const {
    return power(work(work(-2) / spacing_), order) / spacing_;
  }

  /// The weights of the cell [left, right], measured from the point.
  [[nodiscard]] std::vector<work> integrated(const work& left, const work& right, int order) const {
    const index count = spans_.columns + basis_.rows;
    auto by_power = zeros<work>(basis_.rows);
    for (index m = 0; m < spans_.rows; ++m) {
      const work from = (std::max)(left, knot(m)), to = (std::min)(right, knot(m + 1));
      if (from >= to) continue;
      // The span's t and the cell's t are both linear in w, which runs over [−1, 1] here.
      const work length = to - from, middle = from + to;
      auto integrand = zeros<work>(count);
      for (index n = spans_.columns - 1; n >= order; --n) {
        multiply_by_linear(integrand.data(), count,
                           work((middle - knot(m) - knot(m + 1)) / spacing_),
                           work(length / spacing_));
        integrand[0] += falling_factorial<work>(n, order) * spans_[m][n];
      }
      for (work& sum : by_power) {
        sum += chain_rule(order) * length / work(2) *
               moment(integrand.data(), count, 0, integrals_.data());
        multiply_by_linear(integrand.data(), count, work((middle - left - right) / (right - left)),
                           work(length / (right - left)));
      }
    }
    return product(basis_, by_power);
  }

  /// Past the spline degree k, the kernel's derivative is a point mass at each knot.
  [[nodiscard]] std::vector<work> sampled(const work& left, const work& right, int order) const {
    const index k = spans_.columns - 1;
    const auto leading = [&](index m) {
      return m < 0 || m == spans_.rows ? work(0) : spans_[m][k];
    };
    auto sum = zeros<work>(basis_.rows);
    for (index m = 0; m <= spans_.rows; ++m) {
      if (knot(m) < left || knot(m) >= right) continue;
      const work width = right - left;
      const work mass =
          chain_rule(k) * falling_factorial<work>(k, k) * (leading(m - 1) - leading(m));
      const std::vector<work> values = basis_derivatives(basis_, work((knot(m) - left) / width),
                                                         static_cast<int>(order - k - 1), width);
      add_multiple(sum.data(), mass, values.data(), basis_.rows);
    }
    return sum;
  }

  work spacing_;
  table<work> basis_;
  table<work> spans_;  ///< row m: the kernel from knot m to knot m + 1, in t in [−1, 1]
  std::vector<work> integrals_;
};

}  // namespace psiac::detail
