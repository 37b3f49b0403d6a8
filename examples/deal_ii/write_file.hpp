// Writing a result, with an error if it fails.
#pragma once

#include <concepts>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace deal_ii_example {

void write_file(const std::filesystem::path& path, std::invocable<std::ostream&> auto write) {
  std::ofstream file(path);
  if (file) write(file);
  file.close();
  if (!file) throw std::runtime_error("cannot write " + path.string());
}

}  // namespace deal_ii_example
