#include "read_grid.hpp"

#include <unistd.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLFileReadTester.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <vtkXMLUtilities.h>

#include <array>
#include <cerrno>
#include <concepts>
#include <csignal>
#include <cstring>

#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"
#include "vtk_errors.hpp"

namespace psiac_vtu {
namespace {

namespace fs = std::filesystem;

/// VTK trusts the sizes and offsets in a file, and some damage makes it crash. While this object
/// lives, a crash ends the program as any other bad input does.
class crash_report {
 public:
  explicit crash_report(const fs::path& path) {
    message = text("psiac-vtu: ", path.string(), ": the file is damaged: VTK's reader crashed\n");
    for (const int signal : signals) std::signal(signal, report);
  }
  ~crash_report() {
    for (const int signal : signals) std::signal(signal, SIG_DFL);
  }

 private:
  static void report(int) {
    [[maybe_unused]] const auto written = ::write(STDERR_FILENO, message.data(), message.size());
    ::_exit(1);
  }

  static constexpr std::array signals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};
  static inline std::string message;
};

void require_no_error(const vtk_errors& errors) {
  if (const auto cause = errors.first()) throw input_error("the file is damaged: ", *cause);
}

std::vector<vtkXMLDataElement*> pieces_in(vtkXMLDataElement& root, const char* data_type) {
  vtkXMLDataElement* const data = root.FindNestedElementWithName(data_type);
  std::vector<vtkXMLDataElement*> pieces;
  for (int i = 0; data != nullptr && i < data->GetNumberOfNestedElements(); ++i) {
    vtkXMLDataElement* const element = data->GetNestedElement(i);
    if (std::string_view(element->GetName()) == "Piece") pieces.push_back(element);
  }
  return pieces;
}

/// Adds up a file and its pieces, and throws at the first limit that they pass.
class size_check {
 public:
  void add_file(const fs::path& path) {
    if (::access(path.c_str(), R_OK) != 0) throw input_error("cannot read: ", std::strerror(errno));
    if (!fs::is_regular_file(path)) throw input_error("cannot read: not a regular file");
    bytes_ += static_cast<std::int64_t>(fs::file_size(path));
    if (bytes_ > max_gibibytes << 30) {
      throw input_error("the file is past the limit of ", max_gibibytes, " GiB");
    }
  }

  /// Returns whether the file has any cell.
  bool add_header(vtkXMLReader& reader) {
    const std::int64_t before = cells_;
    for (vtkXMLDataElement* piece :
         pieces_in(*reader.GetXMLParser()->GetRootElement(), "UnstructuredGrid")) {
      add(*piece, "NumberOfCells", "cells", max_cells, cells_);
      add(*piece, "NumberOfPoints", "points", max_points, points_);
    }
    return cells_ > before;
  }

 private:
  static void add(vtkXMLDataElement& piece, const char* attribute, const char* things,
                  std::int64_t limit, std::int64_t& sum) {
    long long count = -1;
    piece.GetScalarAttribute(attribute, count);
    if (count < 0) throw input_error("the file is damaged: ", attribute, " is not a count");
    if (count > limit - sum)
      throw input_error("the file is past the limit of ", limit, " ", things);
    sum += count;
  }

  std::int64_t bytes_ = 0, cells_ = 0, points_ = 0;
};

bool is_parallel(const fs::path& path) {
  vtkNew<vtkXMLFileReadTester> tester;
  tester->SetFileName(path.c_str());
  if (!tester->TestReadFile() || tester->GetFileDataType() == nullptr) {
    throw input_error("the file is damaged, or not in VTK's XML format (.vtu or .pvtu)");
  }
  const std::string type = tester->GetFileDataType();
  if (type != "UnstructuredGrid" && type != "PUnstructuredGrid") {
    throw input_error("the file holds a VTK ", type, ", but must be a .vtu or .pvtu file");
  }
  return type == "PUnstructuredGrid";
}

std::vector<fs::path> listed_pieces(const fs::path& path, const vtk_errors& errors) {
  const auto root = vtk::TakeSmartPointer(vtkXMLUtilities::ReadElementFromFile(path.c_str()));
  require_no_error(errors);
  if (root == nullptr) throw input_error("the file is damaged: it is not XML");
  std::vector<fs::path> paths;
  for (vtkXMLDataElement* piece : pieces_in(*root, "PUnstructuredGrid")) {
    const char* const source = piece->GetAttribute("Source");
    if (source != nullptr) paths.push_back(path.parent_path() / source);
  }
  return paths;
}

void read_arrays(vtkXMLReader& reader, const vtk_errors& errors) {
  try {
    reader.Update();
  } catch (const std::exception&) {  // VTK allocates whatever size the file names.
    throw input_error("the file is damaged, or an array is too large for the memory");
  }
  require_no_error(errors);
}

void check_cells(vtkUnstructuredGrid& grid) {
  if (grid.GetNumberOfCells() == 0 || grid.GetPoints() == nullptr || !grid.GetCells()->IsValid() ||
      grid.GetCellTypesArray()->GetNumberOfTuples() != grid.GetNumberOfCells()) {
    throw input_error("the file is damaged: its points, offsets and cells do not go together");
  }
  const double* const range = grid.GetCells()->GetConnectivityArray()->GetRange();
  if (range[0] < 0 || range[1] >= static_cast<double>(grid.GetNumberOfPoints())) {
    throw input_error("the file is damaged: a cell names a point that is not among its ",
                      grid.GetNumberOfPoints());
  }
}

void append_fields(vtkFieldData& to, vtkFieldData& from) {
  for (vtkFieldData* data : {&to, &from}) {
    for (int i = 0; i < data->GetNumberOfArrays(); ++i) {
      const char* const name = data->GetArrayName(i);
      if (!to.HasArray(name) || !from.HasArray(name)) {
        throw input_error("the field ", std::quoted(name), " is not in all pieces");
      }
    }
  }
  for (int i = 0; i < to.GetNumberOfArrays(); ++i) {
    vtkAbstractArray &all = *to.GetAbstractArray(i), &more = *from.GetAbstractArray(all.GetName());
    all.InsertTuples(all.GetNumberOfTuples(), more.GetNumberOfTuples(), 0, &more);
  }
}

// VTK's own reader of .pvtu files gives up at a piece without cells and fields.
void append(vtkUnstructuredGrid& whole, vtkUnstructuredGrid& piece) {
  const vtkIdType first_point = whole.GetNumberOfPoints();
  whole.GetPoints()->InsertPoints(first_point, piece.GetNumberOfPoints(), 0, piece.GetPoints());
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < piece.GetNumberOfCells(); ++cell) {
    piece.GetCellPoints(cell, points);
    for (vtkIdType& point : *points) point += first_point;
    whole.InsertNextCell(piece.GetCellType(cell), points);
  }
  append_fields(*whole.GetPointData(), *piece.GetPointData());
  append_fields(*whole.GetCellData(), *piece.GetCellData());
  whole.GetPoints()->Modified();
}

}  // namespace

grid_file read_grid(const fs::path& path) {
  const crash_report on_crash(path);
  const vtk_errors errors;
  size_check().add_file(path);
  grid_file file{nullptr, is_parallel(path) ? listed_pieces(path, errors) : std::vector{path}};
  const auto for_each_piece = [&](const std::invocable<std::size_t> auto& work) {
    for (std::size_t piece = 0; piece < file.paths.size(); ++piece) {
      try {
        work(piece);
        require_no_error(errors);
      } catch (const input_error& error) {
        if (file.paths[piece] == path) throw;
        throw input_error("piece ", file.paths[piece].string(), ": ", error.what());
      }
    }
  };

  size_check size;
  std::vector<vtkSmartPointer<vtkXMLUnstructuredGridReader>> readers(file.paths.size());
  for_each_piece([&](std::size_t piece) {
    size.add_file(file.paths[piece]);
    vtkNew<vtkXMLUnstructuredGridReader> reader;
    reader->SetFileName(file.paths[piece].c_str());
    reader->UpdateInformation();
    require_no_error(errors);
    if (size.add_header(*reader)) readers[piece] = reader;
  });
  for_each_piece([&](std::size_t piece) {
    const auto reader = std::move(readers[piece]);
    if (reader == nullptr) return;
    read_arrays(*reader, errors);
    check_cells(*reader->GetOutput());
    if (file.grid == nullptr) {
      file.grid = reader->GetOutput();
    } else {
      append(*file.grid, *reader->GetOutput());
    }
  });
  if (file.grid == nullptr) throw input_error("the file has no cells");
  file.paths.push_back(path);
  return file;
}

}  // namespace psiac_vtu
