// What figures.gp draws besides the series over the final time.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

namespace paper_study {

// Writes pointwise.csv, spike.csv, kernels.csv and weights.csv.
void save_figure_data(const std::vector<std::size_t>& meshes,
                      const std::filesystem::path& directory);

}  // namespace paper_study
