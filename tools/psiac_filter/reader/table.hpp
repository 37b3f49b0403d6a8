#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "input_error.hpp"
#include "splitting.hpp"

namespace psiac_filter {

enum class content { cells_in_rows, cells_in_columns, list, polynomials };

/// What the user says about a file. Each optional settles a question that the file may leave open.
struct table_format {
  content holds = content::cells_in_rows;
  std::optional<separator> between{};
  std::optional<std::size_t> first_line{};
  std::optional<std::size_t> first_column{};
  std::optional<std::size_t> degree{};
  std::optional<std::size_t> column{};  ///< Each row is a node, with its value in this column.
  bool keep_text = false;               ///< For a precision beyond double.

  [[nodiscard]] std::size_t skipped_columns() const { return first_column.value_or(1) - 1; }
  [[nodiscard]] bool holds_cells() const {
    return holds == content::cells_in_rows || holds == content::cells_in_columns;
  }
};

/// Where among a table's values the cells' numbers are.
struct cell_layout {
  std::size_t cells;
  std::size_t per_cell;
  std::size_t cell_step;
  std::size_t step = 1;
  std::size_t first = 0;

  [[nodiscard]] std::size_t size() const { return cells * per_cell; }
  [[nodiscard]] int degree() const { return static_cast<int>(per_cell) - 1; }
  [[nodiscard]] std::size_t operator()(std::size_t cell, std::size_t i) const {
    return first + cell * cell_step + i * step;
  }
};

/// A rectangle of finite numbers, row after row as in the file.
struct table {
  std::string file;
  content holds = content::cells_in_rows;
  std::size_t columns = 0;
  std::vector<double> values{};
  std::vector<bool> is_bare{};         ///< Which values have neither decimal mark nor exponent.
  std::vector<std::uint8_t> digits{};  ///< How many significant digits each was written with.
  std::string text{};                  ///< If kept: the values with all digits, each ended by '\0'.
  std::vector<std::size_t> lines{};    ///< The line of each row.
  std::vector<std::string> notes{};    ///< What the user should know about how it was read.

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] bool is_by_column() const { return holds == content::cells_in_columns; }

  /// Each row as a cell, or each column.
  [[nodiscard]] cell_layout plain_layout() const {
    if (is_by_column())
      return {.cells = columns, .per_cell = rows(), .cell_step = 1, .step = columns};
    return {.cells = rows(), .per_cell = columns, .cell_step = columns};
  }

  [[nodiscard]] place place_of(std::size_t index) const {
    return {file, lines[index / columns], columns > 1 ? index % columns + 1 : 0};
  }
};

}  // namespace psiac_filter
