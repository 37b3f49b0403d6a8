// The cells whose findings decide which size a cell takes.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "psiac/patches/detail/ragged.hpp"

namespace psiac::detail::patches {

/// A wild fit can pass the tests by chance on a few cells. So a cell with few neighbours also has
/// their neighbours as witnesses.
class surroundings {
 public:
  surroundings() = default;

  /// For the first `count` cells.
  surroundings(const ragged<index>& neighbours, index count, int dimension)
      : most_when_exposed_(exposed[dimension - 1]) {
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

  [[nodiscard]] std::size_t bytes() const { return witnesses_.bytes() + bytes_of(touching_); }

 private:
  /// Counts of neighbours, by dimension. An inner box of a lattice has 2, 8 or 26, and simplices
  /// have more. A box in a corner has 1, 3 or 7, and one on a cube's edge 11.
  static constexpr std::array<index, 3> few{2, 8, 25}, exposed{1, 4, 13};

  index most_when_exposed_ = 0;
  ragged<index> witnesses_;
  std::vector<index> touching_;
};

}  // namespace psiac::detail::patches
