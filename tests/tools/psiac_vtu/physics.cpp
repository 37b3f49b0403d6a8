// --periodic, --conserve and --bounds, and what the report says of the values.

#include <vtkIntArray.h>

#include "vtu_workspace.hpp"

namespace {

double periodic_wave(const point& x) {
  return std::sin(2 * std::numbers::pi * (x[0] + x[1])) + std::cos(2 * std::numbers::pi * x[0]);
}

/// Smooth, and zero along a line.
double valley(const point& x) { return std::pow(std::sin(3 * x[0] - x[1] - 0.5), 2); }

/// Of straight triangles of degree 4 or less, by Gauss's rule on a collapsed square.
double integral_of(vtkUnstructuredGrid* grid, vtkIdType first, vtkIdType last) {
  const auto t = psiac::gauss_nodes<double>(3), w = psiac::gauss_weights<double>(3);
  double sum = 0;
  for (vtkIdType number = first; number < last; ++number) {
    vtkCell& cell = *grid->GetCell(number);
    const point origin = position_in(*grid, cell, {0, 0, 0});
    const point one = position_in(*grid, cell, {1, 0, 0}) - origin;
    const point other = position_in(*grid, cell, {0, 1, 0}) - origin;
    for (int q = 0; q < 9; ++q) {
      const point at(t[q % 3] * (1 - t[q / 3]), t[q / 3], 0);
      sum += std::abs(one[0] * other[1] - one[1] * other[0]) * w[q % 3] * w[q / 3] * (1 - at[1]) *
             value_in(cell, at, *grid->GetPointData()->GetArray("u"));
    }
  }
  return sum;
}

double least_of(vtkUnstructuredGrid* grid) {
  return grid->GetPointData()->GetArray("u")->GetRange()[0];
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "with --periodic the seams are like any other place") {
  const int type = GENERATE(VTK_LAGRANGE_TRIANGLE, VTK_LAGRANGE_QUADRILATERAL);
  CAPTURE(type);
  const grid_pointer grid = sample_grid({{{type, 1}}, 20, periodic_wave});
  const std::string size = type == VTK_LAGRANGE_TRIANGLE ? " --patches medium" : "";
  const double with_ends = largest_error_at_points(filtered(grid, size), periodic_wave);
  const auto error_with = [&](const std::string& arguments) {
    return largest_error_at_points(result_of(arguments + size), periodic_wave);
  };
  const double wrapped = error_with("--periodic in.vtu");
  CHECK(wrapped < with_ends / 2);
  CHECK_THAT(error_with("in.vtu --periodic xy"), WithinRel(wrapped, 1e-6));
  CHECK_THAT(error_with("in.vtu --periodic 1,0 --periodic y"), WithinRel(wrapped, 1e-6));
  check_fails("in.vtu -o out.vtu --periodic z", 1, "does not extend that way");
  check_fails("in.vtu -o out.vtu --periodic 0.77,0", 1, "period");
}

TEST_CASE_METHOD(vtu_workspace, "the file that is written keeps integrals and bounds") {
  const grid_pointer grid = sample_grid(
      {.elements = {{VTK_LAGRANGE_TRIANGLE, 2}}, .boxes = 12, .u = valley, .irregularity = 0.2});
  add_field<vtkIntArray>(grid->GetCellData(), "side", 288, 1,
                         [](vtkIdType cell, int) { return cell < 96; });
  const grid_pointer free = filtered(grid, "--regions side");
  const auto drift_in = [&](const grid_pointer& result) {
    return std::max(std::abs(integral_of(result, 0, 96) - integral_of(grid, 0, 96)),
                    std::abs(integral_of(result, 96, 288) - integral_of(grid, 96, 288)));
  };
  REQUIRE(drift_in(free) > 1e-12);

  const grid_pointer true_bounds = result_of("in.vtu --regions side --bounds 0:1 --conserve");
  CHECK(error_of(true_bounds, valley) < 1.2 * error_of(free, valley));
  CHECK(drift_in(true_bounds) < 1e-14);
  CHECK(least_of(result_of("in.vtu --bounds u=0.01:")) == 0.01);
  const grid_pointer cut = result_of("in.vtu --regions side --bounds 'u[0]=0.01:' --conserve");
  CHECK(least_of(cut) == 0.01);
  CHECK(drift_in(cut) < 1e-14);
}

TEST_CASE_METHOD(vtu_workspace, "bounds that cannot hold are refused") {
  save(few_triangles(valley));
  check_fails("in.vtu -o out.vtu --bounds u=1:0", 2, "exceeds the upper");
  check_fails("in.vtu -o out.vtu --bounds u=0", 2, "NAME=LOW:HIGH");
  check_fails("in.vtu -o out.vtu --bounds w=0:", 1, "\"w\", which is not among");
  check_fails("in.vtu -o out.vtu --bounds u[1]=0:", 1, "component 1 of \"u\"");
  check_fails("in.vtu -o out.vtu --bounds 0.9: --conserve", 1, "cannot both hold");
}

TEST_CASE_METHOD(vtu_workspace, "a value that turns negative between the old nodes is reported") {
  const grid_pointer grid = few_triangles([](const point&) { return 0.01; });
  grid->GetPointData()->GetScalars()->SetTuple1(0, 1);
  // The vertex's shape function λ(2λ − 1) is −1/8 at λ = ¼.
  CHECK_THAT(least_of(filtered(grid, "--patches none")), WithinRel(0.01 - 0.99 / 8, 1e-12));
  CHECK_THAT(messages, ContainsSubstring("ran from 0.01 to 1, and is written from -0.11375 to 1") &&
                           ContainsSubstring("had no negative value"));
  CHECK(least_of(result_of("in.vtu --patches none --bounds u=1e-3:")) == 1e-3);
  CHECK_THAT(messages, !ContainsSubstring("negative"));
}
