#include "file_format.hpp"

#include <unistd.h>
#include <vtkXMLFileReadTester.h>
#include <vtkXMLUtilities.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "vtk_errors.hpp"

namespace psiac_vtu {
namespace {

constexpr const char* readable = "a .vtu, .pvtu, .pvd, legacy .vtk or VTKHDF file";

std::string start_of(const std::filesystem::path& path) {
  std::string start(1024, '\0');
  std::ifstream file(path, std::ios::binary);
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  return start;
}

[[noreturn]] void refuse_foreign(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, const char*>, 12> marks{
      {{"\x1f\x8b", "compressed with gzip; unpack it first"},
       {"BZh", "compressed with bzip2; unpack it first"},
       {"\xfd"
        "7zXZ",
        "compressed with xz; unpack it first"},
       {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"},
       {"PK\x03\x04", "a zip archive; unpack it first"},
       {"CDF", "in the netCDF format, as Exodus files are"},
       {"$MeshFormat", "in Gmsh's format"},
       {"MFEM ", "in MFEM's own format"},
       {"#!TDV", "in Tecplot's format"},
       {"ADIOS", "in the ADIOS format"},
       {"\x93NUMPY", "in NumPy's format"},
       {"version https://git-lfs", "only a pointer of Git LFS; fetch the file itself"}}};
  std::string what = "in a format that this program does not read, or the file is damaged";
  for (const auto& [mark, name] : marks) {
    if (start.starts_with(mark)) what = name;
  }
  if (start.find("<Xdmf") != start.npos) what = "in the XDMF format";
  if (start.find("<NEKTAR") != start.npos) what = "in Nektar++'s own format; run FieldConvert";
  throw input_error("the file is ", what, ". It must be ", readable);
}

}  // namespace

file_format format_of(const std::filesystem::path& path) {
  if (::access(path.c_str(), R_OK) != 0) throw input_error("cannot read: ", std::strerror(errno));
  if (!is_regular_file(path)) throw input_error("cannot read: not a regular file");
  const std::string start = start_of(path);
  if (start.empty()) throw input_error("the file is damaged: it has no bytes");
  if (start.starts_with("# vtk DataFile")) return file_format::legacy;
  if (start.starts_with("\x89HDF")) return file_format::hdf;

  const vtk_errors ignored;
  vtkNew<vtkXMLFileReadTester> tester;
  tester->SetFileName(path.c_str());
  if (!tester->TestReadFile() || tester->GetFileDataType() == nullptr) refuse_foreign(start);
  const std::string_view type = tester->GetFileDataType();
  if (type == "UnstructuredGrid") return file_format::vtu;
  if (type == "PUnstructuredGrid") return file_format::pvtu;
  if (type == "Collection") return file_format::pvd;
  throw input_error("the file holds a VTK ", type, ", but must hold an unstructured grid in ",
                    readable);
}

vtkSmartPointer<vtkXMLDataElement> xml_in(const std::filesystem::path& path) {
  const vtk_errors errors;
  auto root = vtk::TakeSmartPointer(vtkXMLUtilities::ReadElementFromFile(path.c_str()));
  errors.require_none();
  if (root == nullptr) throw input_error("the file is damaged: it is not XML");
  return root;
}

std::vector<vtkXMLDataElement*> children_of(vtkXMLDataElement* parent, std::string_view name) {
  std::vector<vtkXMLDataElement*> children;
  for (int i = 0; parent != nullptr && i < parent->GetNumberOfNestedElements(); ++i) {
    vtkXMLDataElement* const child = parent->GetNestedElement(i);
    if (child->GetName() == name) children.push_back(child);
  }
  return children;
}

std::string attribute_of(vtkXMLDataElement& element, const char* name) {
  const char* const value = element.GetAttribute(name);
  return value != nullptr ? value : "";
}

}  // namespace psiac_vtu
