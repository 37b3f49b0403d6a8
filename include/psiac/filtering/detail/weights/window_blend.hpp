// The interior filter with its knots on a non-uniform mesh's own breaks.
//
// Each break has a window of cells around it, as wide as the symmetric kernel, and the polynomial
// that has the data's averages there. A cell blends the polynomials of its two breaks. Such a
// polynomial is the derivative of the one that interpolates the data's integral, so Lagrange's
// formula gives the weights and nothing is solved.
#pragma once

#include <algorithm>
#include <vector>

#include "psiac/filtering/detail/weights/stencil.hpp"
#include "psiac/filtering/transition.hpp"

namespace psiac::detail {

/// The polynomial with given averages between increasing breaks.
template <real_scalar T>
class average_interpolation {
 public:
  explicit average_interpolation(std::vector<T> breaks) : breaks_(std::move(breaks)) {
    // On an interval of length 4, products of distances stay near 1.
    rate_ = T(4) / (breaks_.back() - breaks_.front());
    for (T& point : breaks_) point *= rate_;
    barycentric_.reserve(breaks_.size());
    for (const T& own : breaks_) {
      T distances(1);
      for (const T& other : breaks_) {
        if (&other != &own) distances *= own - other;
      }
      barycentric_.push_back(T(1) / distances);
    }
  }

  /// Adds factor × the weight of each cell's average in the `order`-th derivative at x.
  void add_weights(T* weights, const T& factor, const T& x, int order) const {
    const index cells = std::ssize(breaks_) - 1;
    if (order >= cells) return;
    const std::vector<T> cardinal = lagrange_taylor(x * rate_, order + 1);
    const T scale = factor * falling_factorial<T>(order + 1, order + 1) * power(rate_, order);
    // The cardinal derivatives sum to zero, so each half is summed from its own, small end.
    T sum(0);
    for (index m = 0; m < cells / 2; ++m) {
      sum -= cardinal[m];
      weights[m] += scale * (breaks_[m + 1] - breaks_[m]) * sum;
    }
    sum = T(0);
    for (index m = cells - 1; m >= cells / 2; --m) {
      sum += cardinal[m + 1];
      weights[m] += scale * (breaks_[m + 1] - breaks_[m]) * sum;
    }
  }

 private:
  /// The n-th Taylor coefficient at x of each Lagrange polynomial, from the products of its
  /// factors before and after its own break.
  [[nodiscard]] std::vector<T> lagrange_taylor(const T& x, index n) const {
    const index count = std::ssize(breaks_);
    auto before = zero_table<T>(count + 1, n + 1);
    before[0][0] = T(1);
    for (index j = 1; j < count; ++j) {
      std::copy_n(before[j - 1], n + 1, before[j]);
      multiply_by_linear(before[j], n + 1, T(x - breaks_[j - 1]), T(1));
    }
    T* const after = before[count];
    after[0] = T(1);
    auto taylor = zeros<T>(count);
    for (index j = count - 1; j >= 0; --j) {
      for (index i = 0; i <= n; ++i) taylor[j] += before[j][i] * after[n - i];
      taylor[j] *= barycentric_[j];
      multiply_by_linear(after, n + 1, T(x - breaks_[j]), T(1));
    }
    return taylor;
  }

  std::vector<T> breaks_;
  std::vector<T> barycentric_;
  T rate_;
};

/// The filter within one cell. Its windows slide so as to stay inside `piece`.
template <real_scalar Real>
class window_blend {
 public:
  using work = working_t<Real>;

  window_blend(const mesh_data<Real>& mesh, const interval& piece, index cell, int kernel_width,
               int smoothness)
      : alpha_(smooth_transition(smoothness)),
        width_(distance<work>(mesh, cell, cell + 1)),
        left_cells_(window(piece, cell, kernel_width)),
        right_cells_(window(piece, cell + 1, kernel_width)),
        left_(breaks_from(mesh, cell, left_cells_)),
        right_(breaks_from(mesh, cell, right_cells_)) {}

  /// The weights of the cells' averages.
  [[nodiscard]] stencil<work> weights(const wide_t<Real>& place, int order) const {
    const interval cells = hull(left_cells_, right_cells_);
    stencil<work> sum{cells, zeros<work>(cells.size())};
    const work xi = convert<work>(place), x = xi * width_;
    for_each_blend_term(alpha_, xi, work(work(1) / width_), order,
                        [&](int n, const work& of_left, const work& of_right) {
                          left_.add_weights(sum.weights.data(), of_left, x, n);
                          right_.add_weights(&sum.weights[right_cells_.first - cells.first],
                                             of_right, x, n);
                        });
    return sum;
  }

 private:
  static interval window(const interval& piece, index around, int kernel_width) {
    const index half = (kernel_width + 1) / 2, size = (std::min)(2 * half, piece.size());
    const index first = std::clamp(around - half, piece.first, piece.last - size);
    return {first, first + size};
  }

  static std::vector<work> breaks_from(const mesh_data<Real>& mesh, index origin,
                                       const interval& cells) {
    auto breaks = zeros<work>(cells.size() + 1);
    for (index i = 0; i <= cells.size(); ++i) {
      breaks[i] = distance<work>(mesh, origin, cells.first + i);
    }
    return breaks;
  }

  transition alpha_;
  work width_;
  interval left_cells_;
  interval right_cells_;
  average_interpolation<work> left_;
  average_interpolation<work> right_;
};

}  // namespace psiac::detail
