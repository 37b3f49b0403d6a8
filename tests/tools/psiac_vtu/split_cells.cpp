// Elements that their writer has split into linear cells.

#include <numeric>
#include <random>

#include "split_grid.hpp"
#include "vtu_workspace.hpp"

namespace {

grid_pointer shuffled(vtkUnstructuredGrid* whole) {
  std::vector<vtkIdType> order(whole->GetNumberOfCells());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::mt19937(1));
  grid_pointer grid = without_cells(whole);
  for (const vtkIdType cell : order)
    grid->InsertNextCell(whole->GetCellType(cell), whole->GetCell(cell)->GetPointIds());
  return grid;
}

/// The copies of a point become the first of them.
grid_pointer merged(const grid_pointer& whole) {
  std::map<std::array<long, 2>, vtkIdType> first;
  grid_pointer grid = without_cells(whole);
  for (vtkIdType cell = 0; cell < whole->GetNumberOfCells(); ++cell) {
    vtkIdList* const points = whole->GetCell(cell)->GetPointIds();
    for (vtkIdType& number : *points) {
      const point x = 1e6 * point(whole->GetPoint(number));
      number = first.try_emplace({std::lround(x[0]), std::lround(x[1])}, number).first->second;
    }
    grid->InsertNextCell(whole->GetCellType(cell), points);
  }
  return grid;
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "split elements of every shape are recovered, in any order") {
  const auto [type, degree, boxes] =
      GENERATE(table<int, int, int>({{VTK_LAGRANGE_CURVE, 4, 8},
                                     {VTK_LAGRANGE_TRIANGLE, 4, 5},
                                     {VTK_LAGRANGE_QUADRILATERAL, 3, 6},
                                     {VTK_LAGRANGE_TETRAHEDRON, 3, 2},
                                     {VTK_LAGRANGE_HEXAHEDRON, 2, 4},
                                     {VTK_LAGRANGE_WEDGE, 2, 4}}));
  CAPTURE(type);
  const field u = polynomial_above(degree);
  const grid_pointer whole = sample_grid({{{type, degree}}, boxes, u});
  const grid_pointer result = filtered(shuffled(split(whole, degree)), "--patches compact");
  CHECK(error_of(result, u) < exact);
  CHECK(result->GetNumberOfCells() == whole->GetNumberOfCells());
  CHECK(result->GetCellType(0) == type);
  CHECK_THAT(messages, ContainsSubstring("recovered from") && !ContainsSubstring("warning"));
}

TEST_CASE_METHOD(vtu_workspace, "a split file gains what its Lagrange twin gains") {
  recipe how{.elements = {{VTK_LAGRANGE_TRIANGLE, 2}}, .boxes = 12, .u = wave, .irregularity = 0.2};
  SECTION("on triangles") {}
  SECTION("on a uniform grid at an odd degree, where a projection hardly jumps") {
    how = {{{VTK_LAGRANGE_QUADRILATERAL, 3}}, 16, wave};
  }
  SECTION("at degree 1") { how = {{{VTK_LAGRANGE_QUADRILATERAL, 1}}, 32, wave}; }
  SECTION("on Gauss-Lobatto nodes") {
    how = {{{VTK_LAGRANGE_QUADRILATERAL, 4}}, 12, wave, psiac::gauss_lobatto_nodes<double>(5)};
  }
  const grid_pointer whole = sample_grid(how);
  const double twin = error_of(filtered(whole), wave);
  CHECK_THAT(error_of(filtered(split(whole, how.elements[0].degree)), wave), WithinRel(twin, 1e-3));
  how.edge_nodes.clear();
  CHECK(twin < error_of(sample_grid(how), wave) / 3);
}

TEST_CASE_METHOD(vtu_workspace, "elements with more points than they need show their degree") {
  const grid_pointer fine = filtered(few_triangles(), "--patches none --output-degree 6");
  CHECK(error_of(filtered(split(fine, 6), "--patches compact"), polynomial_above(2)) < exact);
  CHECK_THAT(messages, ContainsSubstring("\"u\" has degree 2"));
}

TEST_CASE_METHOD(vtu_workspace, "each element may be a piece, with or without shared points") {
  const bool shares_points = GENERATE(true, false);
  const grid_pointer parts =
      split(sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 23, polynomial_above(2)}), 2);
  std::ostringstream file;
  file << std::setprecision(17) << "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>";
  for (vtkIdType element = 0; element < parts->GetNumberOfCells() / 4; ++element) {
    std::vector<vtkIdType> points(shares_points ? 6 : 0);
    std::iota(points.begin(), points.end(), 6 * element);
    std::ostringstream connectivity;
    for (vtkIdType cell = 4 * element; cell < 4 * element + 4; ++cell) {
      for (const vtkIdType number : *parts->GetCell(cell)->GetPointIds()) {
        connectivity << ' ' << (shares_points ? number % 6 : std::ssize(points));
        if (!shares_points) points.push_back(number);
      }
    }
    file << "<Piece NumberOfPoints='" << points.size() << "' NumberOfCells='4'><Points>"
         << "<DataArray type='Float64' NumberOfComponents='3'>";
    for (const vtkIdType number : points) {
      for (const double x : point(parts->GetPoint(number))) file << ' ' << x;
    }
    file << "</DataArray></Points><Cells><DataArray type='Int32' Name='connectivity'>"
         << connectivity.str() << "</DataArray><DataArray type='Int32' Name='offsets'>3 6 9 12"
         << "</DataArray><DataArray type='UInt8' Name='types'>5 5 5 5</DataArray></Cells>"
         << "<PointData><DataArray type='Float64' Name='u'>";
    for (const vtkIdType number : points)
      file << ' ' << parts->GetPointData()->GetScalars()->GetTuple1(number);
    file << "</DataArray></PointData></Piece>";
  }
  write("in.vtu", file.str() + "</UnstructuredGrid></VTKFile>");
  CHECK(error_of(result_of("in.vtu --patches compact"), polynomial_above(2)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "elements that cannot be recovered come to no harm") {
  const int type = GENERATE(VTK_LAGRANGE_TRIANGLE, VTK_LAGRANGE_QUADRILATERAL);
  grid_pointer grid;
  std::string cause = "too few points";
  const auto sampled = [&](int solver, int written) {
    const grid_pointer whole = sample_grid({{{type, solver}}, 24, wave});
    return split(filtered(whole, "--patches none --output-degree " + std::to_string(written)),
                 written);
  };
  SECTION("with only their vertices") { grid = sampled(2, 1); }
  SECTION("with degree 2 for 3") { grid = sampled(3, 2); }
  SECTION("with merged points") {
    grid = merged(split(sample_grid({{{type, 2}}, 6, wave}), 2));
    cause = "merged points";
  }
  const double before = largest_error_at_points(grid, wave);
  CHECK_THAT(largest_error_at_points(filtered(grid), wave), WithinRel(before, 1e-9));
  CHECK_THAT(messages, ContainsSubstring(cause) && ContainsSubstring("is not filtered"));
}

TEST_CASE_METHOD(vtu_workspace, "a field that may be samples of a higher degree gets a warning") {
  SECTION("in Lagrange cells, where the filter helps between the points") {
    const grid_pointer cubic = sample_grid({{{VTK_LAGRANGE_QUADRILATERAL, 3}}, 16, wave});
    const grid_pointer grid = filtered(cubic, "--patches none --output-degree 2");
    CHECK(error_of(filtered(grid), wave) < error_of(grid, wave) / 1.5);
    CHECK_THAT(messages, ContainsSubstring("has raised its error at the file's points"));
    result_of("in.vtu --degree 2");
    CHECK_THAT(messages, !ContainsSubstring("warning"));
  }
  SECTION("at the vertices of quadratics of total degree 2") {
    // Such a projection of sin(5x + 4y) misses ±h³/20 of its term x³ there, and ±h³/12 of x²y.
    const grid_pointer grid = sample_grid({{{VTK_QUAD, 1}}, 24, wave});
    const double h = 1.0 / 24;
    for (vtkIdType i = 0; i < grid->GetNumberOfPoints(); ++i) {
      const point x(grid->GetPoint(i));
      const double a = 5 * x[0] + 4 * x[1], right = i % 4 == 1 || i % 4 == 2 ? 1 : -1;
      const double top = i % 4 >= 2 ? 1 : -1;
      const double third = right * (125 / 120.0 + 80 / 24.0) + top * (64 / 120.0 + 100 / 24.0);
      grid->GetPointData()->GetScalars()->SetTuple1(i,
                                                    std::sin(a) + h * h * h * third * std::cos(a));
    }
    CHECK(filtered(grid)->GetNumberOfPoints() == grid->GetNumberOfPoints());
    CHECK_THAT(messages, ContainsSubstring("too few points"));
  }
  SECTION("but not if it is a projection") {
    filtered(sample_grid({{{VTK_QUAD, 1}}, 24, wave}));
    CHECK_THAT(messages, !ContainsSubstring("warning"));
  }
}

TEST_CASE_METHOD(vtu_workspace, "a piece may be a triangle that is written as a quadrilateral") {
  const grid_pointer whole = sample_grid({{{VTK_TRIANGLE, 1}}, 6, polynomial_above(1)});
  std::string entries;
  for (vtkIdType cell = 0; cell < whole->GetNumberOfCells(); ++cell) {
    const auto piece = grid_pointer::New();
    piece->SetPoints(vtkNew<vtkPoints>());
    piece->GetPoints()->SetDataTypeToDouble();
    const auto corner = [&](vtkIdType i) { return 3 * cell + std::min<vtkIdType>(i, 2); };
    for (int i = 0; i < 4; ++i) piece->GetPoints()->InsertNextPoint(whole->GetPoint(corner(i)));
    add_field(piece->GetPointData(), "u", 4, 1, [&](vtkIdType i, int) {
      return whole->GetPointData()->GetScalars()->GetTuple1(corner(i));
    });
    piece->InsertNextCell(VTK_QUAD, 4, std::array<vtkIdType, 4>{0, 1, 2, 3}.data());
    save(piece, std::to_string(cell) + ".vtu");
    entries += "<Piece Source='" + std::to_string(cell) + ".vtu'/>";
  }
  write("in.pvtu", "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid>" + entries +
                       "</PUnstructuredGrid></VTKFile>");
  CHECK(error_of(result_of("in.pvtu"), polynomial_above(1)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "--degree 1 filters linear cells with merged points") {
  const grid_pointer grid = merged(sample_grid({{{VTK_QUAD, 1}}, 8, polynomial_above(1)}));
  CHECK(error_of(filtered(grid, "--degree 1 --patches compact"), polynomial_above(1)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "an element gets its parts' cell fields") {
  const grid_pointer grid = split(few_triangles(), 2);
  add_field(grid->GetCellData(), "part", 288, 1, [](vtkIdType cell, int) { return cell; });
  const grid_pointer result = filtered(grid);
  CHECK(result->GetCellData()->GetArray("part")->GetTuple1(10) == 41.5);
  CHECK_THAT(messages, ContainsSubstring("their mean"));
}

TEST_CASE_METHOD(vtu_workspace, "pyramids may stand among hexahedra, whole or split") {
  const auto [degree, is_split] = GENERATE(table<int, bool>({{1, false}, {2, false}, {2, true}}));
  CAPTURE(degree, is_split);
  constexpr int boxes = 4;
  const field u = polynomial_above(degree);
  const grid_pointer cubes = sample_grid({{{VTK_LAGRANGE_HEXAHEDRON, degree}}, boxes, u});
  const grid_pointer grid = without_cells(cubes);
  for (vtkIdType cube = 0; cube < cubes->GetNumberOfCells(); ++cube) {
    vtkIdList* const points = cubes->GetCell(cube)->GetPointIds();
    if (cube % 9 != 0) {
      grid->InsertNextCell(VTK_LAGRANGE_HEXAHEDRON, points);
      continue;
    }
    const point low(cubes->GetPoint(points->GetId(0))), centre = low.array() + 0.5 / boxes;
    for (int face = 0; face < 6; ++face) {
      const point corner = low + point::Unit(face % 3) * (face < 3 ? 0.0 : 1.0 / boxes);
      Eigen::Matrix3d edges;
      edges << point::Unit((face + 1) % 3) / boxes, point::Unit((face + 2) % 3) / boxes,
          centre - corner;
      const sample_pyramid pyramid(corner, edges, u, degree);
      is_split ? pyramid.add_split(*grid) : pyramid.add_whole(*grid);
    }
  }
  const grid_pointer result = filtered(grid, "--patches compact");
  CHECK(error_of(result, u) < exact);
  CHECK_THAT(messages, ContainsSubstring("48 pyramids of degree " + std::to_string(degree)));
}
