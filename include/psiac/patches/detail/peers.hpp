// The other ranks that hold parts of the mesh. Here there are none, and `psiac::mpi` overrides each
// step. All steps are collective.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/fits/patch.hpp"
#include "psiac/patches/detail/mesh/cell_table.hpp"
#include "psiac/patches/detail/mesh/grouping.hpp"
#include "psiac/patches/detail/mesh/seams.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class peers {
 public:
  peers() = default;
  peers(const peers&) = delete;
  peers& operator=(const peers&) = delete;
  virtual ~peers() = default;

  // In set-up, which climbs from level to level:

  virtual index sum(index own) { return own; }

  /// The numbers that any rank has, ascending, if each rank's ascend.
  virtual std::vector<std::int64_t> united(std::vector<std::int64_t> own) { return own; }

  /// The pairs of own cells that touch across a periodic seam.
  virtual std::vector<std::pair<index, index>> seams(const cell_samples<Real>& mesh) {
    if (mesh.periods.empty()) return {};
    check_periods(mesh);
    return seam_pairs(mesh);
  }

  /// Each adds the other ranks' nodes that touch the own ones to a new level.
  virtual void link_cells(const cell_samples<Real>& /*mesh*/, const cell_table<Real>& /*cells*/,
                          level<Real>& /*nodes*/) {}
  virtual void link_clusters(const grouping& /*groups*/, level<Real>& /*nodes*/) {}

  /// Widens the halo by the radius of a rule's patch: everywhere, or else where a patch has come to
  /// its rim. Returns whether any rank had to.
  virtual bool widen(level<Real>& /*nodes*/, const fit_rule& /*rule*/, bool /*is_everywhere*/) {
    return false;
  }

  /// Appends the other ranks' patches that reach own nodes to the rung.
  virtual void share(const level<Real>& /*nodes*/, rung<Real>& /*step*/) {}

  /// Once a level's rungs are fitted.
  virtual void settle(const level<Real>& /*nodes*/, std::span<const rung<Real>> /*steps*/) {}

  // In each call:

  /// Each fills in the other ranks' records, in an array of `width` numbers a node or a patch.
  virtual void complete_nodes(index /*level*/, Real* /*records*/, index /*width*/) {}
  virtual void complete_patches(index /*rung*/, Real* /*records*/, index /*width*/) {}

  /// The same for one number for each entry of the cells' lists of neighbours.
  virtual void complete_contacts(Real* /*numbers*/) {}

  virtual void add_up(std::span<Real> /*numbers*/) {}
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
