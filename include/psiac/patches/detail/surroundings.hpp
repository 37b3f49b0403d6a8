// The cells whose findings decide which size a cell takes, and where in the mesh it lies.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/ragged.hpp"

namespace psiac::detail::patches {

/// A wild fit can pass the tests by chance on a few cells. So a cell with few neighbours also has
/// their neighbours as witnesses.
class surroundings {
 public:
  surroundings() = default;

  /// For the first `count` cells. Any others are a halo, in a mesh of `whole` cells.
  surroundings(const ragged<index>& neighbours, index count, index whole, int dimension)
      : most_when_exposed_(exposed[dimension - 1]), parts_(part_sizes(neighbours, count, whole)) {
    std::vector<index> list;
    for (index cell = 0; cell < count; ++cell) {
      const std::span<const index> own = neighbours[cell];
      list.assign(own.begin(), own.end());
      if (std::ssize(own) <= few[dimension - 1]) {
        for (const index adjacent : own) {
          for (const index other : neighbours[adjacent]) {
            if (other != cell && std::ranges::find(list, other) == list.end())
              list.push_back(other);
          }
        }
      }
      touching_.push_back(std::ssize(own));
      witnesses_.add(list);
    }
  }

  [[nodiscard]] std::span<const index> witnesses(index cell) const { return witnesses_[cell]; }

  [[nodiscard]] std::span<const index> neighbours(index cell) const {
    return witnesses_[cell].first(touching_[cell]);
  }

  /// Whether it has so few neighbours that all its fits extrapolate.
  [[nodiscard]] bool is_exposed(index cell) const { return touching_[cell] <= most_when_exposed_; }

  /// The cells that neighbours link it to, itself included.
  [[nodiscard]] index cells_in_part(index cell) const { return parts_[cell]; }

  [[nodiscard]] std::size_t bytes() const {
    return witnesses_.bytes() + bytes_of(touching_) + bytes_of(parts_);
  }

 private:
  /// A part that reaches the halo counts as the whole mesh.
  static std::vector<index> part_sizes(const ragged<index>& neighbours, index count, index whole) {
    std::vector<index> sizes(count), part;
    for (index first = 0; first < count; ++first) {
      if (sizes[first] != 0) continue;
      sizes[first] = 1;
      bool reaches_halo = false;
      part.assign(1, first);
      for (std::size_t i = 0; i < part.size(); ++i) {
        for (const index other : neighbours[part[i]]) {
          reaches_halo = reaches_halo || other >= count;
          if (other < count && std::exchange(sizes[other], 1) == 0) part.push_back(other);
        }
      }
      for (const index cell : part) sizes[cell] = reaches_halo ? whole : std::ssize(part);
    }
    return sizes;
  }

  /// Counts of neighbours, by dimension. An inner box of a lattice has 2, 8 or 26, and simplices
  /// have more. A box in a corner has 1, 3 or 7, and one on a cube's edge 11.
  static constexpr std::array<index, 3> few{2, 8, 25}, exposed{1, 4, 13};

  index most_when_exposed_ = 0;
  std::vector<index> parts_;
  ragged<index> witnesses_;
  std::vector<index> touching_;
};

}  // namespace psiac::detail::patches
