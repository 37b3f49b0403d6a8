// A patch: some nodes around a seed, and what it takes to fit a polynomial to their moments.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/patches/detail/fits/frame.hpp"
#include "psiac/patches/detail/fits/normal_equations.hpp"
#include "psiac/patches/detail/fits/rungs.hpp"
#include "psiac/patches/detail/mesh/growth.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Of another rank's patch, only the frame is known.
template <std::floating_point Real>
struct patch {
  frame<Real> box;
  std::vector<member> members{};  ///< the seed first
  int degree = -1;                ///< the highest whose fit is sound, or −1 if none is of use
  bool is_factored = false;
  Real condition = 0;  ///< of its equations
  cholesky_factor<Real> factor{};

  /// The square of the factor of a member's equations.
  ///
  /// DG conserves, so its errors cancel between cells that count by their volume. But on a graded
  /// mesh the large cells must not drown the small ones, whose data are the better.
  [[nodiscard]] Real weight(const level<Real>& nodes, const member& each) const {
    constexpr Real most = 4;
    const Real ratio = nodes.extents[each.node].volume / nodes.extents[members[0].node].volume;
    return Real(each.taper) * each.taper * (std::min)(ratio, most);
  }

  /// Takes the nodes that have grown around the seed.
  void enrol(const growth<Real>& grown) {
    const Real radius = grown.radius(), shrink = radius > 0 ? 1 / (radius * radius) : 0;
    members.clear();
    members.reserve(grown.members().size());
    for (const auto& [square, node] : grown.members()) {
      members.push_back({node, static_cast<float>(1 - square * shrink)});
    }
  }
};

/// What a patch has found in one call. Its coefficients follow.
template <std::floating_point Real>
struct fit_record {
  static constexpr index width = 3;

  Real doubt;  ///< σ, or infinity if the patch does not count
  Real bar;    ///< the geometric mean of its nodes' error bars
  Real degree;

  [[nodiscard]] Real* coefficients() { return &doubt + width; }
};

/// A patch whose support may reach a node, or a node that a patch's support may reach.
struct influence {
  id other;
  /// By how much the fit amplifies the moments' errors at the node, against its mean on the patch.
  float leverage = 1;
};

/// All patches of one size.
template <std::floating_point Real>
struct rung {
  fit_rule rule;
  index level;
  index record_width;  ///< with the coefficients
  std::vector<patch<Real>> patches{};
  index own = 0;  ///< so many are this rank's, and come first
  ragged<influence> patches_of_node{};

  ragged<influence> reach{};  ///< the same by patch, while any is still to be factored
  bool is_deferred = false;   ///< whether that waits for the data

  void transpose_reach(index nodes) {
    std::vector<index> counts(nodes);
    for (const influence& each : reach.all()) ++counts[each.other];
    patches_of_node = {nodes, [&](index node) { return counts[node]; }};
    for (auto number = static_cast<id>(reach.lists() - 1); number >= 0; --number) {
      for (const auto [node, leverage] : reach[number]) {
        patches_of_node[node][--counts[node]] = {number, leverage};
      }
    }
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = bytes_of(patches) + patches_of_node.bytes() + reach.bytes();
    for (const patch<Real>& each : patches) sum += bytes_of(each.members) + each.factor.bytes();
    return sum;
  }
};

/// How much of a rule's patch some nodes make up.
struct filling {
  index equations = 0;
  index cells = 0;

  [[nodiscard]] bool reaches(const fit_rule& rule, double share) const {
    return double(equations) >= share * double(rule.equations) &&
           double(cells) >= share * double(rule.cells);
  }
};

/// Grows around a seed to `share` times the rule's size, or as far as the mesh allows. Nodes at
/// the same distance come in together.
template <std::floating_point Real>
filling grow_patch(growth<Real>& grown, const level<Real>& nodes, id seed, const fit_rule& rule,
                   double share = 1) {
  filling found;
  grown.start(seed);
  while (!grown.is_exhausted() && (!found.reaches(rule, share) || grown.is_tied())) {
    const id node = grown.take([](id /*any*/) { return true; });
    found.equations += std::min<index>(nodes.shape(node).moments, rule.moments);
    found.cells += nodes.extents[node].cells;
  }
  return found;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
