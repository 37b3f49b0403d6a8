// The library's patch filter, for a dimension that is known only at run time.
#pragma once

#include <vtkType.h>

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "psiac/dg/patch_size.hpp"
#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

struct cell_samples {
  std::span<const vtkIdType> vertices;
  int region;
  matrix points;
  Eigen::VectorXd weights;
  matrix values;  ///< (sample, component)
};

struct component_result {
  psiac::patch_size size;
  double error_estimate;
  Eigen::VectorXd values;
  matrix gradients;  ///< (sample, axis)
};

struct patch_run {
  int dimension;
  int degree;
  std::optional<psiac::patch_size> size;
  int components;
  int threads;
  std::size_t cells;
  std::function<cell_samples(std::size_t cell)> samples;
  std::function<void(std::size_t cell, int component, const component_result&)> take;
  std::function<void(double share)> progress;
};

void run_patch_filter(const patch_run& run);

}  // namespace psiac_vtu
