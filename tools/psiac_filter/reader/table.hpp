#pragma once

#include <algorithm>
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
  std::string column_name{};            ///< Instead of `column`: its name in the header.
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
  std::vector<std::size_t> left_out{};        ///< The file's columns of text, ascending and from 0.
  std::size_t skipped = 0;                    ///< The file's columns before --first-column.
  std::optional<std::size_t> value_column{};  ///< The format's `column`, or the one of its name.
  std::size_t position_column = 0;            ///< Among those kept, if each row is a node.

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] bool is_by_column() const { return holds == content::cells_in_columns; }

  /// Each row as a cell, or each column.
  [[nodiscard]] cell_layout plain_layout() const {
    if (is_by_column())
      return {.cells = columns, .per_cell = rows(), .cell_step = 1, .step = columns};
    return {.cells = rows(), .per_cell = columns, .cell_step = columns};
  }

  /// The file's number, from 1, of a column that was kept.
  [[nodiscard]] std::size_t file_column(std::size_t kept) const {
    std::size_t column = skipped + kept;
    for (const std::size_t other : left_out) column += other <= column ? 1 : 0;
    return column + 1;
  }

  /// The reverse: how many columns were kept before that of this number.
  [[nodiscard]] std::size_t kept_before(std::size_t number) const {
    const auto others = std::ranges::lower_bound(left_out, number - 1) - left_out.begin();
    return number - 1 - skipped - static_cast<std::size_t>(others);
  }

  [[nodiscard]] place place_of(std::size_t index) const {
    return {file, lines[index / columns], columns > 1 ? file_column(index % columns) : 0};
  }
};

}  // namespace psiac_filter
