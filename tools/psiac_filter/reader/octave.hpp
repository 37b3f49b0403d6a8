#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "input_error.hpp"

namespace psiac_filter {

/// Follows the "# name:", "# type:", "# rows:" and "# columns:" comments of Octave's text format.
/// They tell a matrix from what only looks like one: a range, a sparse matrix, two variables.
class octave_header {
 public:
  void read(std::string_view line, const place& where);
  void check_size(std::size_t rows, std::size_t columns, std::string_view file) const;

  /// Whether the file is Octave's, and so has no header row.
  [[nodiscard]] bool gives_size() const { return rows_ && columns_; }

 private:
  bool after_name_ = false;
  bool in_variable_ = false;
  std::optional<std::size_t> rows_;
  std::optional<std::size_t> columns_;
};

}  // namespace psiac_filter
