// The rungs of the ladder: which moments each size of patch matches, on how many cells, and with
// a polynomial of what degree.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "psiac/dg/constraints.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/patches/detail/mesh/terms.hpp"

namespace psiac::detail::patches {

struct patch_method {
  int degree;
  std::optional<patch_size> fixed_size{};
  constraints kept{};

  [[nodiscard]] bool is_adaptive() const { return !fixed_size; }
};

struct fit_rule {
  patch_size size;
  bool is_fixed;      ///< whether it is the only rung, and so may fail nowhere
  index moments;      ///< the most that are matched in a node
  int degree;         ///< the highest that is fitted
  int least_degree;   ///< below which a fit is of no use
  int spare_degrees;  ///< the top ones, which are dropped and tell how sure the fit is
  index equations;    ///< the fewest in a patch
  index cells = 0;    ///< the fewest in a patch of clusters

  /// Whether it is one of the ladder's rungs of averages.
  [[nodiscard]] bool picks_degree() const { return spare_degrees == 2; }
};

/// Clusters keep the moments of the cells' averages up to this degree.
inline constexpr int cluster_moment_degree = 2;

/// For data of one dimension, whose highest degree is d.
class rung_table {
 public:
  rung_table(int dimension, int d, std::optional<patch_size> fixed_size)
      : dimension_(dimension), d_(d), fixed_size_(fixed_size) {}

  /// The rungs whose patches are made of cells, narrowest first.
  [[nodiscard]] std::vector<fit_rule> on_cells() const {
    if (fixed_size_) return {of_size(*fixed_size_)};
    std::vector<fit_rule> rules{of_size(patch_size::compact), of_size(patch_size::medium)};
    if (d_ == 0) rules.pop_back();  // It would be no wider.
    if (has_averages()) rules.push_back(of_averages(first_averages()));
    return rules;
  }

  /// The rung on the clusters of level 1, 2, .., if a mesh of so many cells has it.
  [[nodiscard]] std::optional<fit_rule> on_clusters(int level, index all_cells) const {
    if (fixed_size_ || !has_averages()) return {};
    const index cells = first_averages() << 2 * level;
    if (double(all_cells) < least_filling * double(cells)) return {};
    fit_rule rule = of_averages(cells);
    rule.moments = term_count(dimension_, cluster_moment_degree);
    rule.equations = equations_for(cluster_surplus, rule.degree);
    rule.cells = cells;
    return rule;
  }

  /// The highest degree of all rungs of averages.
  [[nodiscard]] int top_degree() const {
    return dimension_ == 3 ? 8 : std::clamp(3 * d_ + 5, 12, 17);
  }

  /// A part of the mesh has a rung of averages if it fills this share of a patch.
  static constexpr double least_filling = 0.4;

 private:
  /// Equations for each term: for compact, medium and wide, and on clusters. There 8 gain no more.
  static constexpr std::array<double, 3> size_surplus{3.5, 4, 6};
  static constexpr double cluster_surplus = 5;

  /// So many equations for each term in a plane. A line needs only those along one axis.
  [[nodiscard]] index equations_for(double surplus, int degree) const {
    const double each = dimension_ == 1 ? std::sqrt(surplus) : surplus;
    return static_cast<index>(std::ceil(each * double(term_count(dimension_, degree))));
  }

  [[nodiscard]] fit_rule of_size(patch_size size) const {
    constexpr int least_wide_degree = 6;
    auto [moments, r] = degrees_of(size, d_);
    if (size == patch_size::wide) r = (std::max)(r, least_wide_degree);
    const int spare = fixed_size_ ? 0 : 1;
    return {size,
            fixed_size_.has_value(),
            term_count(dimension_, moments),
            r + spare,
            d_ + 1 + spare,
            spare,
            equations_for(size_surplus[fit_number(size)], r)};
  }

  /// In 3D and at high degrees, averages may not reach the degree that `medium` has.
  [[nodiscard]] bool has_averages() const { return top_degree() >= 2 * d_ + 2; }

  [[nodiscard]] index first_averages() const {
    return equations_for(size_surplus.back(),
                         dimension_ == 3 ? (std::max)(2 * d_ + 2, 5) : (std::max)(3 * d_ + 1, 6));
  }

  [[nodiscard]] fit_rule of_averages(index cells) const {
    constexpr double least_surplus = 3;
    int degree = top_degree();
    while (equations_for(least_surplus, degree) > cells) --degree;
    return {patch_size::wide, false, 1, degree, d_ + 4, 2, cells};
  }

  int dimension_;
  int d_;
  std::optional<patch_size> fixed_size_;
};

}  // namespace psiac::detail::patches
