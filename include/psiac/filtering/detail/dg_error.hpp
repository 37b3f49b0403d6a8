// η: how large DG's error is, as far as the data show it at the faces around a cell.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "psiac/dg/detail/basis_tables.hpp"
#include "psiac/dg/detail/pieced_mesh.hpp"
#include "psiac/filtering/detail/arrays/cell_array.hpp"
#include "psiac/filtering/detail/arrays/cell_shape.hpp"

namespace psiac::detail {

/// Entry (j, b) is the j-th Legendre coefficient of basis function b.
template <number T, number Wide>
table<T> legendre_coefficients(const table<Wide>& basis) {
  const table<Wide> by_function =
      product(basis, inverse(legendre_table<Wide>(static_cast<int>(basis.rows) - 1)));
  auto by_mode = zero_table<T>(basis.rows, basis.rows);
  for (index j = 0; j < basis.rows; ++j) {
    for (index b = 0; b < basis.rows; ++b) by_mode[j][b] = convert<T>(by_function[b][j]);
  }
  return by_mode;
}

/// η looks this many cells to each side.
inline constexpr index dg_error_reach = 2;

/// The box with up to `depth` more cells on each side.
template <class Axis>
requires requires(const Axis& along) { along.grown(interval{}, 0); }
box grown(const std::vector<Axis>& axes, box cells, index depth) {
  for (std::size_t a = 0; a < axes.size(); ++a) cells[a] = axes[a].grown(cells[a], depth);
  return cells;
}

/// For each cell of a box, the error that shows at its left face along each axis. A face is closed,
/// and shows none, at an end, at a named jump, at the box's edge and beside a NaN.
template <floating_scalar Real, std::size_t D>
class face_errors {
 public:
  /// `memory` holds D values for each cell.
  face_errors(const box& cells, Real* memory) : faces_{cells, D, memory} {
    std::fill_n(memory, volume(cells) * D, Real(0));
    for (int a = 0; a < int{D}; ++a) strides_[a] = faces_.stride(a);
  }

  /// Adds what the real or the imaginary part shows, from its Legendre coefficients on the box.
  template <std::derived_from<pieced_mesh<Real>> Axis>
  void add(const std::vector<Axis>& axes, const Real* legendre, index modes) {
    for (int a = 0; a < int{D}; ++a) {
      axes[a].for_each_piece(faces_.cells[a], [&](const interval& part, const interval& /*all*/) {
        box closed = faces_.cells, open = faces_.cells;
        closed[a] = {part.first, part.first + 1};
        open[a] = {part.first + 1, part.last};
        for_each_cell(closed, [&](const cell_number& cell) { faces_[cell][a] = Real(-1); });
        add_open(axes[a], a, open, {faces_.cells, tensor_size(modes, D), legendre}, modes);
      });
    }
  }

  struct surroundings {
    Real error{0};                                 ///< η
    std::array<std::array<bool, 2>, D> is_open{};  ///< the left and the right face, on each axis
  };

  /// For a cell that lies `dg_error_reach` cells inside the box, or as far as its piece allows.
  [[nodiscard]] surroundings around(const cell_number& cell) const {
    // DG's error shows at every face. What shows at only one is a jump or a kink in the solution.
    constexpr int most_above_the_rest = 8;
    surroundings found;
    const Real* const own = faces_[cell];
    for (int a = 0; a < int{D}; ++a) {
      const index room = faces_.cells[a].last - cell[a];
      const auto face = [&](index i) { return i < room ? own[i * strides_[a] + a] : Real(-1); };
      const Real left = face(0), right = face(1), zero(0);
      found.is_open[a] = {left >= zero, right >= zero};
      const Real outer_left = left >= zero ? face(-1) : zero,
                 outer_right = right >= zero ? face(2) : zero;
      const auto [low_left, high_left] = ordered(left, outer_left);
      const auto [low_right, high_right] = ordered(right, outer_right);
      const auto [lower, largest] = ordered(high_left, high_right);
      const Real second = (std::max)(lower, (std::max)(low_left, low_right));
      found.error += (std::min)(largest, Real(Real(most_above_the_rest) * second));
    }
    return found;
  }

 private:
  /// Closed faces count as zero.
  static std::array<Real, 2> ordered(const Real& first, const Real& second) {
    const Real a = (std::max)(Real(0), first), b = (std::max)(Real(0), second);
    return {(std::min)(a, b), (std::max)(a, b)};
  }

  /// The larger of the jump, and the next mode as the top coefficients' difference foretells it.
  /// Both are summed over the face's modes, and what rounding alone can cause is left out.
  void add_open(const pieced_mesh<Real>& along, int a, const box& open,
                const cell_array<const Real>& legendre, index modes) {
    using std::abs;
    const index step = tensor_size(modes, a), top = (modes - 1) * step, back = legendre.stride(a);
    const Real next_mode = Real(1) / convert<Real>(4 * modes - 2);
    for_each_row(open, [&](cell_number cell) {
      const Real* right = legendre[cell];
      for (Real* face = faces_[cell] + a; cell[0] < open[0].last;
           ++cell[0], face += D, right += legendre.values) {
        const Real* const left = right - back;
        const auto [of_left, of_right] = top_scales(along, cell[a], modes - 1);
        Real jumps(0), tops(0), size(0);
        for (index slab = 0; slab < legendre.values; slab += top + step) {
          for (index line = slab; line < slab + step; ++line) {
            Real jump(0), sign(1);
            for (index i = line; i <= line + top; i += step, sign = -sign) {
              jump += left[i] - sign * right[i];
              size += abs(left[i]) + abs(right[i]);
            }
            jumps += abs(jump);
            tops += abs(of_left * left[line + top] - of_right * right[line + top]);
          }
        }
        const Real shown = (std::max)(jumps, Real(next_mode * tops)) - rounding_slack(size);
        *face = is_finite(size) && *face >= Real(0) ? *face + (std::max)(Real(0), shown) : Real(-1);
      }
    });
  }

  /// Top coefficients grow like h^d. These factors bring both to the smaller cell's width.
  static std::array<Real, 2> top_scales(const pieced_mesh<Real>& along, index right, index d) {
    if (along.mesh().is_uniform()) return {Real(1), Real(1)};
    const auto ratio = convert<Real>(along.width(right) / along.width(right - 1));
    if (ratio < Real(1)) return {power(ratio, d), Real(1)};
    return {Real(1), power(Real(Real(1) / ratio), d)};
  }

  cell_array<Real> faces_;
  std::array<index, D> strides_{};
};

}  // namespace psiac::detail
