#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "psiac_filter/reader/values.hpp"

namespace psiac_filter {

/// The map from ξ, counted in cells, to x that two nodes and their positions give.
template <precision Real>
struct node_line {
  Real xi_low, x_low, xi_high, x_high;

  [[nodiscard]] Real share(const Real& xi) const { return (xi - xi_low) / (xi_high - xi_low); }
  Real operator()(const Real& xi) const { return (1 - share(xi)) * x_low + share(xi) * x_high; }

  /// How far x at ξ may be off if both positions are off by 1.
  [[nodiscard]] double leverage(const Real& xi) const {
    const auto t = static_cast<double>(share(xi));
    return std::abs(1 - t) + std::abs(t);
  }
};

/// The line through the outermost nodes of `count` equal cells from `first` on. ξ = 0 is the left
/// end of the first, and x[i] is the position of row i.
template <precision Real, class Positions>
node_line<Real> line_through(const Positions& x, const std::vector<Real>& nodes, std::size_t first,
                             std::size_t count = 1) {
  const auto [low, high] = std::minmax_element(nodes.begin(), nodes.end());
  const auto position = [&](std::size_t cell, auto node) {
    return x[cell * nodes.size() + static_cast<std::size_t>(node - nodes.begin())];
  };
  return {*low, position(first, low), Real(count - 1) + *high, position(first + count - 1, high)};
}

/// A position that is not where a basis has its node.
struct misfit {
  std::size_t row;
  double expected;
};

/// Some of a table's numbers, taken as positions and known only to the digits that they have.
class positions {
 public:
  positions(const table& data, std::size_t count, std::size_t step, std::size_t first = 0);

  [[nodiscard]] std::size_t size() const { return count_; }
  double operator[](std::size_t row) const { return data_->values[first_ + row * step_]; }
  [[nodiscard]] place place_of(std::size_t row) const {
    return data_->place_of(first_ + row * step_);
  }

  /// How far the solver's arithmetic may have moved a position.
  [[nodiscard]] double rounding() const { return rounding_; }
  /// The same with the digits that were not written.
  [[nodiscard]] double uncertainty() const { return rounding_ + half_place_; }
  /// Within this distance two positions are one. Short numbers, such as 0 1 2, count as exact here.
  [[nodiscard]] double resolution() const;
  /// Whether the digits are enough to tell one set of nodes from another, in so many cells.
  [[nodiscard]] bool resolves(std::size_t cells) const;

  [[nodiscard]] std::optional<std::size_t> first_decrease() const;
  [[nodiscard]] bool is_evenly_spaced() const;

  /// The rows from one repeated position to the next, if that is the same throughout.
  [[nodiscard]] std::optional<std::size_t> rows_between_repeats() const;

  /// Against cells of any widths that have these nodes and touch each other.
  [[nodiscard]] std::optional<misfit> first_misfit(const std::vector<double>& nodes,
                                                   double error) const;
  /// The largest distance from these nodes in equal cells.
  [[nodiscard]] double distance_from_uniform(const std::vector<double>& nodes) const;

 private:
  const table* data_;
  std::size_t count_;
  std::size_t step_;
  std::size_t first_;
  double length_ = 0;
  double rounding_ = 0;
  double half_place_ = 0;
};

/// The rows from one skipped line, empty or a comment, to the next, if that is the same throughout.
std::optional<std::size_t> rows_between_gaps(const table& data);

}  // namespace psiac_filter
