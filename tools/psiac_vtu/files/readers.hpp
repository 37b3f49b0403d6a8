// VTK's readers, with the checks that they lack.
#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <filesystem>
#include <optional>
#include <vector>

#include "size_check.hpp"

namespace psiac_vtu {

/// Some or all of what one file holds. The grid is null if it has no cells.
struct pieces {
  vtkSmartPointer<vtkUnstructuredGrid> grid;
  std::vector<vtkIdType> cell_counts;  ///< Of each piece.
};

/// The limits are checked before any array is read.
std::vector<pieces> read_vtu(const std::filesystem::path& path, size_check& size);

/// The arrays of a .pvtu file's own, such as its time.
vtkSmartPointer<vtkFieldData> read_field_data(const std::filesystem::path& path);

pieces read_legacy(const std::filesystem::path& path, size_check& size);

/// The times of a file that has several. Only VTK 9.3 and later know of them.
std::vector<double> times_in_hdf(const std::filesystem::path& path);
std::vector<pieces> read_hdf(const std::filesystem::path& path, std::optional<double> time,
                             size_check& size);

[[noreturn]] inline void refuse_second_field(const std::string& name) {
  throw input_error("two fields have the name ", std::quoted(name),
                    ", and VTK would drop one; give them different names");
}

}  // namespace psiac_vtu
