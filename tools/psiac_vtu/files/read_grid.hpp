#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <filesystem>
#include <vector>

#include "series.hpp"

namespace psiac_vtu {

/// The file, those of its steps, and their pieces. Throws if one cannot be read.
std::vector<std::filesystem::path> files_behind(const std::filesystem::path& path,
                                                const std::vector<step>& steps);

/// All pieces of the step as one grid. Messages name any file other than `path`.
vtkSmartPointer<vtkUnstructuredGrid> read_grid(const std::filesystem::path& path,
                                               const step& which);

}  // namespace psiac_vtu
