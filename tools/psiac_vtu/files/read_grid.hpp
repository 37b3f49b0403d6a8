#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <filesystem>
#include <vector>

namespace psiac_vtu {

struct grid_file {
  vtkSmartPointer<vtkUnstructuredGrid> grid;  ///< Its cells name only points that exist.
  std::vector<std::filesystem::path> paths;   ///< The file and its pieces.
};

/// Reads a .vtu or .pvtu file. The limits are checked before any array is read.
grid_file read_grid(const std::filesystem::path& path);

}  // namespace psiac_vtu
