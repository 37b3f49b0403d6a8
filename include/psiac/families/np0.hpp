// NP0 (Nguyen and Peters): the polynomial that has the averages of the cells nearest the end.
#pragma once

#include "psiac/splines/spline_set.hpp"

namespace psiac {
namespace detail {

/// pieces·d + 1 constant B-splines, one a cell.
template <int Pieces>
struct np0_rule {
  static constexpr const char* name = Pieces == 3 ? "NP0" : "short NP0";

  constexpr spline_set<int> operator()(int d) const { return {0, integer_knots(Pieces * d + 1)}; }
};

}  // namespace detail

/// The default. Reads 3d + 1 cells and reproduces degree 3d.
inline constexpr detail::np0_rule<3> np0{};

/// Reads 2d + 1 cells and reproduces degree 2d.
inline constexpr detail::np0_rule<2> np0_short{};

}  // namespace psiac
