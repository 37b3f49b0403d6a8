// The cells whose findings decide which size a cell takes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "psiac/patches/detail/ragged.hpp"

namespace psiac::detail::patches {

/// A wild fit can pass the tests by chance on a few cells. So a cell with no more neighbours than
/// an inner box of a lattice also has their neighbours as witnesses.
class surroundings {
 public:
  surroundings() = default;

  /// For the first `count` cells.
  surroundings(const ragged<index>& neighbours, index count, int dimension) {
    for (int a = 0; a < dimension; ++a) boxes_around_ *= 3;
    std::vector<index> list;
    for (index cell = 0; cell < count; ++cell) {
      const std::span<const index> own = neighbours[cell];
      list.assign(own.begin(), own.end());
      if (std::ssize(own) < boxes_around_) {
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

  /// Whether cells lie on less than half of its sides, so that all its fits extrapolate.
  [[nodiscard]] bool is_corner(index cell) const { return 2 * touching_[cell] < boxes_around_; }

  [[nodiscard]] std::size_t bytes() const { return witnesses_.bytes() + bytes_of(touching_); }

 private:
  index boxes_around_ = 1;  ///< 3^D, which counts the middle one too
  ragged<index> witnesses_;
  std::vector<index> touching_;
};

}  // namespace psiac::detail::patches
