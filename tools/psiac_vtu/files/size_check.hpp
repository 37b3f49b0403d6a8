#pragma once

#include <cstdint>
#include <filesystem>

#include "psiac_vtu/limits.hpp"
#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {

/// Adds up a file and its pieces, and throws at the first limit that they pass.
class size_check {
 public:
  void add_file(const std::filesystem::path& path) {
    bytes_ += static_cast<std::int64_t>(file_size(path));
    if (bytes_ > max_gibibytes << 30) {
      throw input_error("the file is past the limit of ", max_gibibytes, " GiB");
    }
  }

  void add_piece(std::int64_t cells, std::int64_t points) {
    add(cells, "cells", max_cells, cells_);
    add(points, "points", max_points, points_);
  }

 private:
  static void add(std::int64_t count, const char* things, std::int64_t limit, std::int64_t& sum) {
    if (count < 0) throw input_error("the file is damaged: its number of ", things, " is no count");
    if (count > limit - sum)
      throw input_error("the file is past the limit of ", limit, " ", things);
    sum += count;
  }

  std::int64_t bytes_ = 0, cells_ = 0, points_ = 0;
};

}  // namespace psiac_vtu
