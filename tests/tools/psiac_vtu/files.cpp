// Encodings, pieces and the output file.

#include <vtkUnsignedCharArray.h>

#include "vtu_workspace.hpp"

namespace {

/// The cells of `few_triangles` from `first` to before `last`, and `ghosts` more on each side.
/// Their values are stale, as a solver may leave them.
grid_pointer piece_of_triangles(vtkIdType first, vtkIdType last, vtkIdType ghosts) {
  const grid_pointer whole = few_triangles();
  auto piece = grid_pointer::New();
  piece->SetPoints(whole->GetPoints());
  piece->GetPointData()->ShallowCopy(whole->GetPointData());
  vtkNew<vtkUnsignedCharArray> flags;
  flags->SetName(vtkDataSetAttributes::GhostArrayName());
  piece->GetCellData()->AddArray(flags);
  for (vtkIdType cell = 0; cell < whole->GetNumberOfCells(); ++cell) {
    if (cell < first - ghosts || cell >= last + ghosts) continue;
    vtkIdList* const points = whole->GetCell(cell)->GetPointIds();
    piece->InsertNextCell(VTK_LAGRANGE_TRIANGLE, points);
    const bool is_ghost = cell < first || cell >= last;
    flags->InsertNextValue(is_ghost ? vtkDataSetAttributes::DUPLICATECELL : 0);
    if (is_ghost) piece->GetPointData()->GetScalars()->SetTuple1(points->GetId(0), NAN);
  }
  return piece;
}

constexpr const char* list_of_pieces = R"(<?xml version="1.0"?>
<VTKFile type="PUnstructuredGrid" version="2.2">
  <PUnstructuredGrid GhostLevel="1">
    <FieldData>
      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">2.5</DataArray>
    </FieldData>
    <PPointData Scalars="u"><PDataArray type="Float64" Name="u"/></PPointData>
    <PCellData><PDataArray type="UInt8" Name="vtkGhostType"/></PCellData>
    <PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
    <Piece Source="a.vtu"/><Piece Source="empty.vtu"/><Piece Source="b.vtu"/>
  </PUnstructuredGrid>
</VTKFile>)";

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "every encoding gives the same file") {
  using writer = vtkXMLWriter;
  const int mode = GENERATE(writer::Ascii, writer::Binary, writer::Appended);
  const int compressor = GENERATE(writer::NONE, writer::ZLIB, writer::LZ4, writer::LZMA);
  const bool is_other = GENERATE(false, true);
  if (mode == writer::Ascii && (compressor != writer::NONE || is_other)) return;
  CAPTURE(mode, compressor, is_other);
  const grid_pointer grid = sample_grid({{{VTK_LAGRANGE_CURVE, 2}}, 8, polynomial_above(2)});
  save(grid, "in.vtu", [&](writer& out) {
    out.SetDataMode(mode);
    out.SetCompressorType(compressor);
    out.SetEncodeAppendedData(is_other);
    out.SetByteOrder(is_other ? writer::BigEndian : writer::LittleEndian);
    out.SetHeaderType(is_other ? writer::UInt64 : writer::UInt32);
    out.SetIdType(is_other ? writer::Int32 : writer::Int64);
  });
  CHECK(error_of(result_of("in.vtu --patches compact"), polynomial_above(2)) < exact);
}

TEST_CASE_METHOD(vtu_workspace, "pieces are joined, and their ghosts left out") {
  save(piece_of_triangles(0, 36, 12), "a.vtu", ascii);
  save(piece_of_triangles(36, 72, 12), "b.vtu", ascii);
  save(grid_pointer::New(), "empty.vtu");
  write("in.pvtu", list_of_pieces);
  const auto check_whole = [&](const std::string& file) {
    const grid_pointer result = result_of(file + " --patches wide");
    CHECK_THAT(messages, ContainsSubstring("left out: 24"));
    CHECK(result->GetNumberOfCells() == 72);
    CHECK(error_of(result, polynomial_above(2)) < exact);
  };
  SECTION("from a .pvtu") { check_whole("in.pvtu"); }
  SECTION("from one .vtu") {
    const std::string a = read("a.vtu"), b = read("b.vtu");
    write("in.vtu", a.substr(0, a.find("</UnstructuredGrid>")) + b.substr(b.find("<Piece")));
    check_whole("in.vtu");
  }
  SECTION("with the list's time and active field, and without a stray field") {
    for (const vtkIdType first : {0, 36}) {
      const grid_pointer piece = piece_of_triangles(first, first + 36, 12);
      piece->GetPointData()->SetActiveAttribute(-1, vtkDataSetAttributes::SCALARS);
      if (first == 0)
        add_field(piece->GetPointData(), "stray", 432, 1, [](vtkIdType, int) { return 1; });
      save(piece, first == 0 ? "a.vtu" : "b.vtu");
    }
    check_whole("in.pvtu");
    CHECK_THAT(messages, ContainsSubstring("\"stray\" is not in all pieces"));
    CHECK(load("out.vtu")->GetPointData()->GetScalars() != nullptr);
    CHECK(load("out.vtu")->GetFieldData()->GetArray("TimeValue")->GetTuple1(0) == 2.5);
  }
  SECTION("past an empty one of any form") {
    const std::string empty = GENERATE("", "<Piece NumberOfPoints='0' NumberOfCells='0'/>");
    const std::string b = read("b.vtu");
    write("empty.vtu", "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>" + empty +
                           "</UnstructuredGrid></VTKFile>");
    write("b.vtu", b.substr(0, b.find("<Piece")) + empty + b.substr(b.find("<Piece")));
    check_whole("in.pvtu");
  }
  SECTION("unless one is missing") {
    std::filesystem::remove(path("b.vtu"));
    check_fails("in.pvtu -o out.vtu", 1, "piece b.vtu: cannot read: No such file");
  }
  SECTION("unless one lacks a field") {
    const grid_pointer piece = piece_of_triangles(36, 72, 0);
    piece->GetPointData()->RemoveArray("u");
    save(piece, "b.vtu");
    check_fails("in.pvtu -o out.vtu", 1, "piece b.vtu: the field \"u\" is not in all pieces");
  }
  SECTION("and never replaced") { check_fails("in.pvtu -o b.vtu", 1, "would replace an input"); }
}

TEST_CASE_METHOD(vtu_workspace, "a ghost without an owner stays") {
  const grid_pointer grid = few_triangles();
  add_field<vtkUnsignedCharArray>(grid->GetCellData(), "vtkGhostType", 72, 1,
                                  [](vtkIdType cell, int) { return cell >= 60; });
  const grid_pointer result = filtered(grid);
  REQUIRE(result->GetNumberOfCells() == 72);
  CHECK(result->GetCellGhostArray()->GetValue(60) == vtkDataSetAttributes::DUPLICATECELL);
}

TEST_CASE_METHOD(vtu_workspace, "the output is replaced only when complete") {
  save(few_triangles());
  write("out.vtu", "old");
  const outcome cut_short = shell("ulimit -f 4; filter in.vtu -o out.vtu");
  CHECK(cut_short.status == 1);
  CHECK_THAT(cut_short.messages, ContainsSubstring("cannot write out.vtu"));
  check_fails("in.vtu -o out.vtu --field w", 1, "\"w\"");
  check_fails("in.vtu -o ./in.vtu", 1, "would replace an input");
  check_fails("in.vtu -o no/out.vtu", 1, "cannot write no/out.vtu");
  CHECK(read("out.vtu") == "old");
  CHECK(shell("ls -A").output == "in.vtu\nout.vtu\n");

  result_of("in.vtu");
  CHECK(shell("filter in.vtu -o - --threads 1").output == read("out.vtu"));
}
