// The place that a cell takes up, as well as it is known.
//
// Most bodies are a map from a reference cell, give or take a slack. A cell that fits no such map
// is a cloud: the hull of its samples and their mirror images in its centre, enlarged to hold the
// cell.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/patches/detail/shapes/cell_map.hpp"
#include "psiac/patches/detail/shapes/local_frame.hpp"
#include "psiac/patches/detail/shapes/node_order.hpp"

namespace psiac::detail::shapes {

/// What the bodies of one shape and order share.
template <std::floating_point Real>
struct body_kind {
  const reference_cell& cell;
  bernstein_basis<Real> basis;
  std::vector<position<Real>> places;  ///< where each function of the basis is largest
  std::vector<position<Real>> corners;
  std::vector<position<Real>> middles;  ///< of the cell, and then of each face

  body_kind(cell_shape shape, int order)
      : cell(reference_of(shape)), basis(cell, order), middles(1) {
    for (const lattice_point& i : cell.lattice(order)) {
      places.push_back({Real(i[0]) / order, Real(i[1]) / order, Real(i[2]) / order});
    }
    const cell_topology& topology = topologies[static_cast<std::size_t>(shape)];
    for (const auto& c : digits_of_words(topology.corners)) {
      corners.push_back({Real(c[0]), Real(c[1]), Real(c[2])});
    }
    for (const position<Real>& xi : corners) {
      middles[0] = plus_scaled(middles[0], 1 / Real(corners.size()), xi);
    }
    for (const auto& side : digits_of_words(cell.dimension == 1 ? "0 1" : topology.sides)) {
      if (std::ssize(side) < cell.dimension) continue;
      position<Real>& middle = middles.emplace_back();
      for (const int c : side) middle = plus_scaled(middle, 1 / Real(side.size()), corners[c]);
    }
  }
};

/// Distances are in units of the cell, so that 1 is about its width in that direction.
template <std::floating_point Real>
class cell_body {
  using points = std::vector<position<Real>>;
  static constexpr Real epsilon = std::numeric_limits<Real>::epsilon();

 public:
  /// `misfit` is by how much the map misses what is known of the cell, and `rounding` the relative
  /// error of its coordinates. The slack is their root, since a small misfit can hide a larger
  /// error of the outline.
  cell_body(std::shared_ptr<const body_kind<Real>> kind, points controls, Real misfit,
            Real rounding)
      : kind_(std::move(kind)), points_(std::move(controls)) {
    const mapped_point<Real> middle = map(kind_->middles[0]);
    frame_.centre = middle.x;
    for (int b = 0; b < kind_->cell.dimension; ++b) {
      frame_.rows[b] = scaled(1 / middle.jacobian(), middle.normal(b));
      for (int a = 0; a < max_axes; ++a) {
        noise_ += rounding * (1 + std::abs(frame_.rows[b][a] * middle.x[a]));
      }
    }
    if (!is_finite(noise_)) {  // It is pinched at its middle, and holds nothing.
      frame_.rows = {};
      noise_ = rounding;
    }
    slack_ = std::sqrt(misfit + noise_);
    growth_ = 1 + (max_axes + 1) * slack_;
  }

  /// A cloud, in whose `frame` the cell's inertia is the identity.
  cell_body(const local_frame<Real>& frame, points samples, int dimension)
      : points_(std::move(samples)), frame_(frame), slack_(cloud_slack) {
    // No convex cell reaches further than a simplex does. The rest is for curved ones.
    const Real reach = Real(1.25) * std::sqrt(Real(dimension * (dimension + 2)));
    Real furthest = 0;
    for (const position<Real>& x : points_) furthest = (std::max)(furthest, length(frame_(x)));
    growth_ = (std::max)(reach / furthest, Real(1));
    for (position<Real>& row : frame_.rows) row = scaled(1 / cloud_width, row);
  }

  [[nodiscard]] bool is_cloud() const { return kind_ == nullptr; }
  [[nodiscard]] const local_frame<Real>& frame() const { return frame_; }

  /// How far the cell's boundary may lie from the body's.
  [[nodiscard]] Real slack() const { return slack_; }

  /// Whether the slack is all that rounding explains.
  [[nodiscard]] bool is_exact() const { return !is_cloud() && slack_ * slack_ < 100 * noise_; }

  [[nodiscard]] Real distance(const position<Real>& x, const position<Real>& y) const {
    return length(times(frame_.rows, difference(x, y)));
  }

  /// How far x lies outside the body. It is negative inside.
  [[nodiscard]] Real excess(const position<Real>& x) const {
    if (!is_cloud()) return mapped_excess(x);
    const position<Real> y = frame_(x), direction = transposed_times(frame_.rows, y);
    Real reach = 0;
    for (const position<Real>& p : points_) {
      reach = (std::max)(reach, std::abs(dot(difference(p, frame_.centre), direction)));
    }
    return y == position<Real>{} ? -1 : length(y) - growth_ * reach / length(y);
  }

  /// How far x surely lies inside the cell.
  [[nodiscard]] Real depth(const position<Real>& x) const {
    return is_cloud() ? cloud_core - length(frame_(x)) : -excess(x) - slack_;
  }

  /// For a cloud, which cannot tell by its excess whether it holds x better than another does.
  [[nodiscard]] Real distance_to_samples(const position<Real>& x) const {
    return distance(x, nearest_point(x));
  }

  /// Points whose convex hull holds the cell, with this margin.
  [[nodiscard]] points hull(Real margin = 0) const {
    const Real growth = growth_ + (max_axes + 1) * margin;
    points all;
    all.reserve(points_.size() * (is_cloud() ? 2 : 1));
    for (const position<Real>& x : points_) {
      const position<Real> offset = difference(x, frame_.centre);
      all.push_back(plus_scaled(frame_.centre, growth, offset));
      if (is_cloud()) all.push_back(plus_scaled(frame_.centre, -growth, offset));
    }
    return all;
  }

  /// A cloud has none, and gives its hull.
  [[nodiscard]] points corners() const { return is_cloud() ? hull() : images(kind_->corners); }

  /// Points of the cell away from its edges: the middles of the cell and its faces, or points of a
  /// cloud's core.
  [[nodiscard]] points probes() const {
    if (!is_cloud()) return images(kind_->middles);
    points all{frame_.centre};
    for (const position<Real>& x : points_) {
      const Real share = cloud_core / (std::max)(length(frame_(x)), cloud_core);
      all.push_back(plus_scaled(frame_.centre, share, difference(x, frame_.centre)));
    }
    return all;
  }

 private:
  static constexpr Real cloud_width = 3.5;  // of a cube whose inertia is 1
  /// A convex cell holds the ball of radius √(1 + 2/D) in the metric of its inertia.
  static constexpr Real cloud_core = Real(1.25) / cloud_width;
  static constexpr Real cloud_slack = 0.2;  // for the corners of strongly curved cells
  static constexpr int max_steps = 20;

  [[nodiscard]] bool is_affine() const { return std::ssize(points_) == kind_->cell.dimension + 1; }

  [[nodiscard]] const position<Real>& nearest_point(const position<Real>& x) const {
    return *std::ranges::min_element(points_, {}, [&](const position<Real>& p) {
      const position<Real> offset = times(frame_.rows, difference(x, p));
      return dot(offset, offset);
    });
  }

  [[nodiscard]] mapped_point<Real> map(const position<Real>& xi) const {
    mapped_point<Real> at(kind_->cell.dimension);
    for (index i = 0; i < std::ssize(points_); ++i) {
      at.add(kind_->basis(i, xi), difference(points_[i], points_[0]));
    }
    at.x = plus_scaled(at.x, Real(1), points_[0]);
    return at;
  }

  [[nodiscard]] points images(points reference) const {
    for (position<Real>& xi : reference) xi = map(xi).x;
    return reference;
  }

  /// Newton's method may stall at the boundary of a strongly curved cell, so it gets a second
  /// start.
  [[nodiscard]] Real mapped_excess(const position<Real>& x) const {
    const Real excess = excess_from(plus_scaled(kind_->middles[0], Real(1), frame_(x)), x);
    if (excess <= slack_ || is_affine()) return excess;
    const position<Real>& place = kind_->places[&nearest_point(x) - points_.data()];
    return (std::min)(excess, excess_from(place, x));
  }

  /// By Newton's method from ξ. It evaluates the map only just within the reference cell, where a
  /// valid cell's Jacobian has no zero, even if an edge is collapsed.
  [[nodiscard]] Real excess_from(position<Real> xi, const position<Real>& x) const {
    const reference_cell& cell = kind_->cell;
    const position<Real>& middle = kind_->middles[0];
    position<Real> from = middle;
    Real step = 0;
    for (int steps = 0; steps < max_steps && !is_affine(); ++steps) {
      const position<Real> inside = cell.clamped(xi);
      const position<Real> next =
          plus_scaled(inside, std::sqrt(epsilon), difference(middle, inside));
      step = length(difference(next, std::exchange(from, next)));
      if (steps > 0 && step < std::sqrt(noise_) / 2) break;
      const mapped_point<Real> at = map(from);
      for (int a = 0; a < cell.dimension; ++a) {
        xi[a] = from[a] + dot(at.normal(a), difference(x, at.x)) / at.jacobian();
      }
      if (!is_finite(xi[0] + xi[1] + xi[2])) return std::numeric_limits<Real>::infinity();
    }
    Real excess = -1;
    for (int a = 0; a < cell.dimension; ++a) {
      excess = (std::max)({excess, -xi[a], -remainder(Real(1), xi, cell.far_face(a))});
    }
    return step > slack_ ? (std::max)(excess, step) : excess;
  }

  std::shared_ptr<const body_kind<Real>> kind_;
  points points_;  ///< the map's control points, or a cloud's samples
  local_frame<Real> frame_;
  Real noise_ = 0, slack_ = 0, growth_ = 1;
};

}  // namespace psiac::detail::shapes
