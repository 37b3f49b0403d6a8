#pragma once

#include <vtkSmartPointer.h>
#include <vtkXMLDataElement.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace psiac_vtu {

enum class file_format { vtu, pvtu, pvd, legacy, hdf };

/// Goes by the content, not the name. Throws, naming the format if it can, for any other.
file_format format_of(const std::filesystem::path& path);

/// The root of a small XML file.
vtkSmartPointer<vtkXMLDataElement> xml_in(const std::filesystem::path& path);

/// Those of one name. A null parent has none.
std::vector<vtkXMLDataElement*> children_of(vtkXMLDataElement* parent, std::string_view name);

/// Empty if there is none.
std::string attribute_of(vtkXMLDataElement& element, const char* name);

}  // namespace psiac_vtu
