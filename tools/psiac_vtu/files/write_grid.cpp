#include "write_grid.hpp"

#include <vtkBase64Utilities.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkXMLUtilities.h>

#include <bit>
#include <cstdint>
#include <span>
#include <sstream>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

using bytes = std::span<const std::byte>;

std::string type_name(vtkAbstractArray& array) {
  const int type = array.GetDataType();
  if (type == VTK_STRING) return "String";
  if (type == VTK_BIT) return "Bit";
  const char* const kind = type == VTK_FLOAT || type == VTK_DOUBLE  ? "Float"
                           : vtkDataArray::GetDataTypeMin(type) < 0 ? "Int"
                                                                    : "UInt";
  return text(kind, 8 * array.GetDataTypeSize());
}

class vtu_writer {
 public:
  explicit vtu_writer(psiac_output::output_file& output) : output_(output) {}

  void write(vtkUnstructuredGrid& grid) {
    line(R"(<?xml version="1.0"?>)");
    line(R"(<VTKFile type="UnstructuredGrid" version="1.0" header_type="UInt64" byte_order=")",
         std::endian::native == std::endian::little ? "Little" : "Big", R"(Endian">)");
    line("<UnstructuredGrid>");
    if (grid.GetFieldData()->GetNumberOfArrays() > 0)
      write_fields("FieldData", *grid.GetFieldData());
    line(R"(<Piece NumberOfPoints=")", grid.GetNumberOfPoints(), R"(" NumberOfCells=")",
         grid.GetNumberOfCells(), R"(">)");
    write_fields("PointData", *grid.GetPointData());
    write_fields("CellData", *grid.GetCellData());
    line("<Points>");
    write_array(*grid.GetPoints()->GetData(), "Points");
    line("</Points>");
    write_cells(grid);
    line("</Piece>\n</UnstructuredGrid>\n</VTKFile>");
  }

 private:
  void line(const printable auto&... parts) { output_.write(text(parts..., '\n')); }

  void write_fields(const char* place, vtkFieldData& data) {
    std::string roles;
    auto* const attributes = vtkDataSetAttributes::SafeDownCast(&data);
    for (int role = 0; attributes != nullptr && role < attributes->NUM_ATTRIBUTES; ++role) {
      if (vtkAbstractArray* const array = attributes->GetAbstractAttribute(role))
        roles += attribute(attributes->GetAttributeTypeAsString(role), array->GetName());
    }
    line('<', place, roles, '>');
    for (int i = 0; i < data.GetNumberOfArrays(); ++i)
      write_array(*data.GetAbstractArray(i), data.GetArrayName(i), attributes == nullptr);
    line("</", place, '>');
  }

  void write_cells(vtkUnstructuredGrid& grid) {
    std::vector<std::uint8_t> types;
    for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell)
      types.push_back(static_cast<std::uint8_t>(grid.GetCellType(cell)));
    vtkDataArray& offsets = *grid.GetCells()->GetOffsetsArray();
    line("<Cells>");
    write_array(*grid.GetCells()->GetConnectivityArray(), "connectivity");
    write_element("DataArray", text(attribute("type", type_name(offsets)), R"( Name="offsets")"),
                  bytes_of(offsets).subspan(offsets.GetDataTypeSize()));
    write_element("DataArray", R"( type="UInt8" Name="types")", std::as_bytes(std::span(types)));
    line("</Cells>");
  }

  void write_array(vtkAbstractArray& array, const char* name, bool with_length = false) {
    std::string attributes = attribute("type", type_name(array)) + attribute("Name", name);
    const int components = array.GetNumberOfComponents();
    if (components > 1) attributes += attribute("NumberOfComponents", text(components));
    if (with_length) attributes += attribute("NumberOfTuples", text(array.GetNumberOfTuples()));
    for (int i = 0; i < components; ++i) {
      if (const char* const own = array.GetComponentName(i))
        attributes += attribute(text("ComponentName", i), own);
    }
    if (array.IsNumeric()) return write_element("DataArray", attributes, bytes_of(array));
    std::string strings;
    for (vtkIdType i = 0; i < array.GetNumberOfValues(); ++i)
      strings += array.GetVariantValue(i).ToString() + '\0';
    write_element("Array", attributes, std::as_bytes(std::span(strings)));
  }

  static bytes bytes_of(vtkAbstractArray& array) {
    const vtkIdType count = array.GetNumberOfValues();
    const vtkIdType size =
        array.GetDataType() == VTK_BIT ? (count + 7) / 8 : count * array.GetDataTypeSize();
    return {static_cast<const std::byte*>(array.GetVoidPointer(0)), static_cast<std::size_t>(size)};
  }

  // Doubles hardly shrink, and compressing them would take half as long as filtering them.
  void write_element(const char* tag, const std::string& attributes, bytes data) {
    constexpr std::size_t block = 3 << 14;  // Base64 takes three bytes at a time.
    line('<', tag, attributes, R"( format="binary">)");
    const std::uint64_t size = data.size();
    const bytes header = std::as_bytes(std::span(&size, 1));
    std::vector<std::byte> plain(header.begin(), header.end());
    std::string encoded(block / 3 * 4, '\0');
    do {
      const bytes next = data.first(std::min(data.size(), block - plain.size()));
      plain.insert(plain.end(), next.begin(), next.end());
      data = data.subspan(next.size());
      const auto length = vtkBase64Utilities::Encode(
          reinterpret_cast<const unsigned char*>(plain.data()), plain.size(),
          reinterpret_cast<unsigned char*>(encoded.data()));
      output_.write({encoded.data(), length});
      plain.clear();
    } while (!data.empty());
    line("\n</", tag, '>');
  }

  psiac_output::output_file& output_;
};

}  // namespace

void write_grid(vtkUnstructuredGrid& grid, psiac_output::output_file& output) {
  vtu_writer(output).write(grid);
}

std::string attribute(const std::string& name, const std::string& value) {
  std::ostringstream out;
  vtkXMLUtilities::EncodeString(value.c_str(), VTK_ENCODING_UTF_8, out, VTK_ENCODING_UTF_8,
                                /*special_entities=*/1);
  return ' ' + name + "=\"" + out.str() + '"';
}

}  // namespace psiac_vtu
