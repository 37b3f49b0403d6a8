// What a `sampled_mesh` holds, with its dimension known only at run time.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/strided.hpp"
#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/detail/mesh/position.hpp"
#include "psiac/patches/detail/mesh/ragged.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac::detail::patches {

inline constexpr int no_degree = -1;

/// The kind of map that takes a reference cell to a cell.
struct cell_outline {
  psiac::cell_shape shape{};
  int order = 0;  ///< zero for a cell that is known only by its rule

  friend bool operator==(const cell_outline&, const cell_outline&) = default;
};

template <std::floating_point Real>
struct cell_samples {
  int dimension;
  Real epsilon;  ///< of the caller's scalar, which may be narrower than Real
  ragged<std::int64_t> vertices{};
  ragged<Real> coordinates{};
  ragged<Real> weights{};
  std::vector<std::int64_t> regions{};
  std::vector<int> degrees{};  ///< of each cell's data, or `no_degree`
  std::vector<std::array<Real, max_axes>> periods{};
  std::vector<cell_outline> outlines{};
  ragged<Real> controls{};  ///< the coordinates of each outline's control points

  [[nodiscard]] index cells() const { return std::ssize(regions); }

  /// As (sample, axis).
  [[nodiscard]] strided<const Real> points(index cell) const {
    return {coordinates[cell].data(), dimension, 1};
  }

  /// Adds a whole cell, or nothing.
  void add(std::span<const std::int64_t> new_vertices, std::span<const Real> new_coordinates,
           std::span<const Real> new_weights, std::int64_t region) {
    all_or_nothing([&] {
      vertices.push(new_vertices);
      coordinates.push(new_coordinates);
      weights.push(new_weights);
      accept(region);
    });
  }

  /// If the action throws, the cells that it added are dropped.
  template <std::invocable Action>
  void all_or_nothing(const Action& action) {
    struct undo {
      cell_samples* mesh;
      index count;
      ~undo() {
        if (mesh != nullptr) mesh->keep(count);
      }
    } unless_done{this, cells()};
    action();
    unless_done.mesh = nullptr;
  }

  /// Makes a cell of what was pushed since the last one. Call it within `all_or_nothing`.
  void accept(std::int64_t region, cell_outline outline = {}) {
    vertices.close();
    for (ragged<Real>* lists : {&coordinates, &weights, &controls}) lists->close();
    if (vertices[cells()].empty()) fail("cell ", cells(), " has no vertex numbers, but needs some");
    check_rule(coordinates[cells()], weights[cells()]);
    outlines.push_back(outline);
    degrees.push_back(no_degree);
    regions.push_back(region);
  }

  void set_degree(std::size_t cell, int degree) {
    if (cell >= regions.size()) {
      fail<std::out_of_range>("there is no cell ", cell, " to give a degree: the mesh has ",
                              cells(), " cells");
    }
    if (degree < 0 || degree > max_degree) {
      fail("the degree of cell ", cell, " is ", degree, ", but must be between 0 and ", max_degree);
    }
    degrees[cell] = degree;
  }

  void add_period(const position<Real>& period) {
    if (std::ssize(periods) == dimension) {
      fail("the mesh has ", dimension, " periods already, and can have only one for each axis");
    }
    for (const Real x : period) {
      if (is_finite(x)) continue;
      fail("period ", periods.size(), " has the coordinate ", x, ", but must be finite");
    }
    if (period == position<Real>{}) {
      fail("period ", periods.size(), " is zero, but must be a translation that repeats the mesh");
    }
    std::vector<position<Real>> all = periods;
    all.push_back(period);
    if (!(independence(all) > 16 * epsilon)) {
      fail("period ", periods.size(), " is a combination of the earlier ones, but the periods ",
           "must be linearly independent");
    }
    periods = std::move(all);
  }

 private:
  void keep(index count) {
    vertices.keep(count);
    for (ragged<Real>* lists : {&coordinates, &weights, &controls}) lists->keep(count);
    outlines.resize(count);
    regions.resize(count);
    degrees.resize(count);
  }

  void check_rule(std::span<const Real> new_coordinates, std::span<const Real> new_weights) const {
    if (new_coordinates.size() != new_weights.size() * dimension) {
      fail("cell ", cells(), " has ", new_coordinates.size() / dimension, " points and ",
           new_weights.size(), " weights, but a rule needs one weight for each point");
    }
    for (const Real& x : new_coordinates) {
      if (is_finite(x)) continue;
      fail("cell ", cells(), " has the coordinate ", x, " at sample ",
           (&x - new_coordinates.data()) / dimension, ", but a rule's points must be finite");
    }
    Real volume = 0, noise = 0;
    for (const Real& weight : new_weights) {
      if (!is_finite(weight)) {
        fail("cell ", cells(), " has the weight ", weight, " at sample ",
             &weight - new_weights.data(), ", but a rule's weights must be finite");
      }
      volume += weight;
      noise += epsilon * magnitude(weight);
    }
    if (!(volume > noise && is_finite(volume))) {
      fail("cell ", cells(), " has no volume: the ", new_weights.size(),
           " weights of its rule sum to ", volume, ", but their sum must be positive");
    }
  }
};

}  // namespace psiac::detail::patches
