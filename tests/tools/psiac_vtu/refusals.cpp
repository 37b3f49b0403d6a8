#include "vtu_workspace.hpp"

namespace {

struct refusals : vtu_workspace {
  refusals() { save(grid, "in.vtu", ascii); }

  void check_refused(const std::string& cause, const std::string& options = "") const {
    check_fails("in.vtu -o out.vtu " + options, 1, cause);
    CHECK_FALSE(exists(path("out.vtu")));
  }

  void check_grid_refused(const std::string& cause, const std::string& options = "") const {
    save(grid);
    check_refused(cause, options);
  }

  void append_cell(int type, std::vector<vtkIdType> points) const {
    grid->InsertNextCell(type, std::ssize(points), points.data());
  }

  grid_pointer grid = few_triangles();
};

}  // namespace

TEST_CASE_METHOD(refusals, "bad options end with status 2") {
  check_fails("in.vtu", 2, "--output");
  check_fails("in.vtu -o out.pvtu", 2, "one .vtu file");
  check_fails("in.vtu -o out.csv", 2, "not a .csv file");
  check_fails("in.vtu -o out.vtu --patches huge", 2, "compact");
  check_fails("in.vtu -o out.vtu --output-degree 0", 2, "from 1 to 16");
  CHECK_THAT(output_of("--help"), ContainsSubstring("slit"));
}

TEST_CASE_METHOD(refusals, "options that do not suit the file are refused") {
  check_refused("no floating-point point field \"w\"; its point fields are \"u\"", "--field w");
  check_refused("no cell field of numbers named \"side\"", "--regions side");
  check_refused("do not give cell 0 one number", "--regions u --field u");
  check_refused("hold only degree 2", "--degree 3");
  check_refused("have no gauss nodes", "--nodes gauss");
  add_field(grid->GetPointData(), "u_gradient", grid->GetNumberOfPoints(), 1,
            [](vtkIdType, int) { return 0; });
  check_grid_refused("\"u_gradient\" already", "--gradient");
}

TEST_CASE_METHOD(refusals, "cells that cannot be filtered are named") {
  SECTION("a surface") {
    const auto bowl = [](const point& x) { return point(x[0], x[1], 0.01 * x.squaredNorm()); };
    grid = sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 3, wave, {}, bowl});
    check_grid_refused("surface in 3D");
  }
  SECTION("another type") {
    append_cell(VTK_POLYGON, {0, 1, 2, 3, 4});
    check_grid_refused("cell 72 is a polygon (type 7) with 5 points, which is an unsupported");
  }
  SECTION("another dimension") {
    append_cell(VTK_LINE, {0, 1});
    check_grid_refused("mixes triangles of degree 2 with curves of degree 1 (cell 72)");
  }
  SECTION("a count of points that no degree has") {
    append_cell(VTK_LAGRANGE_TRIANGLE, {0, 1, 2, 3});
    check_grid_refused("with 4 points");
  }
  SECTION("no volume") {
    append_cell(VTK_LAGRANGE_TRIANGLE, {0, 1, 1, 3, 1, 3});
    check_grid_refused("cell 72 has no volume");
  }
  SECTION("none at all") {
    grid = grid_pointer::New();
    check_grid_refused("no cells");
  }
}

TEST_CASE_METHOD(refusals, "values that cannot be filtered are named") {
  SECTION("none") {
    grid->GetPointData()->RemoveArray("u");
    add_field(grid->GetCellData(), "mean", 72, 1, [](vtkIdType, int) { return 1; });
    check_grid_refused("no floating-point point field; its cell fields are \"mean\"");
  }
  SECTION("two of one name") {
    add_field(grid->GetPointData(), "second", 432, 1, [](vtkIdType, int) { return 1; });
    save(grid);
    edit("\"second\"", "\"u\"");
    check_refused("two fields have the name \"u\"");
  }
  SECTION("an infinite coordinate") {
    grid->GetPoints()->SetPoint(20, INFINITY, 0, 0);
    check_grid_refused("point 20 is NaN or infinite");
  }
}

TEST_CASE_METHOD(refusals, "a damaged file is refused") {
  SECTION("cut short") {
    const int mode = GENERATE(vtkXMLWriter::Ascii, vtkXMLWriter::Binary, vtkXMLWriter::Appended);
    save(grid, "in.vtu", [&](vtkXMLWriter& writer) { writer.SetDataMode(mode); });
    std::filesystem::resize_file(path("in.vtu"), file_size(path("in.vtu")) * 3 / 4);
  }
  SECTION("with a wrong size in a binary header") {
    save(grid);
    edit("UInt32", "UInt64");
  }
  SECTION("empty") { write("in.vtu", ""); }
  SECTION("with more points than it holds") {
    edit("NumberOfPoints=\"432\"", "NumberOfPoints=\"500\"");
  }
  SECTION("with more cells than it names") {
    const int mode = GENERATE(vtkXMLWriter::Ascii, vtkXMLWriter::Binary, vtkXMLWriter::Appended);
    save(grid, "in.vtu", [&](vtkXMLWriter& writer) { writer.SetDataMode(mode); });
    edit("NumberOfCells=\"72\"", "NumberOfCells=\"70\"");
  }
  SECTION("naming a point that it lacks") { edit(" 0 1 2 3 4 5", " 0 1 2 3 4 432"); }
  SECTION("with offsets that fall") { edit(" 6 12 18", " 6 2 18"); }
  check_refused("in.vtu: the file is damaged");
}

TEST_CASE_METHOD(refusals, "what is no unstructured grid is refused") {
  check_fails("absent.vtu -o out.vtu", 1, "absent.vtu: cannot read: No such file");
  check_fails(". -o out.vtu", 1, "not a regular file");
  write("in.vtu", "<VTKFile type=\"Collection\"><Collection/></VTKFile>");
  check_refused("lists no files");
}

TEST_CASE_METHOD(refusals, "a file past a limit is refused") {
  SECTION("of cells") { edit("NumberOfCells=\"72\"", "NumberOfCells=\"20000001\""); }
  SECTION("of points") { edit("NumberOfPoints=\"432\"", "NumberOfPoints=\"9000000000000\""); }
  SECTION("of bytes") { std::filesystem::resize_file(path("in.vtu"), std::uintmax_t{17} << 30); }
  SECTION("of the cells' degree") { save(sample_grid({{{VTK_LAGRANGE_CURVE, 17}}, 2, wave})); }
  check_refused("past the limit");
}
