// Cell types, node sets and neighbours.

#include "split_grid.hpp"
#include "vtu_workspace.hpp"

namespace {

const std::vector<double> lobatto_3 = psiac::gauss_lobatto_nodes<double>(4);

point quarter_annulus(const point& x) {
  return (1 + x[0]) * point(std::cos(1.5 * x[1]), std::sin(1.5 * x[1]), 0) / 2;
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "every cell type gives back a polynomial above its degree") {
  const auto [type, degree, boxes] =
      GENERATE(table<int, int, int>({{VTK_LAGRANGE_CURVE, 3, 8},
                                     {VTK_LINE, 1, 8},
                                     {VTK_QUADRATIC_EDGE, 2, 8},
                                     {VTK_LAGRANGE_TRIANGLE, 4, 5},
                                     {VTK_TRIANGLE, 1, 5},
                                     {VTK_QUADRATIC_TRIANGLE, 2, 5},
                                     {VTK_LAGRANGE_QUADRILATERAL, 3, 6},
                                     {VTK_QUAD, 1, 6},
                                     {VTK_BIQUADRATIC_QUAD, 2, 6},
                                     {VTK_LAGRANGE_TETRAHEDRON, 3, 2},
                                     {VTK_TETRA, 1, 3},
                                     {VTK_QUADRATIC_TETRA, 2, 3},
                                     {VTK_LAGRANGE_HEXAHEDRON, 3, 4},
                                     {VTK_HEXAHEDRON, 1, 4},
                                     {VTK_TRIQUADRATIC_HEXAHEDRON, 2, 4},
                                     {VTK_LAGRANGE_WEDGE, 3, 4},
                                     {VTK_WEDGE, 1, 4},
                                     {VTK_BIQUADRATIC_QUADRATIC_WEDGE, 2, 4},
                                     {VTK_QUADRATIC_QUAD, 2, 6},
                                     {VTK_QUADRATIC_HEXAHEDRON, 2, 4},
                                     {VTK_QUADRATIC_WEDGE, 2, 4},
                                     {VTK_PIXEL, 1, 6},
                                     {VTK_VOXEL, 1, 4}}));
  CAPTURE(type);
  const field u = polynomial_above(degree);
  const grid_pointer grid = sample_grid({{{type, degree}}, boxes, u});
  REQUIRE(error_of(grid, u) > 100 * exact);
  const grid_pointer result = filtered(grid, "--patches compact");
  CHECK(error_of(result, u) < exact);
  CHECK(result->GetNumberOfCells() == grid->GetNumberOfCells());
}

TEST_CASE_METHOD(vtu_workspace, "shapes and degrees may be mixed") {
  const auto elements =
      GENERATE(std::vector<element>{{VTK_LAGRANGE_TRIANGLE, 2}, {VTK_LAGRANGE_QUADRILATERAL, 2}},
               std::vector<element>{{VTK_LAGRANGE_HEXAHEDRON, 2}, {VTK_LAGRANGE_WEDGE, 2}},
               std::vector<element>{{VTK_LAGRANGE_TRIANGLE, 3}, {VTK_LAGRANGE_TRIANGLE, 2}});
  const field u = polynomial_above(2);
  const grid_pointer grid = sample_grid({elements, 5, u});
  const grid_pointer result = filtered(grid, "--patches compact");
  CHECK(error_of(result, u) < exact);
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    REQUIRE(result->GetCellType(cell) == grid->GetCellType(cell));
  }
}

TEST_CASE_METHOD(vtu_workspace, "straight cells show their nodes") {
  struct node_case {
    element kind;
    int boxes;
    std::vector<double> edge_nodes;
    std::string name;
  };
  const node_case each = GENERATE(values<node_case>(
      {{{VTK_LAGRANGE_CURVE, 3}, 8, lobatto_3, "gauss-lobatto"},
       {{VTK_LAGRANGE_TRIANGLE, 3}, 5, lobatto_3, "gauss-lobatto"},
       {{VTK_LAGRANGE_TETRAHEDRON, 3}, 2, lobatto_3, "gauss-lobatto"},
       {{VTK_LAGRANGE_HEXAHEDRON, 3}, 4, lobatto_3, "gauss-lobatto"},
       {{VTK_LAGRANGE_QUADRILATERAL, 3}, 6, psiac::gauss_nodes<double>(4), "gauss"},
       {{VTK_LAGRANGE_QUADRILATERAL, 3}, 6, {0, 0.25, 0.75, 1}, "the writer's own"},
       {{VTK_LAGRANGE_TRIANGLE, 4}, 5, {0, 0.15, 0.5, 0.85, 1}, "the writer's own"}}));
  CAPTURE(each.kind.type);
  const field u = polynomial_above(each.kind.degree);
  const grid_pointer grid = sample_grid({{each.kind}, each.boxes, u, each.edge_nodes});
  CHECK(error_of(filtered(grid, "--patches compact"), u) < exact);
  CHECK_THAT(messages, ContainsSubstring("with " + each.name + " nodes"));
}

TEST_CASE_METHOD(vtu_workspace, "straight cells show an order of nodes that is not VTK's") {
  const field u = polynomial_above(3);
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_TRIANGLE, 3}}, 5, u, lobatto_3});
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    vtkIdList& points = *grid->GetCell(cell)->GetPointIds();
    std::reverse(points.begin() + 3, points.end());
    grid->GetCells()->ReplaceCellAtId(cell, &points);
  }
  CHECK(error_of(filtered(grid, "--patches compact"), u) < exact);
}

TEST_CASE_METHOD(vtu_workspace,
                 "curved cells are filtered, and the doubt about their nodes is told", "[.slow]") {
  const int type = GENERATE(VTK_LAGRANGE_TRIANGLE, VTK_LAGRANGE_QUADRILATERAL);
  const bool is_lobatto = GENERATE(false, true);
  recipe how{{{type, 3}}, 12, wave, {}, quarter_annulus};
  const double before = error_of(sample_grid(how), wave);
  if (is_lobatto) how.edge_nodes = lobatto_3;
  const grid_pointer grid = sample_grid(how);
  const double after = error_of(filtered(grid), wave);
  CHECK(after < (type == VTK_LAGRANGE_TRIANGLE ? before / 80 : before / 4));
  CHECK_THAT(messages, ContainsSubstring("are curved") && ContainsSubstring("--nodes"));

  const auto error_with = [&](bool lobatto) {
    return error_of(
        result_of(lobatto ? "in.vtu --nodes gauss-lobatto" : "in.vtu --nodes equispaced"), wave);
  };
  CHECK(error_with(is_lobatto) == after);
  CHECK_THAT(messages, !ContainsSubstring("are curved"));
  CHECK(error_with(!is_lobatto) > before);
}

TEST_CASE_METHOD(vtu_workspace, "cells that all grow alike do not pass for a node set") {
  const auto growing = [](const point& x) { return point(std::exp(2 * x[0]), 0, 0); };
  filtered(sample_grid({{{VTK_LAGRANGE_CURVE, 3}}, 12, wave, {}, growing}));
  CHECK_THAT(messages, ContainsSubstring("with equispaced nodes"));
}

TEST_CASE_METHOD(vtu_workspace, "hexahedra may have either node order, whatever the version") {
  const field u = polynomial_above(2);
  save(sample_grid({{{VTK_LAGRANGE_HEXAHEDRON, 2}}, 4, u}));
  const auto backdate = [&] { edit("Grid\" version=\"2.", "Grid\" version=\"0."); };
  backdate();  // VTK's reader now swaps two edges, wrongly.
  SECTION("the new order in an old file") {}
  SECTION("the old order in a new file") { save(load("in.vtu")); }
  SECTION("the old order in an old file") {
    save(load("in.vtu"));
    backdate();
  }
  CHECK(error_of(result_of("in.vtu --patches compact"), u) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "cells may have a degree for each axis") {
  // Degree 2 along x and 1 along y: the vertices, and the middles of the lower and upper edges.
  const grid_pointer full =
      sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 6, polynomial_above(0)});
  const grid_pointer grid = without_cells(full);
  for (vtkIdType cell = 0; cell < full->GetNumberOfCells(); ++cell) {
    vtkNew<vtkIdList> points;
    for (const int i : {0, 1, 2, 3, 4, 6}) points->InsertNextId(full->GetCell(cell)->GetPointId(i));
    grid->InsertNextCell(VTK_LAGRANGE_QUADRILATERAL, points);
  }
  grid->GetCellData()->SetHigherOrderDegrees(
      add_field(grid->GetCellData(), "HigherOrderDegrees", grid->GetNumberOfCells(), 3,
                [](vtkIdType, int axis) { return 2 - axis; }));
  CHECK(error_of(filtered(grid), polynomial_above(0)) < exact);

  // A quadratic's projection on degree 1 along y, from its cells of degree 2: the top mode, which
  // is 1 at both ends and −½ in the middle, is taken off the ends.
  const grid_pointer both =
      sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 2}}, 6, polynomial_above(1)});
  vtkDataArray &from = *both->GetPointData()->GetScalars(),
               &to = *grid->GetPointData()->GetScalars();
  for (vtkIdType first = 0; first < from.GetNumberOfTuples(); first += 9) {
    for (const auto [low, middle, high] :
         {std::array{0, 7, 3}, std::array{4, 8, 6}, std::array{1, 5, 2}}) {
      const auto at = [&](int node) { return from.GetTuple1(first + node); };
      const double top = (at(low) + at(high) - 2 * at(middle)) / 3;
      for (const int end : {low, high}) to.SetTuple1(first + end, at(end) - top);
    }
  }
  CHECK(error_of(filtered(grid, "--patches compact"), polynomial_above(1)) < exact);
  CHECK_THAT(messages, ContainsSubstring("of degree 2 by 1") && ContainsSubstring("has degree 1"));
}

TEST_CASE_METHOD(vtu_workspace, "vertices merge in cells of any size, shape and place") {
  const auto [scale, shift] =
      GENERATE(table<point, point>({{point(1e-9, 1e-9, 1), point(0, 0, 0)},
                                    {point(1e3, 1, 1), point(0, 0, 0)},
                                    {point(1, 1, 1), point(1e4, -1e4, 7)}}));
  const point factors = scale, origin = shift;
  const field u = [&](const point& x) {
    return polynomial_above(2)((x - origin).cwiseQuotient(factors));
  };
  double copy = 0;
  const auto place = [&](const point& x) -> point {
    return (origin + x.cwiseProduct(factors)) * (1 + 2e-16 * std::sin(++copy));
  };
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 6, u, {}, place});
  CHECK(error_of(filtered(grid, "--patches compact"), u) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "a gap far thinner than the cells is a wall") {
  constexpr double gap = 1e-4;
  const grid_pointer grid = few_triangles([](const point& x) { return x[0] < 0.5 ? 0 : 1; });
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    if (grid->GetCell(cell)->GetBounds()[1] < 0.6) continue;
    for (const vtkIdType i : *grid->GetCell(cell)->GetPointIds()) {
      grid->GetPoints()->SetPoint(i, point(point(grid->GetPoint(i)) + point(gap, 0, 0)).data());
    }
  }
  const field step = [](const point& x) { return x[0] < 0.5 + gap / 2 ? 0 : 1; };
  CHECK(error_of(filtered(grid, "--patches compact --degree 2"), step) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "a flat mesh may lie in any coordinate plane") {
  const field u = [](const point& x) { return std::pow(x[0] + 2 * x[2], 3); };
  const auto upright = [](const point& x) { return point(x[0], 3, x[1]); };
  const grid_pointer result =
      filtered(sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 6, u, {}, upright}),
               "--patches compact --gradient");
  CHECK(error_of(
            result, [](const point&) { return 0; }, "u_gradient", 1) == 0);
  const field along_z = [](const point& x) { return 6 * std::pow(x[0] + 2 * x[2], 2); };
  CHECK(error_of(result, along_z, "u_gradient", 2) < 100 * exact);
}
