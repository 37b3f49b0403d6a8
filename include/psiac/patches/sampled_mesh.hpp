// A mesh of any cells, each known only by its vertex numbers and a quadrature rule.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <vector>

#include "psiac/patches/detail/cell_samples.hpp"

namespace psiac {
namespace detail::patches {

template <class Point, class Real>
concept indexed_point = requires(const Point& x) {
  static_cast<Real>(x[0]);
};

template <class Range, class Real, std::size_t D>
concept point_range = indexed_point<element_t<Range>, Real> ||(D == 1 && number_range<Range>);

template <class Range>
concept integer_range = std::integral<element_t<Range>>;

}  // namespace detail::patches

/// Cells in D dimensions. They may be curved, and differ in shape and in their number of samples.
/// Data on the mesh are the values at the samples, cell after cell.
template <std::floating_point Real, std::size_t D>
requires(D >= 1 && D <= 3) class sampled_mesh {
  using working = detail::working_t<Real>;

 public:
  /// Cells are neighbours if they share a vertex number and lie in the same region.
  ///
  /// `points` and `weights` are a quadrature rule in physical space, so the weights sum to the
  /// cell's volume. For data of degree d it should be exact to degree 2d + 2; a fixed size needs
  /// only 2d. A point is anything with [0] .. [D − 1], or a number in 1D. A point of weight zero is
  /// only a place where the result is wanted. A cell that is refused leaves the mesh as it was.
  template <detail::patches::integer_range Vertices = std::initializer_list<std::int64_t>,
            detail::patches::point_range<Real, D> Points = std::vector<std::array<Real, D>>,
            detail::number_range Weights = std::initializer_list<Real>>
  void add_cell(const Vertices& vertices, const Points& points, const Weights& weights,
                std::int64_t region = 0) {
    std::vector<std::int64_t> numbers;
    std::vector<working> coordinates, shares;
    for (const auto vertex : vertices) numbers.push_back(static_cast<std::int64_t>(vertex));
    for (const auto& x : points) append_point(coordinates, x);
    for (const auto& weight : weights) shares.push_back(static_cast<Real>(weight));
    samples_.add(numbers, coordinates, shares, region);
  }

  [[nodiscard]] std::size_t cells() const { return samples_.cells(); }

  /// Of all cells together.
  [[nodiscard]] std::size_t samples() const { return samples_.weights.items(); }

 private:
  /// For the filters, as `samples_of(mesh)`.
  friend const detail::patches::cell_samples<working>& samples_of(const sampled_mesh& mesh) {
    return mesh.samples_;
  }

  template <class Point>
  requires detail::patches::indexed_point<Point, Real> || number<Point>
  void append_point(std::vector<working>& coordinates, const Point& x) const {
    if constexpr (detail::patches::indexed_point<Point, Real>) {
      if constexpr (requires { std::size(x); }) {
        if (static_cast<std::size_t>(std::size(x)) < D) {
          detail::fail("cell ", cells(), " has a point with ", std::size(x),
                       " coordinates, but the mesh has ", D, " axes");
        }
      }
      for (std::size_t a = 0; a < D; ++a) coordinates.push_back(static_cast<Real>(x[a]));
    } else {
      coordinates.push_back(static_cast<Real>(x));
    }
  }

  detail::patches::cell_samples<working> samples_{D, std::numeric_limits<Real>::epsilon()};
};

}  // namespace psiac
