#include "write_grid.hpp"

#include <vtkCellData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkXMLUnstructuredGridWriter.h>
#include <vtkXMLUtilities.h>

#include <sstream>
#include <stdexcept>

#include "vtk_errors.hpp"

namespace psiac_vtu {
namespace {

std::string xml_of(vtkUnstructuredGrid& grid) {
  const vtk_errors errors;
  vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(&grid);
  writer->SetDataModeToBinary();  // Unlike appended data, it is XML that any parser reads.
  writer->SetHeaderTypeToUInt64();
  writer->SetCompressionLevel(1);  // Doubles hardly shrink, whatever the effort.
  writer->WriteToOutputStringOn();
  if (!writer->Write() || writer->GetErrorCode() != 0) {
    throw std::runtime_error("VTK cannot write the result: " +
                             errors.first().value_or("out of memory"));
  }
  return writer->GetOutputString();
}

/// VTK 9.1 writes names as they are, and then cannot read one with <, & or a quote.
bool writer_escapes_names() {
  vtkNew<vtkIntArray> array;
  array->SetName("&");
  array->InsertNextValue(0);
  vtkNew<vtkUnstructuredGrid> grid;
  grid->GetFieldData()->AddArray(array);
  return xml_of(*grid).find("&amp;") != std::string::npos;
}

std::string escaped(const char* name) {
  std::ostringstream out;
  vtkXMLUtilities::EncodeString(name, VTK_ENCODING_UTF_8, out, VTK_ENCODING_UTF_8,
                                /*special_entities=*/1);
  return out.str();
}

void escape_names(vtkFieldData& data) {
  for (int i = 0; i < data.GetNumberOfArrays(); ++i) {
    vtkAbstractArray& array = *data.GetAbstractArray(i);
    array.SetName(escaped(array.GetName()).c_str());
    for (int component = 0; component < array.GetNumberOfComponents(); ++component) {
      if (const char* const name = array.GetComponentName(component)) {
        array.SetComponentName(component, escaped(name).c_str());
      }
    }
  }
}

}  // namespace

void write_grid(vtkUnstructuredGrid& grid, psiac_output::output_file& output) {
  if (!writer_escapes_names()) {
    escape_names(*grid.GetPointData());
    escape_names(*grid.GetCellData());
    escape_names(*grid.GetFieldData());
  }
  output.write(xml_of(grid));
}

}  // namespace psiac_vtu
