// Which cell holds a point.
//
// Boundaries count as inside, with a slack. It is about the root of the coordinates' rounding error
// for cells added from their nodes, and for those known only by a rule if they are intervals,
// straight simplices with a rule of degree 3, or boxes with a product Gauss rule. A curved simplex
// gets up to a third of its width. Any other cell gets up to about its width, and the nearest
// sample decides between such cells.
#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <limits>
#include <mutex>
#include <numeric>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/shapes/body_finder.hpp"

namespace psiac::detail::patches {

/// It does not refer to the mesh once it is built, and threads can share it.
template <std::floating_point Real>
class cell_locator {
 public:
  explicit cell_locator(const cell_samples<Real>& mesh)
      : bodies_(shapes::bodies_of(mesh, all_cells(mesh))) {}

  /// The cell that holds x, or −1. On a face it is either cell.
  [[nodiscard]] index find(const position<Real>& x) const {
    index best = -1;
    Real least = std::numeric_limits<Real>::infinity();
    if (!is_point(x)) return best;
    boxes().search({&x, 1}, [&](index cell) {
      const shapes::cell_body<Real>& body = bodies_[cell];
      const Real excess = body.excess(x);
      if (!(excess <= body.slack())) return false;
      const Real doubt = body.is_cloud() ? body.distance_to_samples(x) : excess;
      if (doubt < least) {
        least = doubt;
        best = cell;
      }
      return doubt <= -body.slack();
    });
    return best;
  }

  /// False only if x lies clearly outside the cell. A solver's idea of a curved cell may differ a
  /// little from ours.
  [[nodiscard]] bool holds(index cell, const position<Real>& x) const {
    constexpr Real generosity = 0.1;  // of the cell's width
    const shapes::cell_body<Real>& body = bodies_[cell];
    return is_point(x) && body.excess(x) <= body.slack() + generosity;
  }

 private:
  static bool is_point(const position<Real>& x) { return is_finite(x[0] + x[1] + x[2]); }

  static std::vector<index> all_cells(const cell_samples<Real>& mesh) {
    std::vector<index> cells(mesh.cells());
    std::iota(cells.begin(), cells.end(), 0);
    return cells;
  }

  /// The first search builds them, since many callers know their points' cells.
  const shapes::box_tree<Real>& boxes() const {
    if (!has_boxes_) {
      const std::scoped_lock lock(mutex_);
      if (!has_boxes_) boxes_ = shapes::boxes_around(bodies_, Real(0));
      has_boxes_ = true;
    }
    return boxes_;
  }

  std::vector<shapes::cell_body<Real>> bodies_;
  mutable shapes::box_tree<Real> boxes_;
  mutable std::atomic<bool> has_boxes_ = false;
  mutable std::mutex mutex_;
};

}  // namespace psiac::detail::patches
