// η: how large DG's error is, as far as the data show it at the faces around a cell.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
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

/// What is judged: a cell's values, or their derivative along an axis. That has lost the modes
/// which are constant along the axis, so their errors say nothing of its own.
struct aspect {
  int slope_axis = -1;

  /// For a place in a tensor with `edge` modes along each axis.
  [[nodiscard]] bool has_mode(index place, index edge) const {
    return slope_axis < 0 || place / tensor_size(edge, slope_axis) % edge > 0;
  }
};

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
  /// The values that `memory` must hold for a box of so many cells.
  static constexpr index memory_for(index cells) { return (D + 1) * (3 * cells + most_lanes); }

  face_errors(const box& cells, Real* memory) : cells_(cells) {
    for (int a = 0; a < int{D}; ++a) strides_[a] = cell_array<Real>{cells, 1, nullptr}.stride(a);
    // Closed faces lie before and after each axis's, so that `around` needs no bounds.
    const index margin = 2 * strides_[D - 1] + most_lanes;
    faces_ = {memory + margin, volume(cells) + margin, 1};
    std::fill_n(memory, margin + faces_.first * index{D}, Real(-1));
    for (int a = 0; a < int{D}; ++a) std::fill_n(&faces_(a, 0), volume(cells), Real(0));
  }

  [[nodiscard]] const box& cells() const { return cells_; }
  /// From a cell's place in the box to its neighbour's along an axis.
  [[nodiscard]] index stride(int a) const { return strides_[a]; }

  /// Adds what the real or the imaginary part shows, from its Legendre coefficients on the box.
  template <std::derived_from<pieced_mesh<Real>> Axis>
  void add(const std::vector<Axis>& axes, const Real* legendre, index modes, aspect judged = {}) {
    for (int a = 0; a < int{D}; ++a) {
      axes[a].for_each_piece(cells_[a], [&](const interval& part, const interval& /*all*/) {
        box closed = cells_, open = cells_;
        closed[a] = {part.first, part.first + 1};
        open[a] = {part.first + 1, part.last};
        for_each_cell(
            closed, [&](const cell_number& cell) { faces_(a, place_in(cells_, cell)) = Real(-1); });
        add_open(axes[a], a, open, {cells_, tensor_size(modes, D), legendre}, modes,
                 a == judged.slope_axis ? aspect{} : judged);
      });
    }
  }

  /// Negative if the face is closed.
  [[nodiscard]] const Real* left_face(int a, index place) const { return &faces_(a, place); }

  /// η of the cell at this place, which lies `dg_error_reach` cells inside the box or as far as its
  /// piece allows. `load` reads a value, or a packet for as many cells along x.
  template <std::invocable<const Real*> Load>
  [[nodiscard, gnu::always_inline]] auto around(index place, const Load& load) const {
    // DG's error shows at every face. What shows at only one is a jump or a kink in the solution.
    constexpr int most_above_the_rest = 8;
    using value = std::invoke_result_t<Load, const Real*>;
    const value zero{};
    value error = zero;
    for (int a = 0; a < int{D}; ++a) {
      const auto face = [&](index i) { return load(left_face(a, place + i * strides_[a])); };
      const value left = face(0), right = face(1);
      const value outer_left = left >= zero ? face(-1) : zero,
                  outer_right = right >= zero ? face(2) : zero;
      const value on_left = larger(left, outer_left), on_right = larger(right, outer_right);
      const value second = larger(smaller(on_left, on_right),
                                  larger(smaller(left, outer_left), smaller(right, outer_right)));
      error += smaller(larger(on_left, on_right),
                       value(Real(most_above_the_rest) * larger(second, zero)));
    }
    return error;
  }

 private:
  /// Of any packet.
  static constexpr index most_lanes = 16;

  /// The larger of the jump, and the next mode as the top coefficients' difference foretells it.
  /// Both are summed over the face's modes, and what rounding alone can cause is left out.
  void add_open(const pieced_mesh<Real>& along, int a, const box& open,
                const cell_array<const Real>& legendre, index modes, aspect judged) {
    using std::abs;
    const index step = tensor_size(modes, a), top = (modes - 1) * step;
    const index slabs = legendre.values / (top + step), back = legendre.stride(a);
    const Real next_mode = Real(1) / convert<Real>(4 * modes - 2);
    for_each_row(open, [&](cell_number cell) {
      const Real* right = legendre[cell];
      for (Real* face = &faces_(a, place_in(cells_, cell)); cell[0] < open[0].last;
           ++cell[0], ++face, right += legendre.values) {
        const Real* const left = right - back;
        const auto [of_left, of_right] = top_scales(along, cell[a], modes - 1);
        Real jumps(0), tops(0), size(0);
        for (index slab = 0; slab < (D == 1 ? 1 : slabs); ++slab) {
          for (index across = 0; across < (D == 1 ? 1 : step); ++across) {
            const index line = slab * (top + step) + across;
            if (!judged.has_mode(line, modes)) continue;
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

  box cells_;
  strided<Real> faces_{};  ///< (axis, place)
  std::array<index, D> strides_{};
};

}  // namespace psiac::detail
