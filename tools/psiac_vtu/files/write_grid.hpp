#pragma once

#include <vtkUnstructuredGrid.h>

#include "output/output_file.hpp"

namespace psiac_vtu {

/// Writes a compressed .vtu file. The names of the grid's arrays may be left in XML's spelling.
void write_grid(vtkUnstructuredGrid& grid, psiac_output::output_file& output);

}  // namespace psiac_vtu
