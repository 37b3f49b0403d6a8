// A DG solution on irregular triangles, as the patch filter takes it, and the norms of its errors.
#pragma once

#include <cstddef>
#include <psiac/patches/sampled_mesh.hpp>
#include <vector>

#include "problems.hpp"

namespace patch_study {

/// Values at the samples. A gradient has two for each.
using samples = std::vector<double>;

struct dg_solution {
  /// On `bench::irregular_triangles(divisions)`.
  dg_solution(const problem& posed, int degree, std::size_t divisions);

  /// The L2 norm of the error of these values, over the samples where `mask` is finite.
  [[nodiscard]] double error(const samples& values, const samples& mask = {}) const;
  [[nodiscard]] double gradient_error(const samples& gradients) const;
  [[nodiscard]] double largest_error(const samples& values) const;

  bench::triangle_mesh mesh;
  psiac::sampled_mesh<double, 2> cells;
  samples weights, u, gradient, exact, exact_gradient;
};

}  // namespace patch_study
