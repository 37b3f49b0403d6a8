// The whole filter along one mesh: for any point, which coefficients count and by how much.
// Single points, plans and grids all take their weights from here.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/weights/piece.hpp"
#include "psiac/filtering/detail/weights/scaled_kernel.hpp"
#include "psiac/filtering/detail/weights/window_blend.hpp"

namespace psiac::detail {

template <real_scalar Real>
class axis {
 public:
  using wide = wide_t<Real>;

  axis(std::shared_ptr<const filter_tables<Real>> tables, const psiac::mesh<Real>& mesh)
      : tables_(std::move(tables)),
        mesh_(mesh),
        averages_(product(tables_->basis, power_averages<wide>(modes()))),
        branch_rate_(wide(2) / distance<wide>(data_of(mesh), 0, 1)) {
    const piece_builder<Real> build{tables_, mesh_, knot_spacing()};
    if (build.spacing) scaled_.emplace(*tables_, *build.spacing);
    const std::vector<interval> smooth = smooth_pieces(data_of(mesh));
    // A piece that runs across the seam is listed at both ends, so that every cell lies in one.
    const bool wraps = !smooth.empty() && smooth.front().first > 0;
    pieces_ = std::vector<piece<Real>>(smooth.size() + wraps);
    std::transform(smooth.begin(), smooth.end(), pieces_.begin() + wraps, build);
    if (wraps) {
      pieces_.front() = {{smooth.back().first - cells(), smooth.back().last - cells()},
                         pieces_.back().ends};
    }
  }

  [[nodiscard]] const filter_tables<Real>& tables() const { return *tables_; }
  [[nodiscard]] const psiac::mesh<Real>& mesh() const { return mesh_; }
  [[nodiscard]] const std::vector<piece<Real>>& pieces() const { return pieces_; }
  [[nodiscard]] index cells() const { return data_of(mesh_).cells; }
  [[nodiscard]] index modes() const { return tables_->modes(); }
  [[nodiscard]] bool is_scaled() const { return scaled_.has_value(); }
  [[nodiscard]] bool is_uniform() const { return mesh_.is_uniform() && !is_scaled(); }
  /// The average of each basis function over its cell.
  [[nodiscard]] const std::vector<wide>& averages() const { return averages_; }
  /// dt/dx in the branches of the convolution on a uniform mesh.
  [[nodiscard]] const wide& branch_rate() const { return branch_rate_; }

  /// The cells, around `cell` and in its piece, that neither boundary filter touches.
  [[nodiscard]] interval interior_near(index cell) const {
    if (pieces_.empty()) return everywhere;
    const piece<Real>& own = piece_of(cell);
    if (!own.ends) return {};
    const auto is_interior = [&](side at, index i, int xi) {
      return (*own.ends)[at].zone.is_interior(from_end(own, at, {i, wide(xi)}));
    };
    interval inner = own.cells;
    while (inner.size() > 0 && !is_interior(left_side, inner.first, 0)) ++inner.first;
    while (inner.size() > 0 && !is_interior(right_side, inner.last - 1, 1)) --inner.last;
    return inner;
  }

  /// The cells of the piece that holds `cell`.
  [[nodiscard]] interval extent_near(index cell) const {
    return pieces_.empty() ? everywhere : piece_of(cell).cells;
  }

  [[nodiscard]] window_blend<Real> windows(index cell) const {
    return {data_of(mesh_), extent_near(cell), cell, tables_->kernel_width(),
            tables_->spline_degree};
  }

  /// The weights of the `order`-th derivative.
  [[nodiscard]] stencil<Real> weights(const location<Real>& at, int order) const {
    if (!pieces_.empty() && !piece_of(at.cell).ends) return unfiltered(at, order);
    const std::optional<end_distance> close = end_near(at);
    return close ? near_end(*close, at, order) : interior(at, order);
  }

  /// The same for the cells' averages, where a boundary filter that reads no more acts alone.
  [[nodiscard]] std::optional<stencil<Real>> weights_of_averages(const location<Real>& at,
                                                                 int order) const {
    const std::optional<end_distance> close = end_near(at);
    if (!close || scaled_ || !tables_->ends[close->at].reads_averages) return {};
    const piece_end<Real>& end = close->end();
    if (!end.zone.is_boundary(close->s)) return {};
    // A cell's weights are the basis functions' averages times one number.
    const auto is_smaller = [](const wide& a, const wide& b) {
      return magnitude(a) < magnitude(b);
    };
    const index mode = std::ranges::max_element(averages_, is_smaller) - averages_.begin();
    const std::vector<wide> all = end.filter->weights(close->s, order, end.rate);
    std::vector<Real> shares;
    for (index k = mode; k < std::ssize(all); k += modes()) {
      shares.push_back(convert<Real>(wide(all[k] / averages_[mode])));
    }
    return stencil_from(close->own.first_read(close->at, modes()), 1, std::move(shares));
  }

 private:
  /// A point at the distance s from one end of its piece.
  struct end_distance {
    const piece<Real>& own;
    side at;
    wide s;

    [[nodiscard]] const piece_end<Real>& end() const { return (*own.ends)[at]; }
  };

  /// None if no boundary filter touches the point.
  [[nodiscard]] std::optional<end_distance> end_near(const location<Real>& at) const {
    if (pieces_.empty()) return {};
    const piece<Real>& own = piece_of(at.cell);
    if (!own.ends) return {};
    for (const side end : {left_side, right_side}) {
      const wide s = from_end(own, end, at);
      if (!(*own.ends)[end].zone.is_interior(s)) return end_distance{own, end, s};
    }
    return {};
  }

  /// None where the knots fall on the breaks.
  [[nodiscard]] std::optional<wide> knot_spacing() const {
    const std::optional<kernel_scale>& scale = tables_->scale;
    if (!scale || (scale->is_relative && scale->size == 1 && mesh_.is_uniform())) return {};
    wide largest = distance<wide>(data_of(mesh_), 0, 1);
    for (index i = 1; !mesh_.is_uniform() && i < cells(); ++i) {
      largest = (std::max)(largest, distance<wide>(data_of(mesh_), i, i + 1));
    }
    wide spacing = convert<wide>(scale->size) * (scale->is_relative ? largest : wide(1));
    if (!(spacing > wide(0) &&
          spacing <= wide(1000) * distance<wide>(data_of(mesh_), 0, cells()))) {
      fail("the kernel's scale is ", spacing,
           ", but must be positive and at most 1000 domains long");
    }
    return spacing;
  }

  [[nodiscard]] const piece<Real>& piece_of(index cell) const {
    return *std::partition_point(pieces_.begin(), pieces_.end(),
                                 [&](const piece<Real>& each) { return each.cells.last <= cell; });
  }

  /// s, the distance from one end of the piece.
  [[nodiscard]] wide from_end(const piece<Real>& own, side end, const location<Real>& at) const {
    const index edge = own.end_break(end);
    if (is_uniform()) return magnitude(wide(convert<wide>(at.cell - edge) + at.xi));
    const auto to_break = [&](index i) { return distance<wide>(data_of(mesh_), edge, i); };
    return ((wide(1) - at.xi) * to_break(at.cell) + at.xi * to_break(at.cell + 1)) *
           (*own.ends)[end].rate;
  }

  [[nodiscard]] stencil<Real> near_end(const end_distance& close, const location<Real>& at,
                                       int order) const {
    const piece_end<Real>& end = close.end();
    const wide& s = close.s;
    const auto boundary = [&](int n) {
      return stencil_from(close.own.first_read(close.at, modes()), modes(),
                          convert_all<Real>(end.filter->weights(s, n, end.rate)));
    };
    if (end.zone.is_boundary(s)) return boundary(order);
    stencil<Real> sum;
    for_each_blend_term(tables_->alpha, wide((s - end.zone.reach) / end.zone.width),
                        wide(end.rate / end.zone.width), order,
                        [&](int n, const wide& of_boundary, const wide& of_interior) {
                          add_multiple(sum, convert<Real>(of_boundary), boundary(n), modes());
                          add_multiple(sum, convert<Real>(of_interior), interior(at, n), modes());
                        });
    return sum;
  }

  [[nodiscard]] stencil<Real> interior(const location<Real>& at, int order) const {
    if (scaled_) return scaled_->weights(data_of(mesh_), extent_near(at.cell), at, order);
    return mesh_.is_uniform() ? convolved(at, order) : blended(at, order);
  }

  [[nodiscard]] stencil<Real> convolved(const location<Real>& at, int order) const {
    const auto [first, t] = convolution_branch_at(tables_->kernel_width(), at.xi);
    const table<Real>& kernel = tables_->whole_kernel;
    const std::vector<Real> powers =
        monomials(kernel.columns, convert<Real>(t), order, convert<Real>(branch_rate_));
    auto weights = zeros<Real>(kernel.rows);
    for (index row = 0; row < kernel.rows; ++row) {
      // Highest power first: those terms are the smallest.
      Real sum(0);
      for (index n = kernel.columns - 1; n >= 0; --n) sum += kernel[row][n] * powers[n];
      weights[row] = sum;
    }
    return stencil_from(at.cell + first, modes(), std::move(weights));
  }

  [[nodiscard]] stencil<Real> blended(const location<Real>& at, int order) const {
    const auto of_averages = windows(at.cell).weights(at.xi, order);
    stencil<Real> result{of_averages.cells, {}};
    result.weights.reserve(of_averages.weights.size() * modes());
    for (const auto& weight : of_averages.weights) {
      for (const wide& average : averages_) {
        result.weights.push_back(convert<Real>(weight) * convert<Real>(average));
      }
    }
    return result;
  }

  [[nodiscard]] stencil<Real> unfiltered(const location<Real>& at, int order) const {
    const wide width = distance<wide>(data_of(mesh_), at.cell, at.cell + 1);
    return stencil_from(at.cell, modes(),
                        convert_all<Real>(basis_derivatives(tables_->basis, at.xi, order, width)));
  }

  std::shared_ptr<const filter_tables<Real>> tables_;
  psiac::mesh<Real> mesh_;
  std::vector<wide> averages_;
  wide branch_rate_;
  std::optional<scaled_kernel<Real>> scaled_;
  std::vector<piece<Real>> pieces_;
};

}  // namespace psiac::detail
