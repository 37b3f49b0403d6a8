// Where a cell meets each of its neighbours. A sampled mesh has no faces, so that is a point on the
// line between their centres, which divides it as their sizes do.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "psiac/patches/detail/mesh/cell_table.hpp"

namespace psiac::detail::patches {

/// There is one for each entry of the own cells' lists of neighbours.
struct contact {
  id mirror;     ///< the entry of the same pair in the neighbour's list
  float share;   ///< of the way to the neighbour's centre. The two cells' shares sum to 1 exactly.
  float shrink;  ///< ξ^−(d+1), where that centre is ξ of the cell's widths away
};

inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
std::vector<contact> contacts_of(const level<Real>& nodes, const cell_table<Real>& cells,
                                 int threads) {
  constexpr Real steps = 64;
  const ragged<id>& neighbours = nodes.neighbours;
  std::vector<matrix3<Real>> rounds;
  rounds.reserve(nodes.extents.size());
  for (const extent<Real>& body : nodes.extents)
    rounds.push_back(whitening(body.inertia, nodes.dimension));
  std::vector<contact> contacts(neighbours.start(nodes.own));
  share_among_threads(nodes.own, threads, [&](index first, index last) {
    for (index cell = first; cell < last; ++cell) {
      const extent<Real>& body = nodes.extents[cell];
      contact* next = contacts.data() + neighbours.start(cell);
      for (const id other : neighbours[cell]) {
        const vector3<Real> way = nodes.way(body.centre, other);
        // In its own deviations, each cell's border is about equally far.
        const Real here = times(rounds[cell], way).norm();
        const Real there = times(rounds[other], way).norm();
        const Real tilt =
            here > 0 ? std::round(steps * (there - here) / (there + here)) / steps : 0;
        // A width is √D deviations, since few neighbours lie the way that the data bend most.
        const Real widths = (std::max)(here / std::sqrt(Real(nodes.dimension)), Real(1));
        Real growth = widths;
        for (int power = 0; power < cells.entries[cell].degree; ++power) growth *= widths;
        const std::span<const id> back = neighbours[other];
        *next++ = {static_cast<id>(neighbours.start(other) +
                                   (std::ranges::find(back, cell) - back.begin())),
                   static_cast<float>((1 + tilt) / 2), static_cast<float>(1 / growth)};
      }
    }
  });
  return contacts;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
