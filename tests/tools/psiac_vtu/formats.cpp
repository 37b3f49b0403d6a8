// Series, legacy and VTKHDF files, and the form of the output.

#include <vtkCellArray.h>
#include <vtkUnstructuredGridWriter.h>
#include <vtk_hdf5.h>

#include "split_grid.hpp"
#include "vtu_workspace.hpp"

namespace {

std::string collection(const std::string& entries) {
  return "<VTKFile type='Collection'><Collection>" + entries + "</Collection></VTKFile>";
}

std::string entry(const std::string& time, const std::string& file, int part = 0) {
  return "<DataSet timestep='" + time + "' part='" + std::to_string(part) + "' file='" + file +
         "'/>";
}

field scaled(double factor) {
  return [=](const point& x) { return factor * polynomial_above(2)(x); };
}

void add_table(hid_t group, const char* name, hid_t type, std::vector<hsize_t> shape,
               const void* data) {
  const hid_t space = H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr);
  const hid_t table = H5Dcreate2(group, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  REQUIRE(H5Dwrite(table, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data) >= 0);
  H5Dclose(table);
  H5Sclose(space);
}

void add_attribute(hid_t group, const char* name, hid_t type, hid_t space, const void* data) {
  const hid_t attribute = H5Acreate2(group, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
  REQUIRE(H5Awrite(attribute, type, data) >= 0);
  H5Aclose(attribute);
  H5Sclose(space);
}

/// `few_triangles` in a group of this name. VTK 9.1 has no writer for the format.
void save_hdf(const std::filesystem::path& path, const char* name) {
  const grid_pointer grid = few_triangles();
  const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t root = H5Gcreate2(file, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  const std::array version{1, 0};
  const hsize_t two = 2;
  add_attribute(root, "Version", H5T_NATIVE_INT, H5Screate_simple(1, &two, nullptr),
                version.data());
  const hid_t letters = H5Tcopy(H5T_C_S1);
  H5Tset_size(letters, 16);
  H5Tset_strpad(letters, H5T_STR_NULLPAD);
  add_attribute(root, "Type", letters, H5Screate(H5S_SCALAR), "UnstructuredGrid");
  H5Tclose(letters);
  const std::int64_t cells = 72, points = 432;
  const std::vector<unsigned char> types(cells, VTK_LAGRANGE_TRIANGLE);
  const auto data_of = [](vtkDataArray* array) { return array->GetVoidPointer(0); };
  add_table(root, "NumberOfCells", H5T_NATIVE_INT64, {1}, &cells);
  add_table(root, "NumberOfPoints", H5T_NATIVE_INT64, {1}, &points);
  add_table(root, "NumberOfConnectivityIds", H5T_NATIVE_INT64, {1}, &points);
  add_table(root, "Points", H5T_NATIVE_DOUBLE, {points, 3}, data_of(grid->GetPoints()->GetData()));
  add_table(root, "Types", H5T_NATIVE_UCHAR, {cells}, types.data());
  vtkCellArray& listed = *grid->GetCells();
  add_table(root, "Offsets", H5T_NATIVE_INT64, {cells + 1}, data_of(listed.GetOffsetsArray()));
  add_table(root, "Connectivity", H5T_NATIVE_INT64, {points},
            data_of(listed.GetConnectivityArray()));
  const hid_t fields = H5Gcreate2(root, "PointData", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  add_table(fields, "u", H5T_NATIVE_DOUBLE, {points}, data_of(grid->GetPointData()->GetScalars()));
  for (const hid_t group : {fields, root}) H5Gclose(group);
  H5Fclose(file);
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "a series keeps its times, and is set up once for each mesh") {
  save(few_triangles(scaled(1)), "a.vtu");
  save(few_triangles(scaled(2)), "b.vtu");
  save(sample_grid({{{VTK_LAGRANGE_TRIANGLE, 2}}, 7, scaled(3)}), "c.vtu");
  write("in.pvd", collection(entry("0.1", "a.vtu") + entry("0.30000000000000004", "b.vtu") +
                             entry("1e3", "c.vtu")));
  const std::string run = "filter in.pvd -o 'a&b.pvd' --patches compact --gradient";
  SECTION("in files beside the list") {
    const outcome done = shell(run);
    CHECK_THAT(done.messages, ContainsSubstring("wrote 3 steps; the filter was set up 2 times"));
    CHECK_THAT(read("a&b.pvd"),
               ContainsSubstring(R"(timestep="0.30000000000000004" file="a&amp;b_0001.vtu")"));
    for (const int step : {0, 1, 2}) {
      const grid_pointer result = load("a&b_000" + std::to_string(step) + ".vtu");
      CHECK(error_of(result, scaled(step + 1)) < exact);
      const field slope = [&](const point& x) { return (step + 1) * 2.7 * polynomial_above(1)(x); };
      CHECK(error_of(result, slope, "u_gradient") < 100 * exact);
    }
  }
  SECTION("or writes nothing, if a step is damaged") {
    std::filesystem::resize_file(path("c.vtu"), 1000);
    CHECK_THAT(shell(run).messages, ContainsSubstring("in.pvd: step c.vtu: the file is damaged"));
    CHECK(shell("ls -A").output == "a.vtu\nb.vtu\nc.vtu\nin.pvd\n");
  }
  SECTION("and never goes to one .vtu file, or over an input") {
    check_fails("in.pvd -o out.vtu", 1, "series of 3 steps; give -o a .pvd file");
    std::filesystem::create_symlink("b.vtu", path("out_0002.vtu"));
    check_fails("in.pvd -o out.pvd", 1, "would replace an input");
  }
}

TEST_CASE_METHOD(vtu_workspace, "the parts of one time are joined") {
  const grid_pointer whole = few_triangles();
  for (const int part : {0, 1}) {
    const grid_pointer half = without_cells(whole);
    for (vtkIdType cell = part; cell < 72; cell += 2)
      half->InsertNextCell(VTK_LAGRANGE_TRIANGLE, whole->GetCell(cell)->GetPointIds());
    save(half, std::to_string(part) + ".vtu");
  }
  write("in.pvd", collection(entry("2", "0.vtu", 0) + entry("2", "1.vtu", 1)));
  CHECK(error_of(result_of("in.pvd --patches compact"), polynomial_above(2)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "a cloud of points beside a step stays in the series") {
  const grid_pointer grid = few_triangles(), cloud = without_cells(grid);
  for (vtkIdType i = 0; i < 5; ++i) cloud->InsertNextCell(VTK_VERTEX, 1, &i);
  save(grid, "mesh.vtu");
  save(cloud, "stress.vtu");
  write("in.pvd", collection("<DataSet timestep='1' name='stress' file='stress.vtu'/>"
                             "<DataSet timestep='1' name='mesh' file='mesh.vtu'/>"));
  REQUIRE(shell("mkdir new && filter in.pvd -o new/out.pvd --patches compact").status == 0);
  CHECK_THAT(read("new/out.pvd"), ContainsSubstring(R"(name="stress" file="../stress.vtu")") &&
                                      ContainsSubstring(R"(name="mesh" file="out_0001.vtu")"));
  CHECK(error_of(load("new/out_0001.vtu"), polynomial_above(2)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "one file may become a series, with its own time") {
  const grid_pointer grid = few_triangles();
  add_field(grid->GetFieldData(), "TimeValue", 1, 1, [](vtkIdType, int) { return 0.125; });
  save(grid);
  REQUIRE(shell("filter in.vtu -o out.pvd").status == 0);
  CHECK_THAT(read("out.pvd"), ContainsSubstring(R"(timestep="0.125" file="out_0000.vtu")"));
  CHECK(load("out_0000.vtu")->GetNumberOfCells() == 72);
}

TEST_CASE_METHOD(vtu_workspace, "legacy files are read with all their fields") {
  const grid_pointer grid = few_triangles();
  add_field(grid->GetPointData(), "second", 432, 1, [](vtkIdType, int) { return 1; });
  vtkNew<vtkUnstructuredGridWriter> writer;
  writer->SetInputData(grid);
  writer->SetFileName(path("in.vtk").c_str());
  writer->SetFileType(GENERATE(VTK_ASCII, VTK_BINARY));
  writer->SetFileVersion(GENERATE(42, 51));
  REQUIRE(writer->Write() == 1);
  const grid_pointer result = result_of("in.vtk --patches compact");
  CHECK(error_of(result, polynomial_above(2)) < exact);
  CHECK(result->GetPointData()->HasArray("second"));

  std::string twice = read("in.vtk");
  write("twice.vtk", twice.replace(twice.find("second"), 6, "u"));
  check_fails("twice.vtk -o out.vtu", 1, "two fields have the name \"u\"");
  std::filesystem::resize_file(path("in.vtk"), file_size(path("in.vtk")) - 100);
  check_fails("in.vtk -o out.vtu", 1, "the file is damaged");
}

TEST_CASE_METHOD(vtu_workspace, "VTKHDF is read, and other HDF5 is named") {
  save_hdf(path("in.vtkhdf"), "VTKHDF");
  CHECK(error_of(result_of("in.vtkhdf --patches compact"), polynomial_above(2)) < exact);
  save_hdf(path("in.h5"), "solution");
  check_fails("in.h5 -o out.vtu", 1, "in HDF5, but not in a VTKHDF layout");
}

TEST_CASE_METHOD(vtu_workspace, "a format that is not read is named") {
  const auto [start, name] = GENERATE(table<std::string, std::string>(
      {{"\x1f\x8b\x08", "gzip"},
       {"<?xml version='1.0'?><Xdmf/>", "XDMF"},
       {"<VTKFile type='ImageData'/>", "a VTK ImageData"},
       {"# vtk DataFile Version 3.0\nu\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 0\n",
        "PolyData"},
       {"x,u\n0,1\n", "a format that this program does not read"}}));
  write("in", start);
  check_fails("in -o out.vtu", 1, name);
}

TEST_CASE_METHOD(vtu_workspace, "the output has an old version, and its hexahedra that order") {
  const field u = polynomial_above(0);
  const grid_pointer result = filtered(sample_grid({{{VTK_LAGRANGE_HEXAHEDRON, 3}}, 1, u}));
  CHECK_THAT(read("out.vtu"), ContainsSubstring("\"UnstructuredGrid\" version=\"1.0\""));
  for (const point& at : odd_places)
    CHECK((position_in(*result, *result->GetCell(0), at) - at).norm() < 1e-14);
}

TEST_CASE_METHOD(vtu_workspace, "with standard error closed, no message gets into the output") {
  save(few_triangles());
  result_of("in.vtu");
  CHECK(shell("filter in.vtu -o quiet.vtu 2>&-").status == 0);
  CHECK((read("quiet.vtu") == read("out.vtu")));
}

#ifndef PSIAC_SANITIZED  // A sanitizer reserves more memory than any limit allows.
TEST_CASE_METHOD(vtu_workspace, "running out of memory is reported, and leaves no file") {
  save(sample_grid({{{VTK_LAGRANGE_HEXAHEDRON, 1}}, 16, wave}));
  // The points alone take 480 MB.
  const outcome run = shell(
      "ulimit -d 400000; filter in.vtu -o out.vtu --patches none --output-degree 16 --threads 1");
  CHECK(run.status == 1);
  CHECK_THAT(run.messages, ContainsSubstring("out of memory"));
  CHECK(shell("ls -A").output == "in.vtu\n");
}
#endif
