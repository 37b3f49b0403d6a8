// The caller's lists of points and of cells, in whatever containers they come.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/patches/detail/mesh/position.hpp"

namespace psiac::detail::patches {

template <class Point, class Real>
concept indexed_point = requires(const Point& x) {
  static_cast<Real>(x[0]);
};

template <class Range, class Real, std::size_t D>
concept point_range = indexed_point<element_t<Range>, Real> ||(D == 1 && number_range<Range>);

template <class Range>
concept integer_range = std::integral<element_t<Range>>;

/// Points, or their coordinates in one flat list.
template <class Range, class Real>
concept node_list = (indexed_point<element_t<Range>, Real> ||
                     number_range<Range>)&&requires(const Range& nodes) {
  std::begin(nodes)[std::size(nodes)];
};

/// A list of node numbers for each cell, or all in one flat list.
template <class Range>
concept cell_list = integer_range<Range> || integer_range<element_t<Range>>;

/// `kind` and `which` say whose point it is, for the message.
template <std::floating_point Real, std::size_t D, class Point>
requires indexed_point<Point, Real> || number<Point> position<working_t<Real>> position_of(
    const Point& x, const char* kind, std::size_t which) {
  position<working_t<Real>> at{};
  if constexpr (indexed_point<Point, Real>) {
    if constexpr (requires { std::size(x); }) {
      if (static_cast<std::size_t>(std::size(x)) < D) {
        fail(kind, which, " has a point with ", std::size(x), " coordinates, but the mesh has ", D,
             " axes");
      }
    }
    for (std::size_t a = 0; a < D; ++a) at[a] = static_cast<Real>(x[a]);
  } else {
    at[0] = static_cast<Real>(x);
  }
  return at;
}

template <std::floating_point Real, std::size_t D>
std::vector<position<working_t<Real>>> positions_of(
    const std::vector<std::array<Real, D>>& points) {
  std::vector<position<working_t<Real>>> positions;
  for (const auto& x : points) positions.push_back(position_of<Real, D>(x, "", 0));
  return positions;
}

template <std::floating_point Real, std::size_t D, node_list<Real> Nodes>
class node_reader {
  static constexpr bool is_flat = !indexed_point<element_t<Nodes>, Real>;

 public:
  explicit node_reader(const Nodes& nodes) : nodes_(nodes), count_(std::size(nodes)) {
    if (is_flat && count_ % D != 0) {
      fail("the nodes have ", count_, " coordinates in all, but each needs ", D);
    }
    if (is_flat) count_ /= D;
  }

  [[nodiscard]] std::size_t count() const { return count_; }

  /// Of one of the cell's nodes.
  template <std::integral Number>
  [[nodiscard]] position<working_t<Real>> operator()(index cell, Number node) const {
    if (static_cast<std::uintmax_t>(node) >= count_) {  // Negative numbers wrap round.
      fail("cell ", cell, " has the node number ", node, ", but there are ", count_,
           " nodes, numbered from 0");
    }
    position<working_t<Real>> at{};
    const auto first = std::begin(nodes_) + static_cast<index>(node) * (is_flat ? D : 1);
    if constexpr (is_flat) {
      for (std::size_t a = 0; a < D; ++a) at[a] = static_cast<Real>(first[a]);
    } else {
      at = position_of<Real, D>(*first, "cell ", cell);
    }
    for (const auto x : at) {
      if (is_finite(x)) continue;
      fail("node ", node, " of cell ", cell, " has the coordinate ", x, ", but must be finite");
    }
    return at;
  }

 private:
  const Nodes& nodes_;
  std::size_t count_;
};

}  // namespace psiac::detail::patches
