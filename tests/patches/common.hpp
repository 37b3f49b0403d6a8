// What the patch filter's tests share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <psiac/patches.hpp>
#include <vector>

#include "support/catch.hpp"
#include "support/difference.hpp"
#include "support/lattice_mesh.hpp"
#include "support/noisy_projection.hpp"

using lattice::point;
using lattice::shape;
using lattice::space;
using lattice::unit_mesh;
using psiac::patch_size;
using filter = psiac::patch_filter<double>;
using values = std::vector<double>;

inline constexpr std::array all_sizes{patch_size::compact, patch_size::medium, patch_size::wide};

inline double wave(const point& x) { return std::sin(5 * x[0] + 3 * x[1] - 2 * x[2] + 0.4); }

/// The sum of two powers of linear functions, which has every term up to its degree.
struct ridges {
  int degree;

  double operator()(const point& x) const {
    return std::pow(line(0, x), degree) + std::pow(line(1, x), degree);
  }

  /// At each point, along each axis.
  [[nodiscard]] values gradients(const std::vector<point>& points, int dimension) const {
    values result;
    for (const point& x : points) {
      for (int a = 0; a < dimension; ++a) {
        result.push_back(degree * (slopes[0][a] * std::pow(line(0, x), degree - 1) +
                                   slopes[1][a] * std::pow(line(1, x), degree - 1)));
      }
    }
    return result;
  }

 private:
  static constexpr std::array<point, 2> slopes{{{1.1, 0.6, -0.4}, {-0.5, -1.2, 0.3}}};

  static double line(int which, const point& x) {
    const point& slope = slopes[which];
    return slope[0] * x[0] + slope[1] * x[1] + slope[2] * x[2] + (which == 0 ? -0.7 : 0.8);
  }
};

inline double total(const values& norms) {
  return std::sqrt(std::inner_product(norms.begin(), norms.end(), norms.begin(), 0.0));
}

/// By how much the filter lowers the L2 error of the projection of `f`.
template <std::size_t D>
double gain(const filter& any, const space& cells, const lattice::field& f) {
  const values u = cells.projection_of(f), exact = cells.values_of(f);
  return cells.distance(u, exact) / cells.distance(any(cells.sampled<D>(), u), exact);
}
