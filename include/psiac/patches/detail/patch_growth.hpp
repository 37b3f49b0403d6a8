// Finds the cells around a seed, always through neighbours, so that nothing reaches across a slit,
// a thin wall or a region's border.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh_geometry.hpp"

namespace psiac::detail::patches {

/// Lengths that differ by less than this share count as equal, so that rounding does not decide.
inline constexpr double tie = 1e-4;

template <std::floating_point Real>
class patch_growth {
 public:
  /// The distance of a cell's centre from the seed's, and the cell.
  using member = std::pair<Real, index>;

  explicit patch_growth(const mesh_geometry<Real>& geometry)
      : geometry_(geometry), is_seen_(geometry.extents.size()) {}

  void start(index seed, const matrix3<Real>& metric) {
    forget();
    origin_ = geometry_.extents[seed].centre;
    metric_ = metric;
    members_.clear();
    frontier_.assign(1, {0, seed});
    see(seed);
    furthest_ = 0;
  }

  /// Takes in the nearest cells until there are `count` of them and the radius is `least_radius`
  /// or more. Cells at the same distance come in together.
  void grow(index count, Real least_radius) {
    least_radius_ = least_radius;
    while (!is_exhausted()) {
      const auto [distance, cell] = frontier_.front();
      if (std::ssize(members_) >= count && distance >= least_radius &&
          distance > furthest_ * Real(1 + tie)) {
        break;
      }
      std::pop_heap(frontier_.begin(), frontier_.end(), std::greater<>());
      frontier_.pop_back();
      members_.emplace_back(distance, cell);
      furthest_ = (std::max)(furthest_, distance);
      for (const index other : geometry_.visit(cell)) {
        if (!see(other)) continue;
        frontier_.emplace_back(offset(geometry_.extents[other].centre).norm(), other);
        std::push_heap(frontier_.begin(), frontier_.end(), std::greater<>());
      }
    }
  }

  /// The seed comes first.
  [[nodiscard]] std::span<const member> members() const { return members_; }

  /// Whether the patch is all of its part of the mesh.
  [[nodiscard]] bool is_exhausted() const { return frontier_.empty(); }

  /// The distance to the nearest cell outside the patch, or a margin beyond a patch without one.
  [[nodiscard]] Real radius() const {
    constexpr Real margin = 1.25;
    const Real widest = (std::max)(margin * furthest_, least_radius_);
    return is_exhausted() ? widest : (std::min)(widest, frontier_.front().first);
  }

  /// From the seed's centre, in the patch's metric.
  [[nodiscard]] vector3<Real> offset(const vector3<Real>& x) const {
    return metric_ * (x - origin_);
  }

  /// The cells that may have a point within `distance` of the seed. This ends the growth.
  std::span<const index> cells_within(Real distance) {
    found_.assign(1, seen_.front());
    forget();
    see(found_.front());
    for (std::size_t next = 0; next < found_.size(); ++next) {
      for (const index other : geometry_.visit(found_[next])) {
        if (see(other) && may_reach(geometry_.extents[other], distance)) found_.push_back(other);
      }
    }
    return found_;
  }

 private:
  /// False if the cell was seen before.
  bool see(index cell) {
    if (is_seen_[cell] != 0) return false;
    is_seen_[cell] = 1;
    seen_.push_back(cell);
    return true;
  }

  void forget() {
    for (const index cell : seen_) is_seen_[cell] = 0;
    seen_.clear();
  }

  /// By how far the cell's ellipsoid extends towards the seed.
  [[nodiscard]] bool may_reach(const cell_extent<Real>& cell, Real distance) const {
    const vector3<Real> way = offset(cell.centre);
    const Real length = way.norm();
    if (length <= distance) return true;
    const vector3<Real> direction = metric_.transpose() * (way / length);
    return length - cell.radius * std::sqrt(direction.dot(cell.inertia * direction)) < distance;
  }

  const mesh_geometry<Real>& geometry_;
  std::vector<unsigned char> is_seen_;
  std::vector<index> seen_, found_;
  std::vector<member> members_, frontier_;
  vector3<Real> origin_;
  matrix3<Real> metric_;
  Real furthest_ = 0;
  Real least_radius_ = 0;
};

}  // namespace psiac::detail::patches
