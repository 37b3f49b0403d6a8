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

#include "psiac/patches/detail/mesh/cell_samples.hpp"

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
  using position = detail::patches::position<working>;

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
    samples_.all_or_nothing([&] {
      for (const auto vertex : vertices) samples_.vertices.push(static_cast<std::int64_t>(vertex));
      for (const auto& x : points) {
        const position at = position_of(x, "cell ", cells());
        for (std::size_t a = 0; a < D; ++a) samples_.coordinates.push(at[a]);
      }
      for (const auto& weight : weights) samples_.weights.push(static_cast<Real>(weight));
      samples_.vertices.close();
      samples_.coordinates.close();
      samples_.weights.close();
      samples_.accept(region);
    });
  }

  /// The degree of one cell's data, for hp meshes. A cell without one has the filter's degree.
  void set_degree(std::size_t cell, int degree) { samples_.set_degree(cell, degree); }

  /// A translation under which the mesh repeats. There may be up to D independent ones. The
  /// vertices on the two sides of a seam may be numbered apart or alike.
  void add_period(const std::array<Real, D>& period) {
    samples_.add_period(position_of(period, "period ", samples_.periods.size()));
  }

  [[nodiscard]] std::size_t cells() const { return samples_.cells(); }

  /// Of all cells together.
  [[nodiscard]] std::size_t samples() const { return samples_.weights.items(); }

 private:
  /// For the filters, as `samples_of(mesh)`.
  friend const detail::patches::cell_samples<working>& samples_of(const sampled_mesh& mesh) {
    return mesh.samples_;
  }

  /// `kind` and `which` say whose point it is, for the message.
  template <class Point>
  requires detail::patches::indexed_point<Point, Real> || number<Point>
  static position position_of(const Point& x, const char* kind, std::size_t which) {
    position at{};
    if constexpr (detail::patches::indexed_point<Point, Real>) {
      if constexpr (requires { std::size(x); }) {
        if (static_cast<std::size_t>(std::size(x)) < D) {
          detail::fail(kind, which, " has a point with ", std::size(x),
                       " coordinates, but the mesh has ", D, " axes");
        }
      }
      for (std::size_t a = 0; a < D; ++a) at[a] = static_cast<Real>(x[a]);
    } else {
      at[0] = static_cast<Real>(x);
    }
    return at;
  }

  detail::patches::cell_samples<working> samples_{D, std::numeric_limits<Real>::epsilon()};
};

}  // namespace psiac
