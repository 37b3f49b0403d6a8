#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input_error.hpp"
#include "splitting.hpp"
#include "table.hpp"

namespace psiac_filter {

/// The lines of text above the first row of numbers. They are judged once that row gives the
/// table's separator and width, so that a damaged row cannot pass for a title or a header.
class headings {
 public:
  headings(std::string_view file, const table_format& format) : file_(file), format_(format) {}

  void add(std::string_view text, std::size_t line);

  /// Throws if a heading is a damaged row, or shows that the table has more or fewer columns.
  /// The second is not asked if the columns' roles are settled already.
  void check_against(const field_list& first_row, separator between, std::size_t line,
                     bool is_settled) const;

  /// The fields of the last heading.
  [[nodiscard]] field_list names(separator between) const;

  /// Whether the last heading has one name for each of `width` columns.
  [[nodiscard]] bool names_columns(std::size_t width, separator between) const;

  /// For a file in which no row of numbers came: throws the likeliest cause.
  [[noreturn]] void refuse(const std::string& otherwise) const;

 private:
  struct heading {
    std::string text;
    std::size_t line;
  };

  void refuse_damaged_row(const heading& candidate, separator between, std::size_t width) const;

  std::string_view file_;
  table_format format_;
  std::vector<heading> lines_;
};

/// A number, or what is left of one.
bool resembles_number(std::string_view field);

/// Whether a line below the rows is text like "$EndValues", and not what is left of a row.
bool is_closing_line(const field_list& fields, separator between, std::size_t skipped,
                     std::size_t width);

/// How to leave out a line, or the first column, that is not data.
std::string how_to_skip_heading(const table_format& format, std::size_t line);
std::string how_to_skip_labels(const table_format& format);

}  // namespace psiac_filter
