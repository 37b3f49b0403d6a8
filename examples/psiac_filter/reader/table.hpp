#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input_error.hpp"
#include "splitting.hpp"

namespace psiac_filter {

enum class content { cells_in_rows, cells_in_columns, list };

/// What the user says about a file. Each optional settles a question that the file may leave open.
struct table_format {
  content holds = content::cells_in_rows;
  std::optional<separator> between{};
  std::optional<std::size_t> first_line{};
  std::optional<std::size_t> first_column{};
  std::optional<std::size_t> degree{};
  bool keep_text = false;  ///< For a precision beyond double.

  [[nodiscard]] std::size_t skipped_columns() const { return first_column.value_or(1) - 1; }
};

/// A rectangle of finite numbers, row after row as in the file.
struct table {
  std::string file;
  content holds = content::cells_in_rows;
  std::size_t columns = 0;
  std::vector<double> values;
  std::vector<bool> is_bare;       ///< Which values have neither decimal mark nor exponent.
  std::string text;                ///< If kept: the values with all digits, each ended by '\0'.
  std::vector<std::size_t> lines;  ///< The line of each row.
  std::vector<std::string> notes;  ///< What the user should know about how it was read.

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] bool is_by_column() const { return holds == content::cells_in_columns; }
  [[nodiscard]] std::size_t cells() const { return is_by_column() ? columns : rows(); }
  [[nodiscard]] std::size_t coefficients() const { return is_by_column() ? rows() : columns; }

  /// Where in `values` a cell's coefficient is.
  [[nodiscard]] std::size_t index(std::size_t cell, std::size_t coefficient) const {
    return is_by_column() ? coefficient * columns + cell : cell * columns + coefficient;
  }

  [[nodiscard]] place place_of(std::size_t index) const {
    return {file, lines[index / columns], columns > 1 ? index % columns + 1 : 0};
  }
};

}  // namespace psiac_filter
