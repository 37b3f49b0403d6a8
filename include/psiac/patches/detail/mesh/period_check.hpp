// Whether a mesh repeats under its periods: its shifted copies must touch it, and not overlap it.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>
#include <string>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/shapes/seam_cells.hpp"

namespace psiac::detail::patches {

/// How the mesh meets its copy under one shift.
template <std::floating_point Real>
struct seam_contact {
  /// Of a cell's width. It allows for coordinates and periods that were printed to six digits.
  static constexpr Real tolerance = 1e-3;
  /// The sides of a curved seam whose faces do not match overlap, but by less than this.
  static constexpr Real curved_overlap = 0.1;

  bool touches = false;
  bool corners_coincide = false;
  Real overlap = 0;  ///< the deepest, beyond all doubt
  index moved = -1, struck = -1;

  seam_contact(const shapes::seam_cells<Real>& seams, const position<Real>& offset) {
    for (index i = 0; i < std::ssize(seams.cells); ++i) {
      const shapes::cell_body<Real>& body = seams.tree.bodies[i];
      const auto meet = [&](const std::vector<position<Real>>& points, const auto& action) {
        for (const position<Real>& point : points) {
          for (const Real sign : {1, -1}) {
            const position<Real> x = plus_scaled(point, sign, offset);
            seams.tree.boxes.search({&x, 1}, [&](index j) {
              const shapes::cell_body<Real>& other = seams.tree.bodies[j];
              const Real doubt = tolerance + uncertainty(body, point, other);
              touches = touches || other.excess(x) <= other.slack() + doubt;
              action(x, j, doubt);
              return false;
            });
          }
        }
      };
      meet(body.probes(), [&](const position<Real>& x, index j, Real doubt) {
        const Real depth = seams.tree.bodies[j].depth(x) - doubt;
        if (!(depth > overlap)) return;
        overlap = depth;
        moved = seams.cells[i];
        struck = seams.cells[j];
      });
      if (corners_coincide || (touches && body.is_cloud())) continue;
      meet(body.corners(), [&](const position<Real>& x, index j, Real doubt) {
        corners_coincide =
            corners_coincide || (!body.is_cloud() && is_corner(seams.tree.bodies[j], x, doubt));
      });
    }
  }

  [[nodiscard]] bool overlaps() const { return overlap > (corners_coincide ? curved_overlap : 0); }

 private:
  /// Of a body's point, in units of the other body. A cloud's points allow for it already.
  static Real uncertainty(const shapes::cell_body<Real>& body, const position<Real>& point,
                          const shapes::cell_body<Real>& other) {
    return body.is_cloud() ? 0
                           : body.slack() * (1 + 3 * other.distance(point, body.frame().centre));
  }

  static bool is_corner(const shapes::cell_body<Real>& body, const position<Real>& x, Real doubt) {
    return !body.is_cloud() &&
           std::ranges::any_of(body.corners(), [&](const position<Real>& corner) {
             return body.distance(x, corner) <= body.slack() + doubt;
           });
  }
};

/// As "period 0 - period 1".
template <std::floating_point Real>
std::string name_of_shift(const position<Real>& counts) {
  std::string name;
  for (int i = 0; i < max_axes; ++i) {
    if (counts[i] == 0) continue;
    name += name.empty() ? "period " : counts[i] > 0 ? " + period " : " - period ";
    append(name, i);
  }
  return name;
}

/// Throws if the periods do not match the mesh. The cells near the seams are enough for it.
/// `name_of` gives what a message calls a cell.
template <std::floating_point Real, std::invocable<index> Name = std::identity>
void check_periods(const cell_samples<Real>& mesh, const Name& name_of = {}) {
  if (mesh.periods.empty() || mesh.cells() == 0) return;
  const shapes::seam_cells<Real> seams(mesh);
  std::vector<position<Real>> touching;  // independent shifts, as counts of periods
  const auto is_new = [&](const position<Real>& counts) {
    std::vector<position<Real>> more = touching;
    more.push_back(counts);
    return touching.size() < mesh.periods.size() && independence(more) > Real(0.01);
  };
  for (const auto& [counts, offset] : seams.shifts) {
    const seam_contact<Real> contact(seams, offset);
    if (contact.overlaps()) {
      fail(name_of_shift(counts).c_str(), " is too short for the mesh: shifted by it, cell ",
           name_of(index{contact.moved}), " overlaps cell ", name_of(index{contact.struck}));
    }
    if (contact.touches && is_new(counts)) touching.push_back(counts);
  }
  for (std::size_t i = 0; i < mesh.periods.size(); ++i) {
    position<Real> alone{};
    alone[i] = 1;
    if (!is_new(alone)) continue;
    const auto& bodies = seams.tree.bodies;
    const auto last = std::ranges::max_element(
        bodies, {}, [&](const auto& body) { return dot(body.frame().centre, mesh.periods[i]); });
    fail("period ", i,
         " is too long for the mesh, or points the wrong way: no shifted cell touches cell ",
         name_of(index{seams.cells[last - bodies.begin()]}), ", the last along it, or any other");
  }
}

}  // namespace psiac::detail::patches
