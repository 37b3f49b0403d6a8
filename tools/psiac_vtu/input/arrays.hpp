// VTK's arrays of any number type, as doubles.
#pragma once

#include <vtkDataArray.h>

#include <span>
#include <string>
#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"

namespace psiac_vtu {

/// (tuple, component)
matrix tuples_of(vtkDataArray& array, std::span<const vtkIdType> tuples);

bool is_floating_point(const vtkAbstractArray& array);

/// How the writer rounded an array: to Float32, or to few decimal digits, whatever type it names.
struct rounding {
  double error;      ///< At most, relative to the value.
  std::string name;  ///< Empty if no more was lost than double precision loses.
};

rounding rounding_of(vtkDataArray& array);

/// At most `most` numbers, spread evenly from 0 to `count` − 1.
std::vector<Index> spread_over(Index count, Index most);

}  // namespace psiac_vtu
