// Which fits a patch filter makes, and on how many cells.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "psiac/dg/patch_size.hpp"
#include "psiac/patches/detail/terms.hpp"

namespace psiac::detail::patches {

/// One size of fit, for data of one degree and dimension.
struct fit_rule {
  patch_size size;
  index moments;     ///< matched in each cell
  int degree;        ///< r
  int least_degree;  ///< to which r may fall where the mesh is too small or too thin
  bool has_doubt;    ///< whether the fit of one degree more is wanted too
  index cells;       ///< in a patch

  [[nodiscard]] int top_degree() const { return degree + (has_doubt ? 1 : 0); }
};

struct patch_method {
  int degree;
  std::optional<patch_size> fixed_size{};

  [[nodiscard]] bool is_adaptive() const { return !fixed_size; }

  /// Narrowest first. Constants have no moments to trade for cells, so they have only `wide`.
  [[nodiscard]] std::span<const patch_size> sizes() const {
    if (fixed_size) return {&*fixed_size, 1};
    return std::span(fitted_sizes).last(degree == 0 ? 1 : fitted_sizes.size());
  }

  [[nodiscard]] fit_rule rule(patch_size size, int dimension) const {
    constexpr int least_wide_degree = 6;
    auto [moments, r] = degrees_of(size, degree);
    if (size == patch_size::wide) r = (std::max)(r, least_wide_degree);
    const index per_cell = term_count(dimension, moments);
    const double equations = oversampling(size, dimension) * double(term_count(dimension, r));
    return {size,       per_cell,      r,
            degree + 1, is_adaptive(), static_cast<index>(std::ceil(equations / double(per_cell)))};
  }

 private:
  /// Equations for each unknown. A line needs only those along one axis of a plane.
  static double oversampling(patch_size size, int dimension) {
    const double in_plane = size == patch_size::compact ? 3.5 : size == patch_size::medium ? 4 : 6;
    return dimension == 1 ? std::sqrt(in_plane) : in_plane;
  }
};

}  // namespace psiac::detail::patches
