#include "patch_run.hpp"

#include <array>

#include "psiac/patches.hpp"

namespace psiac_vtu {
namespace {

template <int D>
void run_in_dimension(const patch_run& run) {
  psiac::sampled_mesh<double, D> mesh;
  std::vector<double> values;
  std::vector<Index> first_sample{0};
  std::vector<std::array<double, D>> points;
  for (std::size_t cell = 0; cell < run.cells; ++cell) {
    const cell_samples samples = run.samples(cell);
    points.resize(samples.weights.size());
    for (Index i = 0; i < samples.points.rows(); ++i) {
      for (int axis = 0; axis < D; ++axis) points[i][axis] = samples.points(i, axis);
      for (const double value : samples.values.row(i)) values.push_back(value);
    }
    mesh.add_cell(samples.vertices, points, std::span(samples.weights.data(), points.size()),
                  samples.region);
    first_sample.push_back(first_sample.back() + samples.weights.size());
  }

  using filter = psiac::patch_filter<double>;
  const psiac::patch_result<double> result =
      (run.size ? filter(run.degree, *run.size) : filter(run.degree))
          .analyze(
              mesh, values,
              {.components = {run.components}, .threads = run.threads, .progress = run.progress});

  // The library's arrays have the component fastest, and in a gradient the axis faster still.
  const auto smooth = matrix::Map(result.values.data(), run.components, first_sample.back());
  const auto gradients =
      matrix::Map(result.gradients.data(), Index{D} * run.components, first_sample.back());
  for (std::size_t cell = 0, entry = 0; cell < run.cells; ++cell) {
    const Index first = first_sample[cell], count = first_sample[cell + 1] - first;
    for (int component = 0; component < run.components; ++component, ++entry) {
      run.take(cell, component,
               {result.sizes[entry], result.error_estimate[entry],
                smooth.row(component).segment(first, count).transpose(),
                gradients.block(Index{D} * component, first, D, count).transpose()});
    }
  }
}

void leave_unfiltered(const patch_run& run) {
  for (std::size_t cell = 0; cell < run.cells; ++cell) {
    const matrix values = run.samples(cell).values;
    for (int component = 0; component < run.components; ++component) {
      run.take(cell, component,
               {psiac::patch_size::none, 0, values.col(component),
                matrix::Zero(values.rows(), run.dimension)});
    }
  }
}

}  // namespace

void run_patch_filter(const patch_run& run) {
  if (run.size == psiac::patch_size::none) return leave_unfiltered(run);
  if (run.dimension == 1) run_in_dimension<1>(run);
  if (run.dimension == 2) run_in_dimension<2>(run);
  if (run.dimension == 3) run_in_dimension<3>(run);
}

}  // namespace psiac_vtu
