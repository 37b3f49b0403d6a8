// Which cells meet across the seams of a periodic mesh, from their geometry alone.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/mesh/period_check.hpp"
#include "psiac/patches/detail/shapes/seam_cells.hpp"

namespace psiac::detail::patches {

/// For MPI: a rank's cells may touch a seam if `near_seam(their range, all ranks' range, periods)`.
template <std::floating_point Real>
using period_range = shapes::bounds<Real>;
using shapes::near_seam;
using shapes::ranges_along_periods;

/// False if a plane is found between the convex hulls of the first `count` points and of the rest.
/// Gilbert's method seeks it, by walking towards the shortest vector from one hull to the other.
template <std::floating_point Real>
bool hulls_may_meet(std::vector<position<Real>>& points, std::size_t count) {
  constexpr int max_steps = 32;
  const shapes::local_frame<Real> frame = shapes::round_frame_of<Real>(points);
  for (position<Real>& x : points) x = frame(x);
  const std::span<const position<Real>> all(points), a = all.first(count), b = all.subspan(count);
  position<Real> gap = difference(a[0], b[0]);
  for (int step = 0; step < max_steps; ++step) {
    const auto along_gap = [&](const position<Real>& x) { return dot(x, gap); };
    const position<Real> shortest = difference(*std::ranges::min_element(a, {}, along_gap),
                                               *std::ranges::max_element(b, {}, along_gap));
    if (along_gap(shortest) > 0) return false;
    const position<Real> way = difference(shortest, gap);
    if (!(along_gap(way) < 0)) break;
    gap = plus_scaled(gap, -along_gap(way) / dot(way, way), way);
  }
  return true;
}

/// The cells of one region that touch, or nearly, once one is moved by a sum of periods with the
/// coefficients −1, 0 and 1. Each pair is ascending, and so is their list.
template <std::floating_point Real>
std::vector<std::pair<index, index>> seam_pairs(const cell_samples<Real>& mesh) {
  std::vector<std::pair<index, index>> pairs;
  if (mesh.periods.empty()) return pairs;
  const shapes::seam_cells<Real> seams(mesh);
  ragged<position<Real>> hulls;
  for (const auto& body : seams.tree.bodies) hulls.add(body.hull(shapes::seam_margin));

  std::vector<position<Real>> moved, both;
  for (index i = 0; i < hulls.lists(); ++i) {
    for (const shapes::seam_shift<Real>& shift : seams.shifts) {
      moved.clear();
      for (const position<Real>& x : hulls[i])
        moved.push_back(plus_scaled(x, Real(1), shift.offset));
      seams.tree.boxes.search(moved, [&](index j) {
        const index a = seams.cells[i], b = seams.cells[j];
        if (a == b || mesh.regions[a] != mesh.regions[b]) return false;
        both = moved;
        both.insert(both.end(), hulls[j].begin(), hulls[j].end());
        if (hulls_may_meet(both, moved.size())) pairs.emplace_back(std::minmax(a, b));
        return false;
      });
    }
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace psiac::detail::patches
