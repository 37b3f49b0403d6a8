#include "read_grid.hpp"

#include <unistd.h>
#include <vtkCellData.h>
#include <vtkPointData.h>

#include <array>
#include <concepts>
#include <csignal>

#include "file_format.hpp"
#include "joined_pieces.hpp"

namespace psiac_vtu {
namespace {

namespace fs = std::filesystem;

/// VTK trusts the sizes and offsets in a file, and some damage makes it crash. While this object
/// lives, a crash ends the program as any other bad input does.
class crash_report {
 public:
  explicit crash_report(const fs::path& path) {
    message = text("psiac-vtu: ", path.string(),
                   ": the file is damaged, or too large for the memory: VTK's reader crashed\n");
    for (std::size_t i = 0; i < signals.size(); ++i) before_[i] = std::signal(signals[i], report);
  }
  ~crash_report() {
    for (std::size_t i = 0; i < signals.size(); ++i) std::signal(signals[i], before_[i]);
  }

 private:
  static void report(int) {
    [[maybe_unused]] const auto written = ::write(STDERR_FILENO, message.data(), message.size());
    psiac_output::remove_unfinished_files();
    ::_exit(1);
  }

  static constexpr std::array signals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};
  static inline std::string message;
  std::array<void (*)(int), signals.size()> before_{};
};

/// Does some work on a file that `parent` lists as a step or a piece, and names it in any error.
void within(const fs::path& parent, const char* role, const fs::path& path,
            const std::invocable auto& work) {
  try {
    work();
  } catch (const input_error& error) {
    if (path == parent) throw;
    throw input_error(role, ' ', path.string(), ": ", error.what());
  }
}

/// What a .pvtu file says of its pieces.
class piece_list {
 public:
  explicit piece_list(const fs::path& path)
      : root_(xml_in(path)), list_(root_->FindNestedElementWithName("PUnstructuredGrid")) {
    for (vtkXMLDataElement* piece : children_of(list_, "Piece")) {
      const std::string source = attribute_of(*piece, "Source");
      if (!source.empty()) paths.push_back(path.parent_path() / source);
    }
    for (const char* place : {"PPointData", "PCellData"}) {
      for (vtkXMLDataElement* data : children_of(list_, place)) {
        for (vtkXMLDataElement* array : children_of(data, "PDataArray"))
          fields.insert(attribute_of(*array, "Name"));
      }
    }
  }

  /// Its active fields overrule those of the pieces.
  void apply_to(vtkUnstructuredGrid& grid) const {
    for (const std::string& name : fields) {
      if (grid.GetPointData()->HasArray(name.c_str()) || grid.GetCellData()->HasArray(name.c_str()))
        continue;
      warn("the field ", std::quoted(name), " is listed, but no piece has it");
    }
    set_roles("PPointData", *grid.GetPointData());
    set_roles("PCellData", *grid.GetCellData());
  }

  std::vector<fs::path> paths;
  std::set<std::string> fields;

 private:
  void set_roles(const char* place, vtkDataSetAttributes& data) const {
    for (vtkXMLDataElement* listed : children_of(list_, place)) {
      for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
        const char* const name = listed->GetAttribute(data.GetAttributeTypeAsString(role));
        if (name != nullptr && data.HasArray(name)) data.SetActiveAttribute(name, role);
      }
    }
  }

  vtkSmartPointer<vtkXMLDataElement> root_;
  vtkXMLDataElement* list_;
};

class step_reader {
 public:
  void add(const fs::path& path, std::optional<double> time) {
    const file_format format = format_of(path);
    size_.add_file(path);
    switch (format) {
      case file_format::vtu:
        return add_all(read_vtu(path, size_));
      case file_format::legacy:
        return whole.add(read_legacy(path, size_));
      case file_format::pvtu:
        return add_listed(path);
      case file_format::hdf:
        return add_all(read_hdf(path, time, size_));
      case file_format::pvd:
        throw input_error("a series cannot be a step of another");
    }
  }

  joined_pieces whole;

 private:
  void add_all(const std::vector<pieces>& all, const std::set<std::string>* listed = nullptr) {
    for (const pieces& more : all) whole.add(more, listed);
  }

  void add_listed(const fs::path& path) {
    const piece_list list(path);
    for (const fs::path& piece : list.paths) {
      within(path, "piece", piece, [&] {
        if (format_of(piece) != file_format::vtu) throw input_error("it must be a .vtu file");
        size_.add_file(piece);
      });
    }
    for (const fs::path& piece : list.paths) {
      within(path, "piece", piece, [&] {
        add_all(read_vtu(piece, size_), list.fields.empty() ? nullptr : &list.fields);
      });
    }
    if (whole.grid() == nullptr) return;
    list.apply_to(*whole.grid());
    const auto own = read_field_data(path);
    for (int i = 0; i < own->GetNumberOfArrays(); ++i)
      whole.grid()->GetFieldData()->AddArray(own->GetAbstractArray(i));
  }

  size_check size_;
};

}  // namespace

std::vector<fs::path> files_behind(const fs::path& path, const std::vector<step>& steps) {
  std::vector<fs::path> files{path};
  for (const step& each : steps) {
    for (const fs::path& part : each.parts) {
      files.push_back(part);
      within(path, "step", part, [&] {
        if (format_of(part) == file_format::pvtu)
          std::ranges::copy(piece_list(part).paths, std::back_inserter(files));
      });
    }
  }
  return files;
}

vtkSmartPointer<vtkUnstructuredGrid> read_grid(const fs::path& path, const step& which) {
  step_reader reader;
  for (const fs::path& part : which.parts) {
    const crash_report on_crash(part);
    within(path, "step", part, [&] {
      try {
        reader.add(part, which.time_in_file);
      } catch (const input_error&) {
        throw;
      } catch (const std::exception&) {  // VTK allocates whatever size the file names.
        throw input_error("the file is damaged, or an array is too large for the memory");
      }
    });
  }
  within(path, "step", which.parts.front(), [&] {
    if (reader.whole.grid() == nullptr) throw input_error("the file has no cells");
  });
  reader.whole.weld_small_pieces();
  return reader.whole.grid();
}

}  // namespace psiac_vtu
