// The polynomial that best matches the low Legendre moments of a window of cells.
//
// The window's own Legendre polynomials are made orthonormal over those moments, in order of
// degree. The fit is then a sum of projections, and two more terms say how far to trust it.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "psiac/dg/nodes.hpp"
#include "psiac/numbers/detail/table.hpp"

namespace psiac::detail {

/// The doubt is the next two terms past a fit's degree, since symmetry can cancel one.
inline constexpr index doubt_terms = 2;

/// A fit is compared with others by its Legendre modes up to this many past DG's.
inline constexpr index tail_modes = 2;

/// A fit within one cell. Rows hold weights of the window's moments, as [cell][moment].
template <floating_scalar T>
struct cell_fit {
  index moments;    ///< in each cell
  table<T> modes;   ///< row j gives F's j-th Legendre coefficient
  table<T> doubts;  ///< each row gives ± the norm of one more term
};

/// DG's own polynomial, as a fit to all the moments of one cell.
template <floating_scalar T>
cell_fit<T> own_polynomial(index modes) {
  cell_fit<T> fit{modes, zero_table<T>(modes, modes), zero_table<T>(doubt_terms, modes)};
  for (index j = 0; j < modes; ++j) fit.modes[j][j] = T(1);
  return fit;
}

template <floating_scalar T>
class window_fit {
 public:
  /// Of the given degree, to the first `moments` moments of cells with these widths.
  window_fit(const std::vector<T>& widths, index moments, index degree)
      : moments_(moments),
        terms_(degree + 1),
        all_terms_(terms_ + doubt_terms),
        equations_(zero_table<T>(all_terms_, std::ssize(widths) * moments)),
        triangle_(zero_table<T>(all_terms_, all_terms_)) {
    using std::sqrt;
    const T length = std::accumulate(widths.begin(), widths.end(), T(0));
    for (const T& width : widths) breaks_.push_back(breaks_.back() + T(2) * width / length);
    for (index j = 0; j < all_terms_; ++j) {
      raised_.push_back(convert<T>(j + 1) / convert<T>(2 * j + 1));
    }
    std::vector<T> norms;
    for (index j = 0; j < moments; ++j) norms.push_back(T(1) / sqrt(convert<T>(2 * j + 1)));
    const auto scale_moments = [&] {
      for (index i = 0; i < std::ssize(equations_.entries); ++i) {
        equations_.entries[i] *= norms[i % moments];
      }
    };
    for (index cell = 0; cell < std::ssize(widths); ++cell) {
      const table<T> modes = window_modes(cell);
      for (index k = 0; k < all_terms_; ++k) {
        std::copy_n(modes[k], moments, equations_[k] + cell * moments);
      }
    }
    scale_moments();  // Each moment counts by its share of the L2 norm.
    orthonormalize();
    scale_moments();  // The rows now apply to plain Legendre coefficients.
  }

  /// `modes` is the number of DG's. A fit that `conserves` takes the cell's own average. Then so
  /// does a product of such fits on a grid, at no cost.
  [[nodiscard]] cell_fit<T> in_cell(index cell, index modes, bool conserves) const {
    // Off the window's middle the terms shrink more slowly, so more of the doubt goes unseen.
    constexpr double unseen_doubt_a_cell = 0.15;
    const index count = equations_.columns;
    const double offset = std::abs(static_cast<double>(2 * cell + 2 - std::ssize(breaks_))) / 2;
    const T caution(1 + unseen_doubt_a_cell * offset);
    cell_fit<T> fit{moments_, zero_table<T>(all_terms_, count), zero_table<T>(doubt_terms, count)};
    const table<T> terms = orthonormal_terms(cell);
    fit.modes.rows = terms_kept(terms);
    for (index k = 0; k < all_terms_; ++k) {
      for (index j = 0; j <= k; ++j) {
        if (k < fit.modes.rows) add_multiple(fit.modes[j], terms[k][j], equations_[k], count);
        if (k >= terms_ && j < modes + tail_modes) {
          add_multiple(fit.doubts[k - terms_], T(caution * magnitude(terms[k][j])), equations_[k],
                       count);
        }
      }
    }
    if (conserves) {
      std::fill_n(fit.modes[0], count, T(0));
      fit.modes[0][cell * moments_] = T(1);
    }
    return fit;
  }

 private:
  /// Row k is the k-th orthonormal polynomial in the cell's own P_j(t).
  [[nodiscard]] table<T> orthonormal_terms(index cell) const {
    table<T> terms = window_modes(cell);
    for (index k = 0; k < all_terms_; ++k) {
      for (index i = 0; i < k; ++i) add_multiple(terms[k], T(-triangle_[i][k]), terms[i], i + 1);
      for (index j = 0; j <= k; ++j) terms[k][j] /= triangle_[k][k];
    }
    return terms;
  }

  /// A fit of averages errs mostly by the terms that it drops. So it keeps those of its doubt too,
  /// where they hardly amplify noise: near the window's middle.
  [[nodiscard]] index terms_kept(const table<T>& terms) const {
    constexpr double most_variance = 1.2;
    if (moments_ > 1) return terms_;
    T variance(0);
    for (index k = 0; k < all_terms_; ++k) {
      for (index j = 0; j <= k; ++j) variance += terms[k][j] * terms[k][j] / convert<T>(2 * j + 1);
      if (k >= terms_ && variance >= T(most_variance)) return k;
    }
    return all_terms_;
  }

  /// Row k is the window's P_k in the cell's own P_j(t). Both follow Bonnet's recurrence,
  /// t·P_j = raised_j·P_(j+1) + (1 − raised_j)·P_(j−1).
  [[nodiscard]] table<T> window_modes(index cell) const {
    const T radius = (breaks_[cell + 1] - breaks_[cell]) / T(2), center = breaks_[cell] + radius;
    auto modes = zero_table<T>(all_terms_, all_terms_);
    modes[0][0] = T(1);
    for (index k = 0; k + 1 < all_terms_; ++k) {
      T* const next = modes[k + 1];
      const T scale = T(1) / raised_[k];
      for (index j = 0; j <= k; ++j) {
        const T term = scale * modes[k][j], up = radius * term * raised_[j];
        next[j] += center * term;
        next[j + 1] += up;
        if (j > 0) next[j - 1] += radius * term - up;
      }
      if (k > 0) add_multiple(next, T(T(1) - scale), modes[k - 1], k);
    }
    return modes;
  }

  /// Gram–Schmidt, twice over. Eigen's QR would add seconds to every build, and its allocator
  /// differs between files with different flags.
  void orthonormalize() {
    using std::sqrt;
    const index count = equations_.columns;
    for (index k = 0; k < all_terms_; ++k) {
      T* const row = equations_[k];
      for (int round = 0; round < 2; ++round) {
        for (index i = 0; i < k; ++i) {
          const T shared = std::inner_product(row, row + count, equations_[i], T(0));
          triangle_[i][k] += shared;
          add_multiple(row, T(-shared), equations_[i], count);
        }
      }
      triangle_[k][k] = sqrt(std::inner_product(row, row + count, row, T(0)));
      for (index i = 0; i < count; ++i) row[i] /= triangle_[k][k];
    }
  }

  index moments_;
  index terms_;      ///< of F
  index all_terms_;  ///< with those of the doubt
  std::vector<T> breaks_{T(-1)};
  std::vector<T> raised_;
  table<T> equations_;  ///< [term][cell][moment]; Qᵀ once orthonormal
  table<T> triangle_;   ///< R
};

/// The weights of the moments in F's `order`-th derivative at ξ, in a cell of the given width.
template <floating_scalar T>
std::vector<T> point_weights(const cell_fit<T>& fit, const T& xi, int order, const T& width) {
  // P_j itself, and then one derivative after another: P′_(j+1) = P′_(j−1) + (2j + 1)·P_j.
  const index count = fit.modes.rows;
  auto values = zeros<T>(count + 1);  // from P_(−1) on
  legendre_values(T(T(2) * xi - T(1)), count, &values[1]);
  for (index n = 0; n < (std::min)(index{order}, count); ++n) {
    auto slopes = zeros<T>(count + 1);
    for (index j = 1; j < count; ++j) {
      slopes[j + 1] = slopes[j - 1] + convert<T>(4 * j - 2) / width * values[j];
    }
    values = std::move(slopes);
  }
  auto weights = zeros<T>(fit.modes.columns);
  for (index j = count - 1; j >= 0; --j) {
    add_multiple(weights.data(), values[j + 1], fit.modes[j], fit.modes.columns);
  }
  return weights;
}

}  // namespace psiac::detail
