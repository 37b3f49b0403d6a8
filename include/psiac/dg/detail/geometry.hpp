// Positions on a mesh. Cell numbers run on past both ends of a periodic mesh.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "psiac/dg/mesh.hpp"

namespace psiac::detail {

/// The cells first .. last − 1.
struct interval {
  index first = 0;
  index last = 0;

  [[nodiscard]] constexpr index size() const { return last - first; }
  [[nodiscard]] constexpr bool contains(index cell) const { return first <= cell && cell < last; }
};

/// Wider than any mesh with its ghost cells.
inline constexpr interval everywhere{-4 * max_cells, 4 * max_cells};

constexpr interval hull(const interval& a, const interval& b) {
  return {(std::min)(a.first, b.first), (std::max)(a.last, b.last)};
}

constexpr interval overlap(const interval& a, const interval& b) {
  return {(std::max)(a.first, b.first), (std::min)(a.last, b.last)};
}

/// A point as its cell and its place ξ in [0, 1] there. ξ is wide because rounding it would move
/// the point by ε·x/h cells.
template <real_scalar Real>
struct location {
  index cell;
  wide_t<Real> xi;
};

/// The signed length from break `from` to break `to`.
template <number T, real_scalar Real>
T distance(const mesh_data<Real>& mesh, index from, index to) {
  const auto length = [&] { return T(convert<T>(mesh.right) - convert<T>(mesh.left)); };
  if (mesh.is_uniform) return convert<T>(to - from) * length() / convert<T>(mesh.cells);
  const auto folded = [&](index i) { return i == mesh.cells ? i : wrapped(i, mesh.cells); };
  const index start = folded(from), stop = folded(to), skipped = (to - stop) - (from - start);
  const T direct = convert<T>((*mesh.breaks)[stop]) - convert<T>((*mesh.breaks)[start]);
  return skipped == 0 ? direct : T(direct + convert<T>(skipped / mesh.cells) * length());
}

/// O(1) on a uniform mesh, O(log N) on others. A point a rounding error outside counts as the end.
template <real_scalar Real>
location<Real> locate(const mesh_data<Real>& mesh, const Real& point) {
  using wide = wide_t<Real>;
  if (!(point >= mesh.left - mesh.slack() && point <= mesh.right + mesh.slack())) {
    fail<std::domain_error>("the point ", point, " lies outside the domain [", mesh.left, ", ",
                            mesh.right, "]");
  }
  const Real& x = std::clamp(point, mesh.left, mesh.right);
  const auto beyond = [](const Real& from, const Real& to) {
    return wide(convert<wide>(to) - convert<wide>(from));
  };
  location<Real> at{};
  if (mesh.is_uniform) {
    const wide in_cells =
        beyond(mesh.left, x) * convert<wide>(mesh.cells) / beyond(mesh.left, mesh.right);
    at.cell = std::clamp<index>(floor_of(in_cells), 0, mesh.cells - 1);
    at.xi = in_cells - convert<wide>(at.cell);
  } else {
    const std::vector<Real>& breaks = *mesh.breaks;
    at.cell = std::upper_bound(breaks.begin(), breaks.end() - 1, x) - breaks.begin() - 1;
    at.xi = beyond(breaks[at.cell], x) / beyond(breaks[at.cell], breaks[at.cell + 1]);
  }
  if (mesh.jumps.empty()) return at;
  // The user's own number for a jump decides the side, whichever way the break was rounded.
  const auto behind = mesh.jumps.find(at.cell), ahead = mesh.jumps.find(at.cell + 1);
  if (ahead != mesh.jumps.end() && at.cell + 1 < mesh.cells && x >= ahead->second) {
    return {at.cell + 1, wide(0)};
  }
  if (behind != mesh.jumps.end() && at.cell > 0 && x < behind->second) {
    return {at.cell - 1, wide(1)};
  }
  return at;
}

/// The stretches between jumps and ends, from left to right; none if the mesh is periodic and has
/// no jump. The last one runs past the right end where that is joined smoothly to the left.
template <real_scalar Real>
std::vector<interval> smooth_pieces(const mesh_data<Real>& mesh) {
  std::vector<index> cuts;
  if (!mesh.is_periodic || mesh.jumps.contains(0) || mesh.jumps.contains(mesh.cells)) {
    cuts.push_back(0);
  }
  for (const auto& jump : mesh.jumps) {
    if (jump.first > 0 && jump.first < mesh.cells) cuts.push_back(jump.first);
  }
  std::vector<interval> pieces;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    pieces.push_back({cuts[i], i + 1 < cuts.size() ? cuts[i + 1] : cuts[0] + mesh.cells});
  }
  return pieces;
}

}  // namespace psiac::detail
