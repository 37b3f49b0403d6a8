// What a `sampled_mesh` holds, with its dimension known only at run time.
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/strided.hpp"
#include "psiac/patches/detail/ragged.hpp"

namespace psiac::detail::patches {

inline constexpr int max_axes = 3;

template <std::floating_point Real>
struct cell_samples {
  int dimension;
  Real epsilon;  ///< of the caller's scalar, which may be narrower than Real
  ragged<std::int64_t> vertices{};
  ragged<Real> coordinates{};
  ragged<Real> weights{};
  std::vector<std::int64_t> regions{};

  [[nodiscard]] index cells() const { return std::ssize(regions); }

  /// As (sample, axis).
  [[nodiscard]] strided<const Real> points(index cell) const {
    return {coordinates[cell].data(), dimension, 1};
  }

  /// Adds a whole cell, or nothing.
  void add(std::span<const std::int64_t> new_vertices, std::span<const Real> new_coordinates,
           std::span<const Real> new_weights, std::int64_t region) {
    if (new_vertices.empty()) fail("cell ", cells(), " has no vertex numbers, but needs some");
    check_rule(new_coordinates, new_weights);
    try {
      vertices.add(new_vertices);
      coordinates.add(new_coordinates);
      weights.add(new_weights);
      regions.push_back(region);
    } catch (...) {
      vertices.keep(cells());
      coordinates.keep(cells());
      weights.keep(cells());
      throw;
    }
  }

 private:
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
