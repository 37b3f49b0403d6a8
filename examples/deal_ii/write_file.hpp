// `output_file`, for writers that take a stream.
#pragma once

#include <concepts>
#include <filesystem>
#include <sstream>

#include "output/output_file.hpp"

namespace deal_ii_example {

void write_file(const std::filesystem::path& path, std::invocable<std::ostream&> auto write) {
  psiac_output::output_file file(path.string());
  std::ostringstream text;
  write(text);
  file.write(text.str());
  file.commit();
}

}  // namespace deal_ii_example
