// Layers, planes, tensor grids, mixed degrees, and cells that are not data.

#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkUnsignedCharArray.h>

#include <Eigen/Geometry>

#include "split_grid.hpp"
#include "vtu_workspace.hpp"

namespace {

const Eigen::Matrix3d tilt = Eigen::AngleAxisd(1, point(1, 2, 3).normalized()).matrix();

point tilted(const point& x) { return tilt * x + point(3, -1, 2); }
point untilted(const point& x) { return tilt.transpose() * (x - point(3, -1, 2)); }

grid_pointer first_cells(const grid_pointer& whole, vtkIdType count) {
  grid_pointer grid = without_cells(whole);
  for (vtkIdType cell = 0; cell < count; ++cell)
    grid->InsertNextCell(whole->GetCellType(cell), whole->GetCell(cell)->GetPointIds());
  return grid;
}

void set_values(vtkUnstructuredGrid& grid, vtkIdType first, vtkIdType last, double value) {
  for (vtkIdType cell = first; cell < last; ++cell) {
    for (const vtkIdType i : *grid.GetCell(cell)->GetPointIds())
      grid.GetPointData()->GetScalars()->SetTuple1(i, value);
  }
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "a flat mesh may lie in any plane, and a line anywhere") {
  const int type = GENERATE(VTK_LAGRANGE_TRIANGLE, VTK_LAGRANGE_CURVE);
  const field u = [](const point& x) { return std::pow(untilted(x)[0], 3); };
  const grid_pointer result =
      filtered(sample_grid({{{type, 2}}, 6, u, {}, tilted}), "--patches compact --gradient");
  CHECK(error_of(result, u) < exact);
  const field along_z = [](const point& x) { return 3 * std::pow(untilted(x)[0], 2) * tilt(2, 0); };
  CHECK(error_of(result, along_z, "u_gradient", 2) < 100 * exact);
}

TEST_CASE_METHOD(vtu_workspace, "one layer of cells is filtered level by level") {
  const auto [type, cells] =
      GENERATE(table<int, int>({{VTK_LAGRANGE_HEXAHEDRON, 36}, {VTK_LAGRANGE_WEDGE, 72}}));
  const field u = [](const point& x) {
    const point own = untilted(x);
    return std::pow(own[0] + own[1], 3) * (1 + own[2] * own[2]);
  };
  const field along_x = [](const point& x) {
    const point own = untilted(x);
    const double sum = own[0] + own[1], in_plane = 3 * sum * sum * (1 + own[2] * own[2]);
    return tilt.row(0).dot(point(in_plane, in_plane, 2 * own[2] * std::pow(sum, 3)));
  };
  const grid_pointer layer = first_cells(sample_grid({{{type, 2}}, 6, u, {}, tilted}), cells);
  const grid_pointer result = filtered(layer, "--patches compact --gradient");
  CHECK(error_of(result, u) < exact);
  CHECK(error_of(result, along_x, "u_gradient") < 100 * exact);
  CHECK_THAT(messages, ContainsSubstring("one cell thick"));
}

TEST_CASE_METHOD(vtu_workspace, "a tensor grid is found however its cells are listed and turned") {
  const field u = [](const point& x) { return wave(untilted(x)); };
  const auto graded = [](const point& x) {
    const double left = std::floor(x[0] * 2) / 2;  // The left half's cells are wider.
    return tilted(x + point(left == 0 ? 0.1 * x[0] : 0.05, 0, 0));
  };
  const grid_pointer plain = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 20, u, {}, graded});
  const grid_pointer grid = without_cells(plain);
  using order = std::array<int, 9>;
  const std::array<order, 3> turns{order{0, 1, 2, 3, 4, 5, 6, 7, 8},
                                   order{1, 2, 3, 0, 5, 6, 7, 4, 8},
                                   order{0, 3, 2, 1, 7, 6, 5, 4, 8}};
  for (vtkIdType i = 0; i < 400; ++i) {
    std::vector<vtkIdType> points;
    for (const int k : turns[i % 3]) points.push_back(plain->GetCell(i * 7 % 400)->GetPointId(k));
    grid->InsertNextCell(VTK_LAGRANGE_QUADRILATERAL, 9, points.data());
  }
  const grid_pointer result = filtered(grid, "--gradient");
  CHECK_THAT(messages, ContainsSubstring("on a tensor grid"));
  CHECK(error_of(result, u) < error_of(grid, u) / 20);
  const field along_y = [&](const point& x) {
    return (u(x + 1e-6 * point::UnitY()) - u(x - 1e-6 * point::UnitY())) / 2e-6;
  };
  CHECK(error_of(result, along_y, "u_gradient", 1) < 1e-3);

  filtered(first_cells(grid, 399));
  CHECK_THAT(messages, !ContainsSubstring("tensor grid"));
}

TEST_CASE_METHOD(vtu_workspace, "a grid stays one if its regions meet along few of its lines") {
  constexpr int boxes = 24;
  const auto with_regions = [&](const std::function<bool(int i, int j)>& is_inside) {
    const auto side_at = [=](const point& x) { return is_inside(boxes * x[0], boxes * x[1]); };
    const field u = [=](const point& x) { return wave(x) + 1e-3 * side_at(x); };
    const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, boxes, u});
    add_field<vtkIntArray>(grid->GetCellData(), "side", boxes * boxes, 1, [&](vtkIdType cell, int) {
      return is_inside(cell % boxes, cell / boxes);
    });
    return error_of(grid, u) / error_of(filtered(grid, "--regions side"), u);
  };
  const double gain = with_regions([](int i, int j) { return i >= 12 && j >= 12; });
  CHECK(gain > 350);
  CHECK_THAT(messages, ContainsSubstring("on a tensor grid"));
  CHECK(with_regions(std::less()) >= 1);
  CHECK_THAT(messages, !ContainsSubstring("tensor grid"));
}

TEST_CASE_METHOD(vtu_workspace, "a mesh that is filtered in strips shows no seam", "[.slow]") {
  constexpr double k = 20 * std::numbers::pi;
  const field u = [](const point& x) { return std::sin(k * x[0] / 2) * std::cos(k * x[1]); };
  const auto longer = [](const point& x) { return point(2 * x[0], x[1], 0); };
  const grid_pointer grid = sample_grid({{{VTK_TRIANGLE, 1}}, 414, u, {}, longer, 0.25});
  const grid_pointer result = filtered(grid, "--output-degree 1");
  const auto error_near = [&](vtkUnstructuredGrid& of, double middle) {
    double sum = 0;
    for (vtkIdType i = 0; i < of.GetNumberOfPoints(); ++i) {
      const point x(of.GetPoint(i));
      if (std::abs(x[0] - middle) > 0.1 || std::abs(x[1] - 0.5) > 0.4) continue;
      sum += std::pow(of.GetPointData()->GetArray("u")->GetTuple1(i) - u(x), 2);
    }
    return std::sqrt(sum);
  };
  // The two strips meet at x = 1.
  CHECK(error_near(*result, 1) < 1.2 * error_near(*result, 0.6));
  CHECK(error_near(*result, 1) < error_near(*grid, 1) / 5e4);
}

TEST_CASE_METHOD(vtu_workspace, "cells of one degree may hold polynomials of several") {
  const recipe how{{{VTK_LAGRANGE_TRIANGLE, 1}, {VTK_LAGRANGE_TRIANGLE, 2}}, 16, wave};
  const grid_pointer mixed = sample_grid(how);
  const double twin = error_of(filtered(mixed), wave);
  CHECK(twin < error_of(mixed, wave) / 10);
  const grid_pointer alike = filtered(mixed, "--patches none --output-degree 2");
  CHECK_THAT(error_of(filtered(alike), wave), WithinRel(twin, 1e-3));
  CHECK_THAT(messages, ContainsSubstring("degrees 1 to 2"));
}

TEST_CASE_METHOD(vtu_workspace, "cells that are hidden or refined are not data") {
  using data = vtkDataSetAttributes;
  const grid_pointer grid = few_triangles();
  set_values(*grid, 60, 72, 0);
  SECTION("by their own flag") {
    const int flag = GENERATE(data::HIDDENCELL, data::REFINEDCELL);
    add_field<vtkUnsignedCharArray>(grid->GetCellData(), "vtkGhostType", 72, 1,
                                    [&](vtkIdType cell, int) { return cell >= 60 ? flag : 0; });
  }
  SECTION("by that of one point") {
    add_field<vtkUnsignedCharArray>(
        grid->GetPointData(), "vtkGhostType", 432, 1,
        [](vtkIdType i, int) { return i >= 360 && i % 6 == 4 ? data::HIDDENPOINT : 0; });
    grid->GetPoints()->SetPoint(364, NAN, 0, 0);
  }
  CHECK(error_of(filtered(grid, "--patches compact"), polynomial_above(2)) < exact);
  CHECK_THAT(messages, ContainsSubstring("hidden and refined cells left out: 12"));
}

TEST_CASE_METHOD(vtu_workspace, "a subdomain of NaN passes through") {
  const grid_pointer grid = few_triangles();
  const double fill = GENERATE(NAN, INFINITY);
  set_values(*grid, 60, 72, fill);
  const grid_pointer result = filtered(grid, "--patches compact --estimate");
  CHECK(error_of(first_cells(result, 60), polynomial_above(2)) < exact);
  for (const vtkIdType i : *result->GetCell(65)->GetPointIds()) {
    const double value = result->GetPointData()->GetArray("u")->GetTuple1(i);
    CHECK((std::isnan(fill) ? std::isnan(value) : value == fill));
  }
  CHECK(std::isnan(result->GetCellData()->GetArray("u_error_estimate")->GetTuple1(65)));
  CHECK_THAT(messages, ContainsSubstring("in 12 cells, which pass through"));
}

TEST_CASE_METHOD(vtu_workspace, "cells in one place are kept if their data differ") {
  const grid_pointer grid = few_triangles(), again = few_triangles();
  const double factor = GENERATE(1, 2);
  for (vtkIdType cell = 0; cell < 72; ++cell) {
    std::vector<vtkIdType> points;
    for (const vtkIdType i : *again->GetCell(cell)->GetPointIds()) {
      points.push_back(grid->GetPoints()->InsertNextPoint(again->GetPoint(i)));
      grid->GetPointData()->GetScalars()->InsertNextTuple1(
          factor * again->GetPointData()->GetScalars()->GetTuple1(i));
    }
    grid->InsertNextCell(VTK_LAGRANGE_TRIANGLE, 6, points.data());
  }
  const grid_pointer result = filtered(grid, "--patches compact");
  CHECK(result->GetNumberOfCells() == (factor == 1 ? 72 : 144));
  CHECK_THAT(messages, ContainsSubstring(factor == 1 ? "left out: 72" : "72 cells lie on top"));
  CHECK(error_of(first_cells(result, 72), polynomial_above(2)) < exact);

  add_field<vtkIntArray>(grid->GetCellData(), "phase", 144, 1,
                         [](vtkIdType cell, int) { return cell < 72; });
  CHECK(filtered(grid, "--regions phase")->GetNumberOfCells() == 144);
  CHECK_THAT(messages, !ContainsSubstring("warning"));
}

TEST_CASE_METHOD(vtu_workspace, "nodes inside the cells are found from the neighbours") {
  const int degree = GENERATE(2, 3);
  std::vector<double> nodes = psiac::gauss_nodes<double>(degree + 1);
  const bool are_midpoints = GENERATE(false, true);
  for (int i = 0; i <= degree && are_midpoints; ++i) nodes[i] = (i + 0.5) / (degree + 1);
  const field u = polynomial_above(degree);
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, degree}}, 6, u, nodes});
  CHECK(error_of(filtered(grid, "--patches compact"), u) < exact);
  if (!are_midpoints || degree < 3) return;
  CHECK(error_of(filtered(grid, "--nodes gauss"), u) < 1.01 * error_of(grid, u));
  CHECK_THAT(messages, ContainsSubstring("--nodes gauss would bend"));
}

TEST_CASE_METHOD(vtu_workspace, "curved cells meet beyond their Gauss nodes") {
  const auto bent = [](const point& x) { return point(x[0] + 0.1 * std::sin(5 * x[1]), x[1], 0); };
  recipe how{{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 16, wave, {}, bent};
  const double before = error_of(sample_grid(how), wave);
  filtered(sample_grid(how), "--nodes gauss --patches none");
  CHECK_THAT(messages, ContainsSubstring("with equispaced nodes") && ContainsSubstring("ignored"));

  how.edge_nodes = psiac::gauss_nodes<double>(3);
  CHECK(error_of(filtered(sample_grid(how), "--nodes gauss"), wave) < before / 1.25);
  result_of("in.vtu --patches none --output-degree 2");
  CHECK_THAT(messages, ContainsSubstring("with gauss nodes") && ContainsSubstring("at new nodes"));
}

TEST_CASE_METHOD(vtu_workspace, "coarse coordinates are blamed, and not the field") {
  const point far(4e3, 5e3, 0);
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}},
                                         6,
                                         [&](const point& x) { return wave(x - far); },
                                         {},
                                         [&](const point& x) -> point { return x + far; }});
  round_to_float(*grid);
  filtered(grid);
  CHECK_THAT(messages, ContainsSubstring("the coordinates are rounded to Float32") &&
                           !ContainsSubstring("\"u\" is rounded"));
}

TEST_CASE_METHOD(vtu_workspace, "coordinates such as 1/32 do not pass for rounded decimals") {
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 16, wave});
  round_to_float(*grid);
  filtered(grid);
  CHECK_THAT(messages, ContainsSubstring("\"u\" is rounded to Float32"));
}

TEST_CASE_METHOD(vtu_workspace, "a field without an error above its rounding is not filtered") {
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 7}}, 12, wave});
  vtkNew<vtkFloatArray> values;
  values->DeepCopy(grid->GetPointData()->GetScalars());
  grid->GetPointData()->SetScalars(values);
  CHECK_THAT(largest_error_at_points(filtered(grid), wave),
             WithinRel(largest_error_at_points(grid, wave), 1e-6));
  CHECK_THAT(messages, ContainsSubstring("no error above its rounding"));
}

TEST_CASE_METHOD(vtu_workspace, "coarse hexahedra of a high degree are not fitted in vain") {
  const auto sheared = [](const point& x) {
    return point(x[0] + 0.2 * x[1] + 0.1 * x[2], x[1], x[2]);
  };
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_HEXAHEDRON, 5}}, 2, wave, {}, sheared});
  CHECK_THAT(error_of(filtered(grid), wave), WithinRel(error_of(grid, wave), 1e-9));
  CHECK_THAT(messages, ContainsSubstring("too coarse for a patch to beat degree 5"));
}
