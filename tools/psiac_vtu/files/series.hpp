// The steps that a run reads, and the files that it writes for them.
#pragma once

#include <vtkUnstructuredGrid.h>

#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "output/output_file.hpp"

namespace psiac_vtu {

/// One time of a series, or a file on its own.
struct step {
  std::vector<std::filesystem::path> parts;
  std::string time{};                    ///< As the series spells it. Empty if it has none.
  std::string name{};                    ///< Of one among several data sets at the same time.
  std::optional<double> time_in_file{};  ///< If the file itself has several.
};

std::vector<step> steps_in(const std::filesystem::path& path);

/// One .vtu file, or a .pvd file with a .vtu file for each step. No file is replaced before all
/// are complete, and none that is an input.
class result_files {
 public:
  result_files(const std::string& output, const std::vector<step>& steps,
               const std::vector<std::filesystem::path>& inputs);

  void write_next(vtkUnstructuredGrid& grid);

  /// Lists the next step's own files in the series.
  void pass_next();
  void commit();

 private:
  void list(const step& which, const std::string& time, const std::filesystem::path& file,
            std::size_t part = 0);

  const std::vector<step>& steps_;
  std::vector<std::filesystem::path> step_paths_;  // Empty unless the output is a series.
  std::deque<psiac_output::output_file> files_;    // The first is the one that the user named.
  std::size_t done_ = 0;                           // of the steps
};

}  // namespace psiac_vtu
