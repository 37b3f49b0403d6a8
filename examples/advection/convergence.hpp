// Norms of sampled errors and rates of convergence.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

namespace advection {

// NaN if any error is, so that a run that blew up cannot pass for an accurate one.
inline double largest(std::span<const double> errors) {
  return std::accumulate(errors.begin(), errors.end(), 0.0, [](double so_far, double error) {
    return std::isnan(error) || error > so_far ? error : so_far;
  });
}

// By the midpoint rule, for samples `spacing` apart.
inline double l2_norm(std::span<const double> errors, double spacing) {
  return std::sqrt(spacing * std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0));
}

// The order that errors on meshes of N and 2N cells show.
inline double rate(double coarse, double fine) { return std::log2(coarse / fine); }

inline double median(std::vector<double> values) {
  if (values.empty()) throw std::invalid_argument("an empty series has no median");
  std::sort(values.begin(), values.end());
  return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

}  // namespace advection
