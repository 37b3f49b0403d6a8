#include "read_grid.hpp"

#include <unistd.h>
#include <vtkCellArray.h>
#include <vtkDataArraySelection.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLFileReadTester.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <array>
#include <cerrno>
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

std::vector<vtkXMLDataElement*> pieces_of(vtkXMLReader& reader, const char* data_type) {
  vtkXMLDataElement* const data =
      reader.GetXMLParser()->GetRootElement()->FindNestedElementWithName(data_type);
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
    for (vtkXMLDataElement* piece : pieces_of(reader, "UnstructuredGrid")) {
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

void read_header(vtkXMLReader& reader, const fs::path& path, const vtk_errors& errors) {
  reader.SetFileName(path.c_str());
  reader.UpdateInformation();
  require_no_error(errors);
}

// VTK would leave that part of the array as it found the memory.
void require_arrays(vtkDataArraySelection& listed, vtkDataArraySelection& present) {
  for (int i = 0; i < listed.GetNumberOfArrays(); ++i) {
    if (!present.ArrayExists(listed.GetArrayName(i))) {
      throw input_error("the field ", std::quoted(listed.GetArrayName(i)), " is missing");
    }
  }
}

void check_piece(const fs::path& path, vtkXMLReader& whole, size_check& size,
                 const vtk_errors& errors) try {
  size.add_file(path);
  vtkNew<vtkXMLUnstructuredGridReader> piece;
  read_header(*piece, path, errors);
  if (!size.add_header(*piece)) return;
  require_arrays(*whole.GetPointDataArraySelection(), *piece->GetPointDataArraySelection());
  require_arrays(*whole.GetCellDataArraySelection(), *piece->GetCellDataArraySelection());
} catch (const input_error& error) {
  throw input_error("piece ", path.string(), ": ", error.what());
}

void check_cells(vtkUnstructuredGrid& grid) {
  if (grid.GetNumberOfCells() == 0) throw input_error("the file has no cells");
  if (grid.GetPoints() == nullptr || !grid.GetCells()->IsValid() ||
      grid.GetCellTypesArray()->GetNumberOfTuples() != grid.GetNumberOfCells()) {
    throw input_error("the file is damaged: its points, offsets and cells do not go together");
  }
  const double* const range = grid.GetCells()->GetConnectivityArray()->GetRange();
  if (range[0] < 0 || range[1] >= static_cast<double>(grid.GetNumberOfPoints())) {
    throw input_error("the file is damaged: a cell names a point that is not among its ",
                      grid.GetNumberOfPoints());
  }
}

}  // namespace

grid_file read_grid(const fs::path& path) {
  const crash_report on_crash(path);
  const vtk_errors errors;
  size_check size;
  size.add_file(path);
  grid_file file{nullptr, {path}};
  vtkSmartPointer<vtkXMLReader> reader;
  if (is_parallel(path)) {
    reader = vtkSmartPointer<vtkXMLPUnstructuredGridReader>::New();
  } else {
    reader = vtkSmartPointer<vtkXMLUnstructuredGridReader>::New();
  }
  read_header(*reader, path, errors);
  size.add_header(*reader);
  for (vtkXMLDataElement* piece : pieces_of(*reader, "PUnstructuredGrid")) {
    const char* const source = piece->GetAttribute("Source");
    if (source == nullptr) continue;  // So VTK writes an empty piece.
    check_piece(file.paths.emplace_back(path.parent_path() / source), *reader, size, errors);
  }
  reader->Update();
  require_no_error(errors);
  file.grid = vtkUnstructuredGrid::SafeDownCast(reader->GetOutputAsDataSet());
  check_cells(*file.grid);
  return file;
}

}  // namespace psiac_vtu
