// The manual's figures. These cases run only when their tag is given.

#include <sys/resource.h>

#include <iostream>

#include "vtu_workspace.hpp"

namespace {

grid_pointer irregular_triangles(int boxes, int degree) {
  return sample_grid({.elements = {{VTK_LAGRANGE_TRIANGLE, degree}},
                      .boxes = boxes,
                      .u = wave,
                      .irregularity = 0.25});
}

/// Lines of x, y and ∂u/∂x, dense enough to fill the triangles.
std::string plot_table(vtkUnstructuredGrid& grid) {
  const std::vector<point> places = all_over_a_triangle(40);
  vtkDataArray& gradient = *grid.GetPointData()->GetArray("u_gradient");
  std::ostringstream table;
  for (vtkIdType number = 0; number < grid.GetNumberOfCells(); ++number) {
    vtkCell& cell = *grid.GetCell(number);
    for (const point& at : places) {
      const point x = position_in(grid, cell, at);
      table << x[0] << ' ' << x[1] << ' ' << value_in(cell, at, gradient) << '\n';
    }
  }
  return table.str();
}

double seconds_between(const timeval& start, const timeval& end) {
  return double(end.tv_sec - start.tv_sec) + 1e-6 * double(end.tv_usec - start.tv_usec);
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "draw vtu-gradient.png", "[.picture]") {
  const grid_pointer grid = irregular_triangles(14, 1);
  const grid_pointer before = filtered(grid, "--gradient --patches none");
  const grid_pointer after = result_of("in.vtu --gradient");
  const field slope = [](const point& x) {
    const point step(1e-6, 0, 0);
    return (wave(x + step) - wave(x - step)) / (2 * step[0]);
  };
  const auto error = [&](const grid_pointer& of) {
    return error_of(of, slope, "u_gradient", 0, all_over_a_triangle(10));
  };
  std::cout << messages << "The error of du/dx falls from " << error(before) << " to "
            << error(after) << ".\n";
  write("before.txt", plot_table(*before));
  write("after.txt", plot_table(*after));
  REQUIRE(shell("gnuplot '" PLOT_SCRIPT "'").status == 0);
  copy(path("vtu-gradient.png"), ".", std::filesystem::copy_options::overwrite_existing);
}

TEST_CASE_METHOD(vtu_workspace, "a million triangles fit in 2.5 GB", "[.million]") {
  rusage before{};
  for (const int boxes : {224, 708}) {
    const grid_pointer grid = irregular_triangles(boxes, 2);
    save(grid);
    const outcome run = shell("filter in.vtu -o out.vtu --threads 1");
    rusage usage{};
    ::getrusage(RUSAGE_CHILDREN, &usage);
    const double gigabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e9;
    std::cout << run.messages << "CPU time: " << seconds_between(before.ru_utime, usage.ru_utime)
              << " s in the program and " << seconds_between(before.ru_stime, usage.ru_stime)
              << " s in the system; " << gigabytes << " GB\n";
    before = usage;
    REQUIRE(run.status == 0);
    CHECK(gigabytes < 2.5);
    CHECK_THAT(run.messages, ContainsSubstring(" s: filtering"));
    CHECK(error_of(load("out.vtu"), wave) < error_of(grid, wave) / 5);
  }
}
