// Which fields are filtered, what is added to them, and what is said about them.

#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkStringArray.h>

#include "vtu_workspace.hpp"

namespace {

/// Adds "v" = (u, −2u, 7).
grid_pointer with_vector(const grid_pointer& grid) {
  vtkDataArray* const u = grid->GetPointData()->GetScalars();
  add_field(grid->GetPointData(), "v", grid->GetNumberOfPoints(), 3, [&](vtkIdType i, int k) {
    return std::array{u->GetTuple1(i), -2 * u->GetTuple1(i), 7.0}[k];
  });
  return grid;
}

grid_pointer wave_on_triangles() {
  return sample_grid(
      {.elements = {{VTK_LAGRANGE_TRIANGLE, 2}}, .boxes = 12, .u = wave, .irregularity = 0.2});
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "by default the error falls, and a summary says how") {
  const grid_pointer grid = wave_on_triangles();
  const grid_pointer result = filtered(grid);
  CHECK(error_of(result, wave) < error_of(grid, wave) / 3);
  CHECK(result->GetPointData()->GetNumberOfArrays() == 1);
  CHECK(result->GetPointData()->GetScalars() != nullptr);
  CHECK(result->GetCellData()->GetNumberOfArrays() == 0);
  CHECK_THAT(messages, ContainsSubstring("288 triangles of degree 2") &&
                           ContainsSubstring("% compact") && ContainsSubstring("% not filtered") &&
                           !ContainsSubstring("warning") && !ContainsSubstring("almost no cell"));

  // The default degree keeps the gain, and that of the input would lose it.
  const double after = error_of(result, wave);
  CHECK(after < 1.2 * error_of(result_of("in.vtu --output-degree 8"), wave));
  CHECK(load("out.vtu")->GetCell(0)->GetNumberOfPoints() == 45);
  CHECK(error_of(result_of("in.vtu --output-degree 2"), wave) > 5 * after);
}

TEST_CASE_METHOD(vtu_workspace, "vectors are filtered with their gradients") {
  const grid_pointer result = filtered(with_vector(few_triangles()), "--patches medium --gradient");
  const field second = [](const point& x) { return -2 * polynomial_above(2)(x); };
  const field its_slope_in_y = [](const point& x) { return -2 * 3 * 0.6 * polynomial_above(1)(x); };
  CHECK(error_of(result, polynomial_above(2), "v", 0) < exact);
  CHECK(error_of(result, second, "v", 1) < exact);
  CHECK(error_of(result, its_slope_in_y, "v_gradient", 4) < 100 * exact);
  const double* const constant = result->GetPointData()->GetArray("v")->GetRange(2);
  CHECK((constant[0] == 7 && constant[1] == 7));
}

TEST_CASE_METHOD(vtu_workspace, "a field that is not named stays as it was") {
  const grid_pointer grid = with_vector(few_triangles());
  const grid_pointer result = filtered(grid, "--field v --patches compact");
  const field u = polynomial_above(2);
  CHECK(error_of(result, u, "v") < exact);
  CHECK_THAT(error_of(result, u), WithinRel(error_of(grid, u), 1e-9));
}

TEST_CASE_METHOD(vtu_workspace, "cells that stay as they were have their own gradient") {
  const field u = [](const point& x) { return std::pow(x[0] * x[1], 2); };
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 3, u});
  const field slope = [](const point& x) { return 2 * x[0] * x[1] * x[1]; };
  CHECK(error_of(filtered(grid, "--patches none --gradient"), slope, "u_gradient") < exact);
}

TEST_CASE_METHOD(vtu_workspace, "the estimate and the sizes are cell fields") {
  const grid_pointer grid = wave_on_triangles();
  const grid_pointer result = filtered(grid, "--estimate --sizes --patches medium");
  vtkDataArray* const estimate = result->GetCellData()->GetArray("u_error_estimate");
  vtkDataArray* const sizes = result->GetCellData()->GetArray("u_patch_size");
  REQUIRE((estimate != nullptr && sizes != nullptr));
  double squares = 0;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    squares += std::pow(estimate->GetTuple1(cell), 2);
    REQUIRE(sizes->GetTuple1(cell) == 2);
  }
  // On the unit square the L2 error is the root mean square.
  CHECK_THAT(std::sqrt(squares),
             WithinRel(error_of(grid, wave, "u", 0, all_over_a_triangle(10)), 0.2));
  CHECK_THAT(messages, ContainsSubstring("100% medium"));
}

TEST_CASE_METHOD(vtu_workspace, "no patch crosses the border of a region") {
  const field u = [](const point& x) { return polynomial_above(2)(x) + (x[1] < 0.5 ? 0 : 1); };
  const grid_pointer grid = few_triangles(u);
  const auto side_of = [](vtkIdType cell) { return cell < 36 ? -3 : 1000; };
  SECTION("in a cell field") {
    add_field<vtkIntArray>(grid->GetCellData(), "side", grid->GetNumberOfCells(), 1,
                           [&](vtkIdType cell, int) { return side_of(cell); });
  }
  SECTION("in a point field, as deal.II writes cell data") {
    add_field(grid->GetPointData(), "side", grid->GetNumberOfPoints(), 1,
              [&](vtkIdType i, int) { return side_of(i / 6); });
  }
  CHECK(error_of(filtered(grid, "--patches compact --regions side"), u) < exact);
  CHECK(error_of(result_of("in.vtu --patches compact --field u"), u) > 0.01);
  CHECK_THAT(messages, ContainsSubstring("to keep a slit, give --regions"));
}

TEST_CASE_METHOD(vtu_workspace, "a label that is stored as a point field keeps its values") {
  const field label = [](const point& x) { return x[0] < 0.5 ? 1 : 2; };
  CHECK(error_of(filtered(sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 12, label})), label) < exact);
  CHECK_THAT(messages, ContainsSubstring("a label"));
}

TEST_CASE_METHOD(vtu_workspace, "other data pass through") {
  const grid_pointer grid = few_triangles();
  const auto number = [](vtkIdType i, int k) { return static_cast<double>(10 * i + k); };
  add_field<vtkFloatArray>(grid->GetCellData(), "pair", 72, 2, number)
      ->SetComponentName(1, "second");
  add_field<vtkIntArray>(grid->GetPointData(), "owner", 72 * 6, 1, [](vtkIdType i, int) {
    const vtkIdType cell = i / 6;
    return static_cast<double>(cell);
  });
  add_field(grid->GetFieldData(), "TIME", 1, 1, [](vtkIdType, int) { return 2.5; });
  vtkNew<vtkStringArray> labels;
  labels->SetName("label");
  for (int cell = 0; cell < 72; ++cell) labels->InsertNextValue(std::to_string(cell));
  grid->GetCellData()->AddArray(labels);

  const grid_pointer result = filtered(grid);
  vtkDataArray* const pair = result->GetCellData()->GetArray("pair");
  CHECK(pair->GetDataType() == VTK_FLOAT);
  CHECK(pair->GetComponent(71, 1) == 711);
  CHECK(std::string(pair->GetComponentName(1)) == "second");
  CHECK(result->GetCellData()->GetAbstractArray("label")->GetVariantValue(40).ToString() == "40");
  CHECK(result->GetFieldData()->GetArray("TIME")->GetTuple1(0) == 2.5);
  for (const vtkIdType i : *result->GetCell(40)->GetPointIds()) {
    CHECK(result->GetPointData()->GetArray("owner")->GetTuple1(i) == 40);
  }
}

TEST_CASE_METHOD(vtu_workspace, "a name with XML's own characters survives") {
  const grid_pointer grid = few_triangles();
  grid->GetPointData()->GetScalars()->SetName("NAME");
  save(grid);
  for (int place = 0; place < 2; ++place) edit("NAME", "&lt;ρ&gt; &amp;amp; &quot;u&apos;");
  const grid_pointer result = result_of("in.vtu --patches compact --gradient");
  CHECK(error_of(result, polynomial_above(2), "<ρ> &amp; \"u'") < exact);
  CHECK(result->GetPointData()->HasArray("<ρ> &amp; \"u'_gradient"));
}

TEST_CASE_METHOD(vtu_workspace, "the solver's degree is found in cells of a higher one") {
  const grid_pointer oversampled = filtered(few_triangles(), "--patches none --output-degree 5");
  CHECK(error_of(filtered(oversampled, "--patches compact"), polynomial_above(2)) < exact);
  CHECK_THAT(messages, ContainsSubstring("\"u\" has degree 2"));
  result_of("in.vtu --degree 3");
  CHECK_THAT(messages, ContainsSubstring("\"u\" has degree 3"));
}

TEST_CASE_METHOD(vtu_workspace, "rounded values are filtered, with a warning") {
  const grid_pointer grid = wave_on_triangles();
  vtkDataArray* const u = grid->GetPointData()->GetScalars();
  std::string name = "Float32";
  SECTION("to Float32, with the coordinates") { round_to_float(*grid); }
  SECTION("to Float32, and stored as Float64") {
    for (vtkIdType i = 0; i < u->GetNumberOfTuples(); ++i) {
      u->SetTuple1(i, static_cast<float>(u->GetTuple1(i)));
    }
  }
  SECTION("to a stream's six digits") {
    name = "6 digits";
    for (vtkIdType i = 0; i < u->GetNumberOfTuples(); ++i) {
      u->SetTuple1(i, std::stod((std::ostringstream() << u->GetTuple1(i)).str()));
    }
  }
  CHECK(error_of(filtered(grid), wave) < error_of(grid, wave) / 3);
  CHECK_THAT(messages, ContainsSubstring("rounded to " + name) && ContainsSubstring("Float64"));
}

TEST_CASE_METHOD(vtu_workspace, "a run that improves almost no cell says why") {
  filtered(sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 1, wave}));
  CHECK_THAT(messages,
             ContainsSubstring("100% not filtered") && ContainsSubstring("too few cells"));
  filtered(few_triangles([](const point& x) { return wave(40.3 * x); }));
  CHECK_THAT(messages, ContainsSubstring("too coarse"));
  filtered(sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 6, wave, {0.3, 0.5, 0.7}}));
  CHECK_THAT(messages, ContainsSubstring("hardly touch"));
}
