// Places patches until every sample lies well inside the support of one.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <vector>

#include "psiac/patches/detail/patch_growth.hpp"
#include "psiac/patches/detail/patch_method.hpp"

namespace psiac::detail::patches {

template <std::floating_point Real>
struct patch_site {
  index seed;
  matrix3<Real> metric;
  Real support;  ///< the distance within which the patch's polynomial counts
};

template <std::floating_point Real>
struct patch_cover {
  std::vector<patch_site<Real>> sites;
  ragged<index> reach;  ///< for each patch, the cells with a sample in its support
};

/// Cells 0 .. count − 1, smallest first. Those of about one size are shuffled, since in rows they
/// would seed more patches, and rounding would decide their order.
template <std::floating_point Real>
std::vector<index> seeding_order(const mesh_geometry<Real>& geometry, index count) {
  constexpr Real classes_per_doubling = 16;
  const auto shuffled = [](std::uint64_t key) {
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    key *= golden_ratio;
    return (key ^ (key >> 32)) * golden_ratio;
  };
  std::vector<std::tuple<std::int64_t, std::int64_t, index>> keys;
  for (index cell = 0; cell < count; ++cell) {
    const Real size =
        std::log2(geometry.extents[cell].volume) - std::log2(geometry.extents[0].volume);
    keys.emplace_back(std::llround(classes_per_doubling * size), shuffled(cell), cell);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<index> order;
  for (const auto& key : keys) order.push_back(std::get<2>(key));
  return order;
}

template <std::floating_point Real>
class cover_builder {
 public:
  cover_builder(const cell_samples<Real>& mesh, const mesh_geometry<Real>& geometry,
                const fit_rule& rule)
      : mesh_(mesh),
        geometry_(geometry),
        rule_(rule),
        growth_(geometry),
        is_covered_(mesh.weights.lists(), [&](index cell) { return mesh.weights.length(cell); }) {}

  /// Covers the first `own` cells, with seeds among them. Samples of weight zero come last and ask
  /// for less, so they rarely change the result elsewhere.
  patch_cover<Real> cover(index own) {
    const std::vector<index> order = seeding_order(geometry_, own);
    for (const bool is_weighted : {true, false}) {
      for (const index cell : order) {
        if (has_bare_sample(cell, is_weighted)) add_patch(cell, is_weighted);
      }
    }
    return in_order_of_seeds();
  }

 private:
  /// The share of a patch's radius that is its support. In 3D the smaller share would take twice
  /// the patches, and so twice the memory, for no gain in accuracy.
  [[nodiscard]] Real support_share() const {
    return geometry_.dimension == 3 ? Real(0.9) : Real(0.7);
  }

  /// The share of the support within which a sample is covered.
  static Real cover_share(bool is_weighted) { return is_weighted ? Real(0.8) : Real(0.97); }

  [[nodiscard]] bool has_bare_sample(index cell, bool is_weighted) const {
    for (index q = 0; q < is_covered_.length(cell); ++q) {
      if (is_covered_[cell][q] == 0 && (mesh_.weights[cell][q] != 0) == is_weighted) return true;
    }
    return false;
  }

  [[nodiscard]] Real distance(index cell, index sample) const {
    return growth_.offset(point_of(mesh_, cell, sample)).norm();
  }

  void add_patch(index seed, bool is_weighted) {
    patch_site<Real> site{seed, geometry_.metric_at(seed), 0};
    growth_.start(seed, site.metric);
    growth_.grow(rule_.cells, 0);
    const cell_extent<Real>& extent = geometry_.extents[seed];
    const Real own_size = std::sqrt((site.metric * extent.inertia).cwiseProduct(site.metric).sum());
    site.support = (std::max)(support_share() * growth_.radius(), own_size);
    for (index q = 0; q < is_covered_.length(seed); ++q) {
      if ((mesh_.weights[seed][q] != 0) != is_weighted) continue;
      site.support =
          (std::max)(site.support, distance(seed, q) * Real(1 + tie) / cover_share(is_weighted));
    }

    cells_.clear();
    for (const index cell : growth_.cells_within(site.support)) {
      bool is_reached = cell == seed;
      for (index q = 0; q < is_covered_.length(cell); ++q) {
        const Real share = distance(cell, q) / site.support;
        if (share < cover_share(mesh_.weights[cell][q] != 0)) is_covered_[cell][q] = 1;
        is_reached = is_reached || share < 1;
      }
      if (is_reached) cells_.push_back(cell);
    }
    found_.sites.push_back(site);
    found_.reach.add(cells_);
  }

  /// Then patches and cells that are close in space are as close in memory as the mesh allows.
  [[nodiscard]] patch_cover<Real> in_order_of_seeds() const {
    std::vector<std::pair<index, index>> seeds;
    for (const auto& site : found_.sites) seeds.emplace_back(site.seed, std::ssize(seeds));
    std::sort(seeds.begin(), seeds.end());
    patch_cover<Real> sorted;
    for (const auto& [seed, patch] : seeds) {
      sorted.sites.push_back(found_.sites[patch]);
      sorted.reach.add(found_.reach[patch]);
    }
    return sorted;
  }

  const cell_samples<Real>& mesh_;
  const mesh_geometry<Real>& geometry_;
  fit_rule rule_;
  patch_growth<Real> growth_;
  ragged<unsigned char> is_covered_;
  patch_cover<Real> found_;
  std::vector<index> cells_;
};

}  // namespace psiac::detail::patches
