// Ways to split a mesh of any cells over ranks.
#pragma once

#include <cmath>
#include <functional>
#include <psiac/mpi/patches.hpp>

#include "mpi/ranks.hpp"
#include "support/lattice_mesh.hpp"

inline lattice::mesh triangles(int columns, int rows) {
  return lattice::make_mesh(2, lattice::shape::simplex, {columns, rows, 1}, 0.2);
}

inline lattice::mesh cells_where(lattice::mesh whole,
                                 const std::function<bool(const lattice::cell&)>& is_kept) {
  std::erase_if(whole.cells, std::not_fn(is_kept));
  return whole;
}

enum class split {
  blobs,      ///< uneven, around random cells
  strips,     ///< slanted and about one cell wide, so patches reach several ranks deep
  scattered,  ///< cell by cell at random
  gaps        ///< blobs, but every other rank is empty
};

inline constexpr std::array every_split{split::blobs, split::strips, split::scattered, split::gaps};

/// The cells of this rank.
inline lattice::mesh share_of(const lattice::mesh& whole, split kind, const world& ranks) {
  std::mt19937 random(7);
  std::vector<lattice::point> sites(ranks.size);
  for (auto& site : sites) site = whole.cells[random() % whole.cells.size()].centre();
  const double edge = whole.cells[0].corners[1][0];
  return cells_where(whole, [&](const lattice::cell& cell) {
    const lattice::point x = cell.centre();
    const auto distance = [&](const lattice::point& site) {
      return std::hypot(site[0] - x[0], site[1] - x[1], site[2] - x[2]);
    };
    auto owner = std::ranges::min_element(sites, {}, distance) - sites.begin();
    if (kind == split::strips) owner = std::lround((x[0] + 0.3 * x[1]) / edge) % ranks.size;
    if (kind == split::scattered) owner = static_cast<int>(random() % ranks.size);
    if (kind == split::gaps) owner -= owner % 2;
    return owner == ranks.rank;
  });
}
