// VTK's arrays of any number type, as doubles.
#pragma once

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

#include <concepts>
#include <span>
#include <string>
#include <vector>

#include "psiac_vtu/cells/reference_cell.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {

/// (tuple, component)
matrix tuples_of(vtkDataArray& array, std::span<const vtkIdType> tuples);

/// Throws if the memory does not suffice, which VTK may only report.
void resize(vtkAbstractArray& array, vtkIdType tuples);

template <std::derived_from<vtkDataArray> Array>
Array& add_zeros(vtkFieldData& data, const std::string& name, vtkIdType tuples, int components) {
  if (data.HasArray(name.c_str())) {
    throw input_error("the file has a field ", std::quoted(name), " already, which would be lost");
  }
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  resize(*array, tuples);
  array->FillValue(0);
  data.AddArray(array);
  return *array;
}

bool is_floating_point(const vtkAbstractArray& array);

/// NaN equals NaN here, and null equals null.
bool are_same(const matrix& one, const matrix& other);
bool are_equal(vtkDataArray* one, vtkDataArray* other);

/// In all fields of numbers but the ghosts' flags.
bool have_same_tuples(vtkFieldData& data, std::span<const vtkIdType> one,
                      std::span<const vtkIdType> other);

/// For messages, such as `; its cell fields are "a", "b"`.
std::string listing(vtkFieldData& data, const char* place);

/// How the writer rounded an array: to Float32, or to few decimal digits, whatever type it names.
struct rounding {
  double error;      ///< At most, relative to the value.
  std::string name;  ///< Empty if no more was lost than double precision loses.
};

rounding rounding_of(vtkDataArray& array);

/// At most `most` numbers, spread evenly from 0 to `count` − 1.
std::vector<Index> spread_over(Index count, Index most);

}  // namespace psiac_vtu
