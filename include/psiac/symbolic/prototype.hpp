// A kernel in its place over the data.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// A PSIAC kernel as Nguyen and Peters write it. At the point x its knots are t + x − λ, so it
/// always reads the data between λ − t_n and λ − t_0.
template <number T>
struct prototype {
  spline_set<T> splines;  ///< over the knots t
  T lambda;
  std::vector<T> breaks;  ///< of the cells that it reads, increasing
};

namespace detail {

/// The number of cells under B-splines whose knots count cells from an end.
template <number T>
constexpr index cells_read(const spline_set<T>& from_end) {
  if (from_end.knots().front() < T(0)) {
    fail("a family's first knot is ", from_end.knots().front(),
         ", but knots count cells from the end and must not be negative");
  }
  if (from_end.knots().back() > T(1000) || from_end.size() > 8 * max_degree) {
    fail("a family has ", from_end.size(), " B-splines up to knot ", from_end.knots().back(),
         ", but the limits are ", 8 * max_degree, " B-splines and 1000 cells");
  }
  return ceiling_of(from_end.knots().back());
}

/// Where s cells from the first break end: on break s, or between two in proportion.
template <number T>
constexpr T landing(const std::vector<T>& breaks, const T& s) {
  const index i = floor_of(s);
  const T rest = s - convert<T>(i);
  return rest == T(0) ? breaks[i] : T(breaks[i] + rest * (breaks[i + 1] - breaks[i]));
}

/// The prototype at the left end of `breaks`, with λ in the middle of its knots.
template <number T>
constexpr prototype<T> place_on_breaks(const spline_set<T>& from_end, std::vector<T> breaks) {
  const index cells = cells_read(from_end);
  if (std::ssize(breaks) <= cells) {
    fail("the breaks bound ", breaks.size() - 1, " cells, but the family reads ", cells);
  }
  while (std::ssize(breaks) > cells + 1) breaks.pop_back();
  std::vector<T> knots;
  for (const T& knot : from_end.knots()) knots.push_back(landing(breaks, knot));
  const T lambda = landing(breaks, T((from_end.knots().front() + from_end.knots().back()) / T(2)));
  return {reflected(spline_set<T>(from_end.degree(), knots, from_end.indices()), lambda), lambda,
          breaks};
}

/// The prototype on cells of width 1 from 0 on.
template <number T>
constexpr prototype<T> place_on_unit_cells(const spline_set<T>& from_end) {
  return place_on_breaks(from_end,
                         convert_all<T>(integer_knots(static_cast<int>(cells_read(from_end)))));
}

template <number T>
constexpr std::vector<T> mirrored(const std::vector<T>& breaks) {
  std::vector<T> mirror;
  for (auto point = breaks.rbegin(); point != breaks.rend(); ++point) mirror.push_back(-*point);
  return mirror;
}

/// The prototype under x → −x.
template <number T>
constexpr prototype<T> mirrored(const prototype<T>& kernel) {
  return {reflected(kernel.splines, T(0)), -kernel.lambda, mirrored(kernel.breaks)};
}

}  // namespace detail
}  // namespace psiac
