// A tensor product of meshes, and blocks of its cells.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <type_traits>

#include "psiac/dg/mesh.hpp"

namespace psiac {
namespace detail {

/// One T in 1D, an array of them on a grid.
template <std::semiregular T, std::size_t D>
using per_axis = std::conditional_t<D == 1, T, std::array<T, D>>;

template <std::size_t D, std::semiregular T>
constexpr std::array<T, D> as_array(const T& value) {
  return {value};
}

template <std::size_t D, std::semiregular T>
constexpr std::array<T, D> as_array(const std::array<T, D>& values) {
  return values;
}

}  // namespace detail

/// The cells first .. last − 1 of one axis.
struct cell_range {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// A box of cells: a `cell_range` in 1D, an array of D of them on a grid.
template <std::size_t D>
using block = detail::per_axis<cell_range, D>;

/// A 2D or 3D grid. x runs fastest, among cells and within a cell.
template <real_scalar Real, std::size_t D>
requires(D == 2 || D == 3) class grid {
 public:
  template <std::same_as<mesh<Real>>... Others>
  requires(sizeof...(Others) + 1 == D) grid(const mesh<Real>& x, const Others&... others)
      : axes_{x, others...} {
    for (const mesh<Real>& each : axes_) {
      cells_ = detail::checked_product(cells_, static_cast<detail::index>(each.cells()));
    }
  }

  /// The mesh along x (0), y (1) or z (2).
  [[nodiscard]] const mesh<Real>& axis(std::size_t a) const {
    if (a >= D) detail::fail<std::out_of_range>("there is no axis ", a, " in a grid with ", D);
    return axes_[a];
  }

  [[nodiscard]] std::size_t cells() const { return static_cast<std::size_t>(cells_); }

 private:
  std::array<mesh<Real>, D> axes_;
  detail::index cells_ = 1;
};

template <real_scalar Real, std::same_as<mesh<Real>>... Others>
grid(const mesh<Real>&, const Others&...) -> grid<Real, sizeof...(Others) + 1>;

}  // namespace psiac
