// A mesh of any cells, each known by its vertex numbers and a quadrature rule.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <vector>

#include "psiac/patches/cell_options.hpp"
#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/mesh/point_lists.hpp"
#include "psiac/patches/detail/shapes/noded_cells.hpp"
#include "psiac/patches/quadrature.hpp"

namespace psiac {

/// Cells in D dimensions. They may be curved, and differ in shape and in their number of samples.
/// Data on the mesh are the values at the samples, cell after cell.
///
///     const auto shape = psiac::cell_shape::triangle;
///     psiac::sampled_mesh<double, 2> cells;
///     cells.add_cells(shape, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {{0, 1, 2}, {0, 2, 3}},
///                     psiac::quadrature<double, 2>(shape, 2 * d + 2));
///     for (const auto& [x, y] : cells.points()) u.push_back(solution(x, y));
///
/// Cells are neighbours if they share a vertex number and lie in the same region. For data of
/// degree d a cell's rule should be exact to degree 2d + 2; a fixed size needs only 2d. A point of
/// weight zero is only a place where the result is wanted. A call that is refused leaves the mesh
/// as it was.
template <std::floating_point Real, std::size_t D>
requires(D >= 1 && D <= 3) class sampled_mesh {
  using working = detail::working_t<Real>;

 public:
  /// Straight or curved cells of one shape, from their nodes. Each gets the image of `rule`, which
  /// is on the reference cell, and its corners' node numbers as its vertex numbers.
  ///
  /// `nodes` are points, or a flat list of D coordinates each. `connectivity` is a list of node
  /// numbers for each cell, or one flat list, in the order of `lagrange_nodes` or its mirror image.
  template <detail::patches::node_list<Real> Nodes = std::vector<std::array<Real, D>>,
            detail::patches::cell_list Connectivity = std::vector<std::vector<std::int64_t>>>
  void add_cells(cell_shape shape, const Nodes& nodes, const Connectivity& connectivity,
                 const quadrature_rule<Real, D>& rule, const cell_options<Real, D>& options = {}) {
    detail::shapes::add_noded_cells(samples_, shape, nodes, connectivity, rule, options);
  }

  /// A cell of any shape. `points` and `weights` are a rule in physical space, so the weights sum
  /// to the cell's volume. A point is anything with [0] .. [D − 1], or a number in 1D.
  template <detail::patches::integer_range Vertices = std::initializer_list<std::int64_t>,
            detail::patches::point_range<Real, D> Points = std::vector<std::array<Real, D>>,
            detail::number_range Weights = std::initializer_list<Real>>
  void add_cell(const Vertices& vertices, const Points& points, const Weights& weights,
                std::int64_t region = 0) {
    samples_.all_or_nothing([&] {
      for (const auto vertex : vertices) samples_.vertices.push(static_cast<std::int64_t>(vertex));
      for (const auto& x : points) {
        const auto at = detail::patches::position_of<Real, D>(x, "cell ", cells());
        for (std::size_t a = 0; a < D; ++a) samples_.coordinates.push(at[a]);
      }
      for (const auto& weight : weights) samples_.weights.push(static_cast<Real>(weight));
      samples_.accept(region);
    });
  }

  /// The degree of one cell's data, for hp meshes. A cell without one has the filter's degree.
  void set_degree(std::size_t cell, int degree) { samples_.set_degree(cell, degree); }

  /// A translation under which the mesh repeats. There may be up to D independent ones. The
  /// vertices on the two sides of a seam may be numbered apart or alike.
  void add_period(const std::array<Real, D>& period) {
    samples_.add_period(detail::patches::position_of<Real, D>(period, "", 0));
  }

  [[nodiscard]] std::size_t cells() const { return samples_.cells(); }

  /// Of all cells together.
  [[nodiscard]] std::size_t samples() const { return samples_.weights.items(); }

  /// The samples' positions, in the order of the data.
  [[nodiscard]] std::vector<std::array<Real, D>> points() const {
    std::vector<std::array<Real, D>> all(samples());
    const working* x = samples_.coordinates.all().data();
    for (std::array<Real, D>& point : all) {
      for (Real& coordinate : point) coordinate = static_cast<Real>(*x++);
    }
    return all;
  }

  /// The samples' weights, in the order of the data: Σ weights[i] · u[i] is the integral of u.
  [[nodiscard]] std::vector<Real> weights() const {
    return detail::convert_all<Real>(samples_.weights.all());
  }

 private:
  /// For the filters, as `samples_of(mesh)`.
  friend const detail::patches::cell_samples<working>& samples_of(const sampled_mesh& mesh) {
    return mesh.samples_;
  }

  detail::patches::cell_samples<working> samples_{D, std::numeric_limits<Real>::epsilon()};
};

}  // namespace psiac
