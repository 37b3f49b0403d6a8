#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkDataSetReader.h>
#include <vtkHDFReader.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkVersion.h>

#include <cctype>
#include <fstream>
#include <set>
#include <sstream>

#include "readers.hpp"
#include "vtk_errors.hpp"

namespace psiac_vtu {
namespace {

pieces as_piece(vtkDataObject& data, size_check& size) {
  vtkUnstructuredGrid* const grid = vtkUnstructuredGrid::SafeDownCast(&data);
  if (grid == nullptr) {
    throw input_error("the file holds a ", data.GetClassName(),
                      ", but must hold an unstructured grid");
  }
  size.add_piece(grid->GetNumberOfCells(), grid->GetNumberOfPoints());
  if (grid->GetNumberOfCells() == 0) return {};
  return {grid, {grid->GetNumberOfCells()}};
}

/// The name of the field that starts on this line, as "SCALARS u double" or as "u 1 432 double".
std::optional<std::string> field_started_by(const std::string& line) {
  static const std::set<std::string> kinds{"SCALARS", "VECTORS", "NORMALS", "TENSORS"};
  if (!std::isalpha(static_cast<unsigned char>(line[0]))) return std::nullopt;
  std::istringstream words(line);
  std::string first, name, type;
  long long components = 0, tuples = 0;
  words >> first;
  if (kinds.contains(first) && words >> name) return name;
  if (words >> components >> tuples >> type && std::isalpha(static_cast<unsigned char>(type[0])))
    return first;
  return std::nullopt;
}

// Without a word, the reader lets a later field replace an earlier one of its name, and in some
// versions makes up the end of a text that is cut short.
void check_fields(const std::filesystem::path& path, vtkDataSet& data, bool is_text) {
  std::ifstream file(path, std::ios::binary);
  vtkFieldData* section = nullptr;
  std::set<std::string> names;
  vtkIdType awaited = 0;  // values of the latest field
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("POINT_DATA") || line.starts_with("CELL_DATA")) {
      section = data.GetAttributes(line[0] == 'P' ? vtkDataSet::POINT : vtkDataSet::CELL);
      names.clear();
    }
    if (section == nullptr) continue;
    if (const auto name = field_started_by(line)) {
      if (!names.insert(*name).second) refuse_second_field(*name);
      const vtkDataArray* const array = section->GetArray(name->c_str());
      awaited = is_text && array != nullptr ? array->GetNumberOfValues() : 0;
      continue;
    }
    for (std::size_t i = 0; i < line.size() && awaited > 0; ++i)
      awaited -= line[i] > ' ' && (i == 0 || line[i - 1] <= ' ') ? 1 : 0;
  }
  if (awaited > 0) throw input_error("the file is damaged: it ends within a field");
}

vtkSmartPointer<vtkHDFReader> opened_hdf(const std::filesystem::path& path) {
  const vtk_errors errors;
  auto reader = vtkSmartPointer<vtkHDFReader>::New();
  reader->SetFileName(path.c_str());
  if (reader->CanReadFile(path.c_str()) && !errors.first()) reader->UpdateInformation();
  const auto cause = errors.first() ? errors.first() : errors.first("Warning: ");
  if (cause || reader->GetOutputDataObject(0) == nullptr) {
    throw input_error("the file is in HDF5, but not in a VTKHDF layout that VTK ",
                      vtkVersion::GetVTKVersion(), " reads", cause ? ": " + *cause : "");
  }
  return reader;
}

}  // namespace

pieces read_legacy(const std::filesystem::path& path, size_check& size) {
  const vtk_errors errors;
  vtkNew<vtkDataSetReader> reader;
  reader->SetFileName(path.c_str());
  reader->ReadAllScalarsOn();
  reader->ReadAllVectorsOn();
  reader->ReadAllNormalsOn();
  reader->ReadAllTensorsOn();
  reader->ReadAllColorScalarsOn();
  reader->ReadAllTCoordsOn();
  reader->ReadAllFieldsOn();
  reader->Update();
  errors.require_none();
  errors.require_none("Generic Warning: ");  // A file that ends too early gets no more than this.
  if (reader->GetOutput() == nullptr) throw input_error("the file is damaged: it has no data set");
  check_fields(path, *reader->GetOutput(), reader->GetFileType() == VTK_ASCII);
  return as_piece(*reader->GetOutput(), size);
}

std::vector<double> times_in_hdf(const std::filesystem::path& path) {
  const auto reader = opened_hdf(path);
  vtkInformation& offered = *reader->GetOutputInformation(0);
  auto* const key = vtkStreamingDemandDrivenPipeline::TIME_STEPS();
  if (!offered.Has(key) || offered.Length(key) < 2) return {};
  return {offered.Get(key), offered.Get(key) + offered.Length(key)};
}

std::vector<pieces> read_hdf(const std::filesystem::path& path, std::optional<double> time,
                             size_check& size) {
  const auto reader = opened_hdf(path);
  const vtk_errors errors;
  if (time) {
    reader->UpdateTimeStep(*time);
  } else {
    reader->Update();
  }
  errors.require_none();
  vtkDataObject& data = *reader->GetOutputDataObject(0);
  vtkCompositeDataSet* const parts = vtkCompositeDataSet::SafeDownCast(&data);
  if (parts == nullptr) return {as_piece(data, size)};
  std::vector<pieces> found;
  const auto part = vtk::TakeSmartPointer(parts->NewIterator());
  for (part->InitTraversal(); !part->IsDoneWithTraversal(); part->GoToNextItem())
    found.push_back(as_piece(*part->GetCurrentDataObject(), size));
  return found;
}

}  // namespace psiac_vtu
