#include "arrays.hpp"

#include <vtkDataSetAttributes.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <limits>
#include <new>

namespace psiac_vtu {
namespace {

constexpr Index examined_tuples = 1000;
constexpr int exact_digits = 4;   // Numbers this short, such as 0.125, are meant exactly.
constexpr int ample_digits = 13;  // A solver's own rounding errors are as large as what these lose.

/// The fewest decimal digits that give the value back.
int digits_of(std::floating_point auto value) {
  std::array<char, 32> letters{};
  char* const first = letters.data();
  char* const last =
      std::to_chars(first, first + letters.size(), value, std::chars_format::scientific).ptr;
  return static_cast<int>(
      std::count_if(first, std::find(first, last, 'e'), [](char c) { return c >= '0'; }));
}

bool is_same_number(double one, double other) {
  return one == other || (std::isnan(one) && std::isnan(other));
}

}  // namespace

matrix tuples_of(vtkDataArray& array, std::span<const vtkIdType> tuples) {
  matrix values(std::ssize(tuples), array.GetNumberOfComponents());
  for (int component = 0; component < values.cols(); ++component) {
    for (Index i = 0; i < values.rows(); ++i) {
      values(i, component) = array.GetComponent(tuples[i], component);
    }
  }
  return values;
}

void resize(vtkAbstractArray& array, vtkIdType tuples) {
  array.SetNumberOfTuples(tuples);
  if (array.GetNumberOfTuples() != tuples) throw std::bad_alloc();
}

bool is_floating_point(const vtkAbstractArray& array) {
  return array.GetDataType() == VTK_FLOAT || array.GetDataType() == VTK_DOUBLE;
}

bool are_same(const matrix& one, const matrix& other) {
  return std::ranges::equal(one.reshaped(), other.reshaped(), is_same_number);
}

bool are_equal(vtkDataArray* one, vtkDataArray* other) {
  if (one == nullptr || other == nullptr) return one == other;
  if (one->GetNumberOfTuples() != other->GetNumberOfTuples() ||
      one->GetNumberOfComponents() != other->GetNumberOfComponents()) {
    return false;
  }
  for (vtkIdType tuple = 0; tuple < one->GetNumberOfTuples(); ++tuple) {
    for (int i = 0; i < one->GetNumberOfComponents(); ++i) {
      if (!is_same_number(one->GetComponent(tuple, i), other->GetComponent(tuple, i))) return false;
    }
  }
  return true;
}

bool have_same_tuples(vtkFieldData& data, std::span<const vtkIdType> one,
                      std::span<const vtkIdType> other) {
  for (int i = 0; i < data.GetNumberOfArrays(); ++i) {
    vtkDataArray* const array = data.GetArray(i);
    if (array == nullptr || array == data.GetArray(vtkDataSetAttributes::GhostArrayName()))
      continue;
    if (!are_same(tuples_of(*array, one), tuples_of(*array, other))) return false;
  }
  return true;
}

std::string listing(vtkFieldData& data, const char* place) {
  std::string names;
  for (int i = 0; i < data.GetNumberOfArrays(); ++i) {
    names += text(i == 0 ? "" : ", ", std::quoted(data.GetArrayName(i)));
  }
  return names.empty() ? "" : text("; its ", place, " fields are ", names);
}

rounding rounding_of(vtkDataArray& array) {
  const bool is_float = array.GetDataType() == VTK_FLOAT;
  bool fits_float = true;
  int digits = 0, digits_as_double = 0;
  for (const Index tuple : spread_over(array.GetNumberOfTuples(), examined_tuples)) {
    for (int component = 0; component < array.GetNumberOfComponents(); ++component) {
      const double value = array.GetComponent(tuple, component);
      if (!std::isfinite(value)) continue;
      const auto single = static_cast<float>(value);
      fits_float = fits_float && single == value;
      digits_as_double = std::max(digits_as_double, digits_of(value));
      digits = is_float ? std::max(digits, digits_of(single)) : digits_as_double;
    }
  }
  const rounding decimal{5 * std::pow(10.0, -digits), text(digits, " digits")};
  const rounding single{std::numeric_limits<float>::epsilon() / 2, "Float32"};
  const rounding none{5 * std::pow(10.0, -ample_digits), ""};
  // Fractions such as 1/256 are short and fit a float without having been rounded.
  if (fits_float && digits_as_double < ample_digits) return is_float ? single : none;
  if (fits_float) return digits > exact_digits && decimal.error > single.error ? decimal : single;
  return digits > exact_digits && digits < ample_digits ? decimal : none;
}

std::vector<Index> spread_over(Index count, Index most) {
  const Index taken = std::min(count, most);
  std::vector<Index> numbers;
  for (Index i = 0; i < taken; ++i) numbers.push_back(i * count / taken);
  return numbers;
}

}  // namespace psiac_vtu
