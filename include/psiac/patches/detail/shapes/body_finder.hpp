// The bodies of a mesh's cells. A cell that was added from its nodes has its own map. For one known
// only by a rule, an interval, a simplex and a box are tried, and the best fit is taken.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/shapes/box_tree.hpp"
#include "psiac/patches/detail/shapes/cell_body.hpp"
#include "psiac/patches/detail/shapes/gauss_box.hpp"
#include "psiac/patches/detail/shapes/moment_simplex.hpp"

namespace psiac::detail::shapes {

template <std::floating_point Real>
class body_finder {
  using points = std::vector<position<Real>>;

  /// A map that fits worse would need more slack than a cloud has.
  static constexpr Real worst_misfit = 0.1;
  /// A prism's collapsed rule passes for a curved box's with a misfit of 0.04.
  static constexpr Real worst_box_misfit = 0.01;
  static constexpr int highest_box_order = 6;

 public:
  explicit body_finder(const patches::cell_samples<Real>& mesh)
      : mesh_(mesh), dimension_(mesh.dimension) {}

  [[nodiscard]] cell_body<Real> operator()(index cell) {
    if (mesh_.outlines[cell].order > 0) return own_map(cell);
    read_rule(cell);
    const point_spread<Real> spread = spread_of_rule();
    if (dimension_ == 1) return interval(spread);
    best_.reset();
    if (shows_shape(spread)) {
      try_simplex(spread);
      try_boxes();
    }
    return best_ ? std::move(*best_) : cloud(spread);
  }

  /// Points whose convex hull holds the cell, at a fraction of the cost of its body.
  [[nodiscard]] points rough_hull(index cell, Real margin) {
    if (mesh_.outlines[cell].order > 0 || dimension_ == 1) return (*this)(cell).hull(margin);
    read_rule(cell);
    return cloud(spread_of_rule()).hull(margin);
  }

 private:
  [[nodiscard]] position<Real> position_at(const Real* coordinates) const {
    position<Real> x{};
    std::copy_n(coordinates, dimension_, x.begin());
    return x;
  }

  const std::shared_ptr<const body_kind<Real>>& kind(cell_shape shape, int order) {
    auto& known = kinds_[{shape, order}];
    if (!known) known = std::make_shared<const body_kind<Real>>(shape, order);
    return known;
  }

  cell_body<Real> own_map(index cell) {
    points controls(mesh_.controls.length(cell) / dimension_);
    for (index i = 0; i < std::ssize(controls); ++i) {
      controls[i] = position_at(&mesh_.controls[cell][i * dimension_]);
    }
    const auto [shape, order] = mesh_.outlines[cell];
    return {kind(shape, order), std::move(controls), 0, mesh_.epsilon};
  }

  void read_rule(index cell) {
    samples_.clear();
    shares_.clear();
    volume_ = 0;
    for (index q = 0; q < mesh_.weights.length(cell); ++q) {
      if (mesh_.weights[cell][q] == 0) continue;
      samples_.push_back(position_at(&mesh_.points(cell)(q, 0)));
      volume_ += shares_.emplace_back(mesh_.weights[cell][q]);
    }
    for (Real& share : shares_) share /= volume_;
  }

  [[nodiscard]] point_spread<Real> spread_of_rule() const {
    return point_spread<Real>([&](const auto& take) {
      for (std::size_t q = 0; q < samples_.size(); ++q) take(samples_[q], shares_[q]);
    });
  }

  [[nodiscard]] bool shows_shape(const point_spread<Real>& spread) const {
    const three_rows<Real> rows = spread.round_frame().rows;
    return std::all_of(rows.begin(), rows.begin() + dimension_,
                       [](const position<Real>& row) { return row != position<Real>{}; });
  }

  /// The variance only shows how well the rule integrates, and so how true the centre is.
  cell_body<Real> interval(const point_spread<Real>& spread) {
    const Real centre = spread.centre[0], variance = spread.inertia[0][0];
    const Real misfit = variance > 0 ? std::abs(12 * variance / volume_ / volume_ - 1) : 0;
    return {kind(cell_shape::interval, 1), points{{centre - volume_ / 2}, {centre + volume_ / 2}},
            (std::min)(misfit, worst_misfit), mesh_.epsilon};
  }

  void consider(cell_shape shape, int order, points controls, Real misfit) {
    if (!(misfit < worst_misfit)) return;
    cell_body<Real> body(kind(shape, order), std::move(controls), misfit, mesh_.epsilon);
    if (!best_ || body.slack() < best_->slack()) best_ = std::move(body);
  }

  void try_simplex(const point_spread<Real>& spread) {
    const local_frame<Real> frame = spread.round_frame();
    third_moments<Real> moments;
    for (std::size_t q = 0; q < samples_.size(); ++q) moments.add(shares_[q], frame(samples_[q]));
    auto [vertices, misfit] = moment_simplex<Real>(moments, dimension_);
    // The frame's inverse is the inertia times its transpose.
    for (position<Real>& v : vertices) v = times(spread.inertia, transposed_times(frame.rows, v));
    mapped_point<Real> edges(dimension_);
    for (int a = 0; a < dimension_; ++a)
      edges.tangents[a] = difference(vertices[a + 1], vertices[0]);
    const cell_shape shape = dimension_ == 2 ? cell_shape::triangle : cell_shape::tetrahedron;
    misfit +=
        std::abs(std::abs(edges.jacobian()) * Real(reference_of(shape).volume()) / volume_ - 1);
    for (position<Real>& v : vertices) v = plus_scaled(spread.centre, Real(1), v);
    consider(shape, 1, std::move(vertices), misfit);
  }

  void try_boxes() {
    if (best_ && best_->is_exact()) return;
    const cell_shape shape = dimension_ == 2 ? cell_shape::quadrilateral : cell_shape::hexahedron;
    const auto count = static_cast<int>(std::lround(std::pow(samples_.size(), 1.0 / dimension_)));
    if (count * count * (dimension_ == 2 ? 1 : count) != std::ssize(samples_)) return;
    for (int order = 1; order < count && order <= highest_box_order; ++order) {
      const gauss_box<Real>& box = boxes_
                                       .try_emplace({count, order}, reference_of(shape),
                                                    kind(shape, order)->basis, order, count)
                                       .first->second;
      auto [controls, misfit] = box(samples_, shares_, volume_, worst_box_misfit);
      if (misfit <= worst_box_misfit) consider(shape, order, std::move(controls), misfit);
      if (best_ && best_->is_exact()) return;
    }
  }

  /// A rule for constants shows no shape, and then the cell counts as a cube.
  [[nodiscard]] cell_body<Real> cloud(point_spread<Real> spread) const {
    points samples = samples_;
    if (!shows_shape(spread)) {
      const Real deviation = std::pow(volume_, Real(1) / dimension_) / std::sqrt(Real(12));
      for (int a = 0; a < dimension_; ++a) {
        spread.inertia[a][a] += deviation * deviation;
      }
      for (int corner = 0; corner < 1 << (dimension_ - 1); ++corner) {
        position<Real>& x = samples.emplace_back(spread.centre);
        for (int a = 0; a < dimension_; ++a) x[a] += has_axis(corner, a) ? deviation : -deviation;
      }
    }
    return {spread.round_frame(), std::move(samples), dimension_};
  }

  const patches::cell_samples<Real>& mesh_;
  int dimension_;
  std::map<std::pair<cell_shape, int>, std::shared_ptr<const body_kind<Real>>> kinds_;
  std::map<std::pair<int, int>, gauss_box<Real>> boxes_;  ///< by the points an axis and the order

  // Of the cell at hand, without samples of weight zero.
  points samples_;
  std::vector<Real> shares_;
  Real volume_ = 0;
  std::optional<cell_body<Real>> best_;
};

template <std::floating_point Real>
std::vector<cell_body<Real>> bodies_of(const patches::cell_samples<Real>& mesh,
                                       std::span<const index> cells) {
  body_finder<Real> body_of(mesh);
  std::vector<cell_body<Real>> bodies;
  bodies.reserve(cells.size());
  for (const index cell : cells) bodies.push_back(body_of(cell));
  return bodies;
}

template <std::floating_point Real>
box_tree<Real> boxes_around(const std::vector<cell_body<Real>>& bodies, Real margin) {
  patches::ragged<position<Real>> hulls;
  for (const cell_body<Real>& body : bodies) {
    hulls.add(body.hull(margin + (body.is_cloud() ? body.slack() : 0)));
  }
  return box_tree<Real>(hulls);
}

/// Some cells' bodies, with a tree to search them.
template <std::floating_point Real>
struct body_tree {
  std::vector<cell_body<Real>> bodies;
  box_tree<Real> boxes;

  body_tree(const patches::cell_samples<Real>& mesh, std::span<const index> cells, Real margin)
      : bodies(bodies_of(mesh, cells)), boxes(boxes_around(bodies, margin)) {}
};

}  // namespace psiac::detail::shapes
