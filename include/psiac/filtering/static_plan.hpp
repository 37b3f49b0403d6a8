// A plan whose weights the compiler has computed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <span>
#include <type_traits>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/filtering/transition.hpp"

namespace psiac {
namespace detail {

/// The number of values in a range whose type fixes it.
template <class Range>
requires data_value<value_t<Range>>
inline constexpr std::size_t fixed_size = std::dynamic_extent;

template <class Range>
requires data_value<value_t<Range>> && requires(Range& range) { std::span{range}; }
inline constexpr std::size_t fixed_size<Range> =
    decltype(std::span{std::declval<Range&>()})::extent;

/// The sizes of a `static_plan`, for a symmetric kernel of 2d + 1 B-splines of degree d.
struct static_shape {
  int degree;
  int left_cells;
  int right_cells;
  int points;

  [[nodiscard]] constexpr int modes() const { return degree + 1; }
  [[nodiscard]] constexpr int kernel_width() const { return 3 * degree + 1; }
  /// The cells at each end that a boundary polynomial reaches, transition included.
  [[nodiscard]] constexpr int end_cells() const { return (kernel_width() + 1) / 2 + 2; }
  [[nodiscard]] constexpr int minimum_cells() const {
    return (std::max)({left_cells, right_cells, kernel_width()});
  }
};

/// The weights of `Cells` cells.
template <std::floating_point Real, int Cells, int Modes>
struct static_stencil {
  std::array<Real, std::size_t{Cells} * Modes> weights;

  /// Cell by cell: one long sum would gather more rounding.
  template <data_value Value>
  constexpr Value operator()(const Value* u, index first, index cells) const noexcept {
    Value total{};
    for (index i = 0, cell = wrapped(first, cells); i < Cells; ++i) {
      Value sum{};
      for (index m = 0; m < Modes; ++m) sum += weights[i * Modes + m] * u[cell * Modes + m];
      total += sum;
      if (++cell == cells) cell = 0;
    }
    return total;
  }
};

template <std::floating_point Real, static_shape Shape>
struct static_point {
  Real xi;
  index first_cell;  ///< read by the symmetric kernel, counted from the point's own cell
  static_stencil<Real, Shape.kernel_width() + 1, Shape.modes()> symmetric;
  /// By the number of cells between the point's own and the end.
  std::array<static_stencil<Real, Shape.left_cells, Shape.modes()>, Shape.end_cells()> left;
  std::array<static_stencil<Real, Shape.right_cells, Shape.modes()>, Shape.end_cells()> right;
};

}  // namespace detail

/// Made by `static_filter::plan`. It is trivially copyable and holds no pointer, and its functions
/// neither allocate nor throw. Arrays hold cell after cell, of a uniform mesh of any length.
template <std::floating_point Real, detail::static_shape Shape>
class static_plan {
  using index = detail::index;

 public:
  constexpr explicit static_plan(
      const std::array<detail::static_point<Real, Shape>, Shape.points>& points)
      : points_(points) {}

  /// Filters a whole mesh. Returns false, and writes nothing, if the sizes disagree, the mesh has
  /// too few cells or the arrays overlap. Sizes that the types fix are checked at compile time.
  template <detail::input_of<Real> In, detail::output_for<In> Out>
  constexpr bool apply(const In& u, Out&& out) const noexcept {
    return filter_all<false>(u, out);
  }

  template <detail::input_of<Real> In, detail::output_for<In> Out>
  constexpr bool apply_periodic(const In& u, Out&& out) const noexcept {
    return filter_all<true>(u, out);
  }

  /// One value, unchecked: for a loop or a GPU kernel of the solver's own.
  template <detail::data_value Value>
  constexpr Value value(const Value* u, std::size_t cells, std::size_t cell,
                        std::size_t point) const noexcept {
    const detail::static_point<Real, Shape>& at = points_[point];
    const auto count = static_cast<index>(cells), before = static_cast<index>(cell),
               after = count - 1 - before;
    if ((std::min)(before, after) >= Shape.end_cells())
      return periodic_value(u, cells, cell, point);
    constexpr transition alpha = smooth_transition(Shape.degree);
    const auto zone = detail::zones_of(alpha, Shape.kernel_width(), static_cast<Real>(count));
    // ξ is added last, so that comparisons with half-integers are exact.
    const Real past_left = (static_cast<Real>(before) - zone.reach) + at.xi;
    const Real past_right = (static_cast<Real>(after + 1) - zone.reach) - at.xi;
    const bool is_left = past_left <= past_right;
    const Real past = is_left ? past_left : past_right;
    if (past > 0 && past >= zone.width) return periodic_value(u, cells, cell, point);
    const Value boundary = is_left ? at.left[before](u, 0, count)
                                   : at.right[after](u, count - Shape.right_cells, count);
    if (past <= 0) return boundary;
    const Real share = detail::blend(alpha, past / zone.width);
    return (1 - share) * boundary + share * periodic_value(u, cells, cell, point);
  }

  template <detail::data_value Value>
  constexpr Value periodic_value(const Value* u, std::size_t cells, std::size_t cell,
                                 std::size_t point) const noexcept {
    const detail::static_point<Real, Shape>& at = points_[point];
    return at.symmetric(u, static_cast<index>(cell) + at.first_cell, static_cast<index>(cells));
  }

 private:
  template <bool IsPeriodic, detail::input_of<Real> In, detail::output_for<In> Out>
  constexpr bool filter_all(const In& u, Out& out) const noexcept {
    constexpr std::size_t modes = Shape.modes(), points = Shape.points,
                          least = IsPeriodic ? 1 : Shape.minimum_cells();
    constexpr std::size_t in_size = detail::fixed_size<const In>,
                          out_size = detail::fixed_size<Out>;
    if constexpr (in_size != std::dynamic_extent) {
      static_assert(in_size % modes == 0,
                    "psiac: the input must hold degree + 1 values for each cell");
      static_assert(in_size / modes >= least, "psiac: the input has too few cells for the family");
      static_assert(out_size == std::dynamic_extent || out_size == in_size / modes * points,
                    "psiac: the output must hold one value for each point of each cell");
    }
    const auto size = static_cast<std::size_t>(std::size(u)), cells = size / modes;
    if (size % modes != 0 || cells < least ||
        static_cast<std::size_t>(std::size(out)) != cells * points || !detail::is_contiguous(u) ||
        !detail::is_contiguous(out)) {
      return false;
    }
    if (!std::is_constant_evaluated() &&
        detail::overlaps<detail::value_t<In>>({std::data(u), size},
                                              {std::data(out), cells * points})) {
      return false;
    }
    for (std::size_t cell = 0; cell < cells; ++cell) {
      for (std::size_t p = 0; p < points; ++p) {
        std::data(out)[cell * points + p] = IsPeriodic
                                                ? periodic_value(std::data(u), cells, cell, p)
                                                : value(std::data(u), cells, cell, p);
      }
    }
    return true;
  }

  std::array<detail::static_point<Real, Shape>, Shape.points> points_;
};

}  // namespace psiac
