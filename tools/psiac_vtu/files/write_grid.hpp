#pragma once

#include <vtkUnstructuredGrid.h>

#include <string>

#include "output/output_file.hpp"

namespace psiac_vtu {

/// Writes a .vtu file that the oldest readers understand, and any XML parser. VTK's own writer
/// names its newest version, and holds the whole file in memory unless it can seek in it.
void write_grid(vtkUnstructuredGrid& grid, psiac_output::output_file& output);

/// ` name="value"`, in XML's spelling.
std::string attribute(const std::string& name, const std::string& value);

}  // namespace psiac_vtu
