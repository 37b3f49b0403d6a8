#include <vtkFieldData.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <algorithm>
#include <exception>
#include <fstream>
#include <set>
#include <sstream>
#include <utility>

#include "file_format.hpp"
#include "readers.hpp"
#include "vtk_errors.hpp"

namespace psiac_vtu {
namespace {

// VTK's time grows with the square of the number of pieces that it reads at once.
constexpr int pieces_at_once = 1000;

long long count_in(vtkXMLDataElement& piece, const char* attribute) {
  long long count = -1;
  piece.GetScalarAttribute(attribute, count);
  return count;
}

std::set<std::string> field_names(vtkXMLDataElement& parent, const char* place) {
  std::set<std::string> names;
  vtkXMLDataElement* const data = parent.FindNestedElementWithName(place);
  for (int i = 0; data != nullptr && i < data->GetNumberOfNestedElements(); ++i) {
    const std::string name = attribute_of(*data->GetNestedElement(i), "Name");
    if (!names.insert(name).second) refuse_second_field(name);
  }
  return names;
}

void require_same_fields(vtkXMLDataElement& one, vtkXMLDataElement& other) {
  for (const char* place : {"PointData", "CellData"}) {
    std::vector<std::string> odd;
    std::ranges::set_symmetric_difference(field_names(one, place), field_names(other, place),
                                          std::back_inserter(odd));
    if (!odd.empty())
      throw input_error("the field ", std::quoted(odd.front()), " is not in all pieces");
  }
}

/// Looks at the file's elements before VTK does. No exception passes through VTK.
class checked_reader : public vtkXMLUnstructuredGridReader {
 public:
  explicit checked_reader(size_check& size) : size_(size) { InitializeObjectBase(); }

  std::vector<pieces> read() {
    const vtk_errors errors;
    UpdateInformation();
    if (refusal_) std::rethrow_exception(refusal_);
    if (is_empty_) return {};
    errors.require_none();
    const int batches = 1 + static_cast<int>(pieces_.size()) / pieces_at_once;
    std::vector<pieces> all;
    for (int batch = 0; batch < batches; ++batch) {
      UpdatePiece(batch, batches, 0);
      if (refusal_) std::rethrow_exception(refusal_);
      errors.require_none();
      all.push_back({vtkSmartPointer<vtkUnstructuredGrid>::New(), std::exchange(cell_counts_, {})});
      all.back().grid->ShallowCopy(GetOutput());
      GetOutput()->Initialize();
    }
    return all;
  }

 private:
  int guarded(const std::invocable auto& check) {
    try {
      check();
    } catch (const input_error&) {
      refusal_ = std::current_exception();
    }
    return refusal_ || is_empty_ ? 0 : 1;
  }

  int ReadPrimaryElement(vtkXMLDataElement* primary) override {
    return guarded([&] { check_pieces(*primary); }) &&
           vtkXMLUnstructuredGridReader::ReadPrimaryElement(primary);
  }

  int ReadPieceData() override {
    cell_counts_.push_back(count_in(*pieces_[Piece], "NumberOfCells"));
    return vtkXMLUnstructuredGridReader::ReadPieceData() &&
           guarded([&] { check_cell_count(*pieces_[Piece]); });
  }

  // A rank without cells writes a piece that lacks arrays, which VTK takes for damage.
  void check_pieces(vtkXMLDataElement& primary) {
    field_names(primary, "FieldData");
    for (vtkXMLDataElement* piece : children_of(&primary, "Piece")) {
      const long long cells = count_in(*piece, "NumberOfCells");
      size_.add_piece(cells, count_in(*piece, "NumberOfPoints"));
      if (cells == 0) {
        if (count_in(*piece, "NumberOfPoints") > 0) check_cell_count(*piece);
        primary.RemoveNestedElement(piece);
        continue;
      }
      pieces_.push_back(piece);
      require_same_fields(*pieces_.front(), *piece);
    }
    is_empty_ = pieces_.empty();
  }

  // VTK reads as many cells as the piece names, and ignores the rest.
  void check_cell_count(vtkXMLDataElement& piece) {
    vtkXMLDataElement* const cells = piece.FindNestedElementWithName("Cells");
    if (cells == nullptr) return;
    vtkXMLDataElement* const types =
        cells->FindNestedElementWithNameAndAttribute("DataArray", "Name", "types");
    int word_type = 0;
    if (types == nullptr || !types->GetWordTypeAttribute("type", word_type)) return;
    const auto named = static_cast<std::size_t>(count_in(piece, "NumberOfCells"));
    std::vector<std::int64_t> words(named + 1);
    long long offset = 0;
    const std::size_t found =
        types->GetScalarAttribute("offset", offset)
            ? XMLParser->ReadAppendedData(offset, words.data(), 0, words.size(), word_type)
            : XMLParser->ReadInlineData(types, attribute_of(*types, "format") != "binary",
                                        words.data(), 0, words.size(), word_type);
    if (found <= named) return;
    throw input_error("the file is damaged: it holds more cells than its NumberOfCells, ", named);
  }

  size_check& size_;
  std::vector<vtkXMLDataElement*> pieces_;
  std::vector<vtkIdType> cell_counts_;  // of the pieces in this batch
  std::exception_ptr refusal_;
  bool is_empty_ = false;
};

}  // namespace

std::vector<pieces> read_vtu(const std::filesystem::path& path, size_check& size) {
  const auto reader = vtk::TakeSmartPointer(new checked_reader(size));
  reader->SetFileName(path.c_str());
  return reader->read();
}

// VTK decodes arrays only in a whole file, so the element gets an empty grid around it.
vtkSmartPointer<vtkFieldData> read_field_data(const std::filesystem::path& path) {
  std::ostringstream letters, file;
  letters << std::ifstream(path).rdbuf();
  const std::string all = letters.str();
  const std::size_t first = all.find("<FieldData"), last = all.find("</FieldData>", first);
  if (last == all.npos) return vtkSmartPointer<vtkFieldData>::New();
  const auto root = xml_in(path);
  file << "<VTKFile type='UnstructuredGrid'";
  for (const char* name : {"version", "byte_order", "header_type", "compressor"}) {
    if (const char* const value = root->GetAttribute(name))
      file << text(' ', name, "='", value, "'");
  }
  file << "><UnstructuredGrid>" << all.substr(first, last - first) << "</FieldData>";
  file << "<Piece NumberOfPoints='0' NumberOfCells='0'><Points><DataArray type='Float32' "
          "NumberOfComponents='3'/></Points><Cells><DataArray type='UInt8' Name='types'/></Cells>"
          "</Piece></UnstructuredGrid></VTKFile>";
  const vtk_errors errors;
  vtkNew<vtkXMLUnstructuredGridReader> reader;
  reader->ReadFromInputStringOn();
  reader->SetInputString(file.str());
  reader->Update();
  errors.require_none();
  return reader->GetOutput()->GetFieldData();
}

}  // namespace psiac_vtu
