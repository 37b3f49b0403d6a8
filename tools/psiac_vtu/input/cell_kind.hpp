#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "elements.hpp"
#include "node_recovery.hpp"

namespace psiac_vtu {

/// Other reference axes for a cell: axis a is the old axis from[a], backwards if flipped[a].
struct cell_turn {
  std::array<int, 3> from{0, 1, 2};
  std::array<bool, 3> flipped{};
  bool operator==(const cell_turn&) const = default;
  bool operator<(const cell_turn& other) const {
    return std::tie(from, flipped) < std::tie(other.from, other.flipped);
  }

  matrix operator()(const matrix& points) const {
    matrix turned(points.rows(), points.cols());
    for (Index axis = 0; axis < points.cols(); ++axis) {
      turned.col(axis) = points.col(from[axis]);
      if (flipped[axis]) turned.col(axis) = 1 - turned.col(axis).array();
    }
    return turned;
  }
};

/// What the cells of one form, origin and set of nodes share.
class cell_kind {
 public:
  cell_kind(cell_form form, cell_origin origin, node_set nodes)
      : form_(std::move(form)), origin_(origin), nodes_(std::move(nodes)) {
    if (!form_.is_complete() || nodes_.points != nodes_of(space()))
      to_lattice_ = interpolation(form_, nodes_.points);
    to_vertices_ = lagrange_basis(space(), nodes_of(with_degree(space(), 1)));
  }

  const cell_form& form() const { return form_; }
  const cell_space& space() const { return form_.space; }
  cell_origin origin() const { return origin_; }
  const node_set& nodes() const { return nodes_; }
  bool has_equispaced_nodes() const { return form_.is_complete() && to_lattice_.size() == 0; }
  bool has_inner_nodes() const { return nodes_.points.minCoeff() > near_face; }

  /// From the values at the file's nodes to those at the space's equispaced ones.
  matrix on_lattice(matrix values) const {
    return to_lattice_.size() == 0 ? std::move(values) : interpolated(to_lattice_, values);
  }

  /// From there to the values at the vertices.
  matrix at_vertices(const matrix& on_lattice) const { return to_vertices_ * on_lattice; }

  cell_kind turned(const cell_turn& turn) const {
    cell_form form = form_;
    if (is_box(space())) {
      for (std::size_t axis = 0; axis < space().size(); ++axis)
        form.space[axis] = space()[turn.from[axis]];
    }
    return {form, origin_, {turn(nodes_.points), nodes_.name}};
  }

 private:
  static constexpr double near_face = 1e-3;

  cell_form form_;
  cell_origin origin_;
  node_set nodes_;
  matrix to_lattice_;  // Empty for the identity.
  matrix to_vertices_;
};

}  // namespace psiac_vtu
