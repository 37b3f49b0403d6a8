// Turns the nodes of cells of one shape and order into their samples and outlines.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/shapes/cell_map.hpp"
#include "psiac/patches/detail/shapes/interpolation.hpp"

namespace psiac::detail::shapes {

template <std::floating_point Real>
class cell_builder {
  /// Reference points and weights may come from a table of floats, or one printed to six digits.
  static constexpr Real table_error = 1e-5;

 public:
  /// `nodes`, `points` and `weights` are on the reference cell.
  cell_builder(patches::cell_samples<Real>& mesh, patches::cell_outline outline,
               std::span<const position<Real>> nodes, std::span<const position<Real>> points,
               std::vector<Real> weights)
      : mesh_(mesh),
        outline_(outline),
        cell_(checked_reference(outline.shape, mesh.dimension)),
        weights_(std::move(weights)),
        controls_(nodes.size()) {
    const bernstein_basis<Real> basis(cell_, outline.order);
    if (std::ssize(nodes) != basis.size()) {
      fail("there are ", nodes.size(), " reference nodes, but a Lagrange ", cell_.name,
           " of order ", outline.order, " has ", basis.size());
    }
    check_rule(points);
    find_corners(nodes);
    if (outline.order > 1) interpolation_ = interpolation<Real>(basis, nodes);
    table_ = basis.table(points);
  }

  void make_room(index cells) {
    const index samples = checked_product(cells, std::ssize(weights_));
    mesh_.vertices.make_room(cells, cells * std::ssize(corners_));
    mesh_.coordinates.make_room(cells, samples * cell_.dimension);
    mesh_.weights.make_room(cells, samples);
    mesh_.controls.make_room(cells, cells * std::ssize(controls_) * cell_.dimension);
  }

  /// Call it within the mesh's `all_or_nothing`. Each node has a number and a position.
  void add(std::span<const std::int64_t> numbers, std::span<const position<Real>> nodes,
           std::int64_t region) {
    // Offsets from one node keep their digits however far the cell lies from the origin.
    const position<Real> origin = nodes[0];
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      controls_[i] = difference(nodes[outline_.order == 1 ? corners_[i] : i], origin);
    }
    interpolation_.solve(controls_);
    for (const position<Real>& control : controls_) push(mesh_.controls, origin, control);
    for (const index corner : corners_) mesh_.vertices.push(numbers[corner]);
    push_samples(origin);
    mesh_.accept(region, outline_);
  }

 private:
  void check_rule(std::span<const position<Real>> points) const {
    if (points.size() != weights_.size()) {
      fail("the rule has ", points.size(), " points and ", weights_.size(),
           " weights, but needs one weight for each point");
    }
    const Real volume = std::accumulate(weights_.begin(), weights_.end(), Real(0));
    if (!(std::abs(volume - cell_.volume()) < table_error)) {
      fail("the rule's weights sum to ", volume, ", but the reference ", cell_.name,
           " has the volume ", cell_.volume());
    }
  }

  void find_corners(std::span<const position<Real>> nodes) {
    for (const lattice_point& i : cell_.lattice(1)) {
      const position<Real> corner{Real(i[0]), Real(i[1]), Real(i[2])};
      const auto found = std::ranges::find_if(nodes, [&](const position<Real>& node) {
        return length(difference(node, corner)) < table_error;
      });
      if (found == nodes.end()) {
        fail("no reference node lies at the corner (", i[0], ", ", i[1], ", ", i[2], ") of the ",
             cell_.name, ", but its corners must be nodes");
      }
      corners_.push_back(found - nodes.begin());
    }
  }

  void push(patches::ragged<Real>& to, const position<Real>& origin,
            const position<Real>& offset) const {
    for (int a = 0; a < cell_.dimension; ++a) to.push(origin[a] + offset[a]);
  }

  /// The nodes may run either way round, but the Jacobian must keep its sign at the samples.
  void push_samples(const position<Real>& origin) {
    position<Real> rounding{};  // of the nodes' coordinates
    for (const position<Real>& control : controls_) {
      for (int a = 0; a < cell_.dimension; ++a) {
        const Real reach = std::abs(origin[a]) + std::abs(control[a]);
        rounding[a] = (std::max)(rounding[a], mesh_.epsilon * reach);
      }
    }
    bool is_positive = false, is_negative = false;
    const jet<Real>* function = table_.data();
    for (const Real weight : weights_) {
      mapped_point<Real> at(cell_.dimension);
      for (const position<Real>& control : controls_) at.add(*function++, control);
      const Real jacobian = at.jacobian();
      push(mesh_.coordinates, origin, at.x);
      mesh_.weights.push(weight * std::abs(jacobian));
      if (weight == 0 || (jacobian > 0 ? is_positive : is_negative)) continue;
      if (std::abs(jacobian) > noise(at, rounding) || !is_finite(jacobian)) {
        (jacobian > 0 ? is_positive : is_negative) = true;
      }
    }
    if (is_positive && is_negative) {
      fail("cell ", mesh_.cells(), " is inverted in part: the Jacobian of this ", cell_.name,
           " changes its sign, so it folds over or its nodes are in another order");
    }
    if (!is_positive && !is_negative) {
      fail("cell ", mesh_.cells(), " is degenerate: this ", cell_.name,
           " has no volume, so it is flat or its nodes are in another order");
    }
  }

  /// By how much the rounding of the nodes can change the Jacobian.
  [[nodiscard]] Real noise(const mapped_point<Real>& at, const position<Real>& rounding) const {
    Real sum = 0;
    for (int b = 0; b < cell_.dimension; ++b) {
      const position<Real> normal = at.normal(b);
      for (int a = 0; a < cell_.dimension; ++a) sum += std::abs(normal[a]) * rounding[a];
    }
    return outline_.order * sum;
  }

  patches::cell_samples<Real>& mesh_;
  patches::cell_outline outline_;
  const reference_cell& cell_;
  std::vector<Real> weights_;
  std::vector<index> corners_;  ///< among the nodes, in the order of the basis of order 1
  interpolation<Real> interpolation_;
  std::vector<jet<Real>> table_;  ///< the basis at the rule's points, as [point][function]
  std::vector<position<Real>> controls_;
};

}  // namespace psiac::detail::shapes
