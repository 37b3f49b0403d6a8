#include "series.hpp"

#include <vtkFieldData.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

#include "file_format.hpp"
#include "psiac_vtu/options.hpp"
#include "readers.hpp"
#include "write_grid.hpp"

namespace psiac_vtu {
namespace {

namespace fs = std::filesystem;

std::string all_digits(double number) {
  std::array<char, 32> letters{};
  return {letters.data(), std::to_chars(letters.begin(), letters.end(), number).ptr};
}

// Entries of one time and name are the parts of a step. A restarted run lists a part again.
std::vector<step> listed_steps(const fs::path& path) {
  const auto root = xml_in(path);
  std::vector<step> steps;
  std::map<std::pair<std::string, std::string>, std::pair<std::size_t, std::set<std::string>>> open;
  for (vtkXMLDataElement* entry :
       children_of(root->FindNestedElementWithName("Collection"), "DataSet")) {
    const std::string time = attribute_of(*entry, "timestep"), name = attribute_of(*entry, "name");
    const std::string file = attribute_of(*entry, "file");
    if (file.empty()) throw input_error("the file is damaged: a DataSet names no file");
    const std::string part = attribute_of(*entry, "group") + '/' + attribute_of(*entry, "part");
    auto& [number, parts] = open[{time, name}];
    if (parts.empty() || parts.contains(part)) {
      number = steps.size();
      parts.clear();
      steps.push_back({{}, time, name});
    }
    parts.insert(part);
    steps[number].parts.push_back(path.parent_path() / file);
  }
  if (steps.empty()) throw input_error("the series lists no files");
  return steps;
}

/// VTK's writers and deal.II have these names for it.
std::string time_in(vtkUnstructuredGrid& grid) {
  for (const char* name : {"TimeValue", "TIME"}) {
    vtkDataArray* const array = grid.GetFieldData()->GetArray(name);
    if (array != nullptr && array->GetNumberOfValues() == 1) return all_digits(array->GetTuple1(0));
  }
  return "0";
}

void refuse_to_overwrite(const std::vector<fs::path>& inputs, const fs::path& output) {
  std::error_code absent;
  if (output == "-" || !exists(output, absent)) return;
  for (const fs::path& input : inputs) {
    if (fs::equivalent(input, output, absent)) {
      throw input_error("the output would replace an input; give -o another name");
    }
  }
}

}  // namespace

std::vector<step> steps_in(const fs::path& path) {
  const file_format format = format_of(path);
  if (format == file_format::pvd) return listed_steps(path);
  std::vector<step> steps;
  if (format == file_format::hdf) {
    for (const double time : times_in_hdf(path))
      steps.push_back({{path}, all_digits(time), "", time});
  }
  if (steps.empty()) steps.push_back({{path}});
  return steps;
}

result_files::result_files(const std::string& output, const std::vector<step>& steps,
                           const std::vector<fs::path>& inputs)
    : steps_(steps) {
  if (names_series(output)) {
    const auto digits = std::max(4, static_cast<int>(std::to_string(steps.size() - 1).size()));
    for (std::size_t i = 0; i < steps.size(); ++i) {
      step_paths_.push_back(fs::path(output).replace_extension() +=
                            text('_', std::setfill('0'), std::setw(digits), i, ".vtu"));
      refuse_to_overwrite(inputs, step_paths_.back());
    }
  } else if (steps.size() > 1) {
    throw input_error("the file is a series of ", steps.size(), " steps; give -o a .pvd file");
  }
  refuse_to_overwrite(inputs, output);
  psiac_output::output_file& first = files_.emplace_back(output);
  if (step_paths_.empty()) return;
  first.write(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
}

void result_files::write_next(vtkUnstructuredGrid& grid) {
  if (step_paths_.empty()) return write_grid(grid, files_.front());
  const step& next = steps_[done_];
  const fs::path& path = step_paths_[done_++];
  write_grid(grid, files_.emplace_back(path));
  files_.back().close();
  list(next, next.time.empty() ? time_in(grid) : next.time, path.filename());
}

void result_files::pass_next() {
  const step& next = steps_[done_];
  const fs::path folder = fs::absolute(step_paths_[done_++]).parent_path();
  for (std::size_t part = 0; part < next.parts.size(); ++part)
    list(next, next.time, fs::proximate(next.parts[part], folder), part);
}

void result_files::list(const step& which, const std::string& time, const fs::path& file,
                        std::size_t part) {
  files_.front().write(text("<DataSet", attribute("timestep", time),
                            part == 0 ? "" : attribute("part", text(part)),
                            which.name.empty() ? "" : attribute("name", which.name),
                            attribute("file", file.string()), "/>\n"));
}

void result_files::commit() {
  if (!step_paths_.empty()) files_.front().write("</Collection>\n</VTKFile>\n");
  files_.front().close();
  for (auto file = files_.rbegin(); file != files_.rend(); ++file) file->commit();
}

}  // namespace psiac_vtu
