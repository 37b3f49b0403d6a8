#pragma once

#include <vtkFloatArray.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <numbers>
#include <string>

#include "sample_grid.hpp"
#include "tools/psiac_filter/program.hpp"

/// Of degree d + 1, so DG has an error, and every patch size gives it back exactly.
inline field polynomial_above(int d) {
  return [d](const point& x) { return std::pow(x.dot(point(0.9, 0.6, -0.5)) - 0.3, d + 1); };
}

inline constexpr double exact = 1e-9;

inline double wave(const point& x) {
  return std::sin(2 * std::numbers::pi * (x[0] + 0.4 * x[1])) * std::cos(3 * x[1]);
}

/// 72 triangles of degree 2.
inline grid_pointer few_triangles(const field& u = polynomial_above(2)) {
  return sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 6, u});
}

/// A component of a point field, or of the coordinates, as a viewer interpolates it.
inline double value_in(vtkCell& cell, const point& at, vtkDataArray& array, int component = 0) {
  const Eigen::VectorXd weights = shape_functions(cell, at);
  double sum = 0;
  for (int i = 0; i < weights.size(); ++i) {
    sum += weights[i] * array.GetComponent(cell.GetPointId(i), component);
  }
  return sum;
}

inline point position_in(vtkUnstructuredGrid& grid, vtkCell& cell, const point& at) {
  vtkDataArray& x = *grid.GetPoints()->GetData();
  return {value_in(cell, at, x, 0), value_in(cell, at, x, 1), value_in(cell, at, x, 2)};
}

/// Between the nodes, in a reference cell of any shape.
inline const std::vector<point> odd_places{
    {0.07, 0.11, 0.43}, {0.61, 0.23, 0.13}, {0.13, 0.71, 0.03}};

/// The root mean square over some places in all cells.
inline double error_of(vtkUnstructuredGrid* grid, const field& u, const std::string& name = "u",
                       int component = 0, const std::vector<point>& places = odd_places) {
  vtkDataArray* const array = grid->GetPointData()->GetArray(name.c_str());
  REQUIRE(array != nullptr);
  double sum = 0;
  for (vtkIdType number = 0; number < grid->GetNumberOfCells(); ++number) {
    vtkCell& cell = *grid->GetCell(number);
    for (const point& at : places) {
      sum += std::pow(value_in(cell, at, *array, component) - u(position_in(*grid, cell, at)), 2);
    }
  }
  return std::sqrt(sum / static_cast<double>(places.size() * grid->GetNumberOfCells()));
}

/// Of the field "u", at the points that cells use.
inline double largest_error_at_points(vtkUnstructuredGrid* grid, const field& u) {
  vtkDataArray& values = *grid->GetPointData()->GetArray("u");
  double largest = 0;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    for (const vtkIdType i : *grid->GetCell(cell)->GetPointIds())
      largest = std::max(largest, std::abs(values.GetTuple1(i) - u(point(grid->GetPoint(i)))));
  }
  return largest;
}

/// The centroids of the reference triangle's steps² equal parts.
inline std::vector<point> all_over_a_triangle(int steps) {
  std::vector<point> places;
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; i + j < steps; ++j) {
      places.emplace_back(point(3 * i + 1, 3 * j + 1, 0) / (3 * steps));
      if (i + j + 1 < steps) places.emplace_back(point(3 * i + 2, 3 * j + 2, 0) / (3 * steps));
    }
  }
  return places;
}

template <class Array = vtkDoubleArray>
Array* add_field(vtkFieldData* data, const char* name, vtkIdType tuples, int components,
                 const std::function<double(vtkIdType tuple, int component)>& value) {
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(tuples);
  for (vtkIdType i = 0; i < tuples; ++i) {
    for (int k = 0; k < components; ++k) array->SetComponent(i, k, value(i, k));
  }
  data->AddArray(array);
  return array;
}

/// Its active field and its coordinates.
inline void round_to_float(vtkUnstructuredGrid& grid) {
  vtkNew<vtkFloatArray> values, coordinates;
  values->DeepCopy(grid.GetPointData()->GetScalars());
  coordinates->DeepCopy(grid.GetPoints()->GetData());
  grid.GetPointData()->SetScalars(values);
  grid.GetPoints()->SetData(coordinates);
}

class vtu_workspace : public workspace {
 public:
  using format = std::function<void(vtkXMLWriter&)>;

  static void ascii(vtkXMLWriter& writer) { writer.SetDataModeToAscii(); }

  void save(
      vtkUnstructuredGrid* grid, const std::string& name = "in.vtu",
      const format& set = [](vtkXMLWriter&) {}) const {
    vtkNew<vtkXMLUnstructuredGridWriter> writer;
    writer->SetInputData(grid);
    writer->SetFileName(path(name).c_str());
    set(*writer);
    REQUIRE(writer->Write() == 1);
  }

  grid_pointer load(const std::string& name) const {
    vtkNew<vtkXMLUnstructuredGridReader> reader;
    reader->SetFileName(path(name).c_str());
    reader->Update();
    REQUIRE(reader->GetOutput()->GetNumberOfCells() > 0);
    return reader->GetOutput();
  }

  /// Replaces the first `from` in in.vtu.
  void edit(const std::string& from, const std::string& to) const {
    std::string text = read("in.vtu");
    REQUIRE_THAT(text, ContainsSubstring(from));
    write("in.vtu", text.replace(text.find(from), from.size(), to));
  }

  /// Of a run that must succeed.
  grid_pointer result_of(const std::string& arguments) {
    const outcome run = shell("filter --threads 1 -o out.vtu " + arguments);
    messages = run.messages;
    UNSCOPED_INFO(messages);
    REQUIRE(run.status == 0);
    UNSCOPED_INFO(messages);
    return load("out.vtu");
  }

  grid_pointer filtered(vtkUnstructuredGrid* grid, const std::string& options = "") {
    save(grid);
    return result_of("in.vtu " + options);
  }

  std::string messages;  ///< of the last such run
};
