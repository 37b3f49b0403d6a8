#include "read_table.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <system_error>
#include <utility>

#include "characters.hpp"
#include "columns.hpp"
#include "comments.hpp"
#include "decoding.hpp"
#include "extent.hpp"
#include "headings.hpp"
#include "limits.hpp"
#include "numbering.hpp"
#include "numbers.hpp"
#include "octave.hpp"

namespace psiac_filter {
namespace {

/// Takes the lines of a file, less their comments. The first row of numbers fixes the separator and
/// the width, and the first decimal mark fixes that; every later row must agree.
class table_builder {
 public:
  table_builder(const std::string& file, const table_format& format)
      : format_(format), headings_(file, format) {
    data_.file = file;
    data_.holds = format.holds;
    data_.skipped = format.skipped_columns();
  }

  /// NumPy and gnuplot put the names of the columns in a comment.
  void add_comment(std::string_view line) {
    if (data_.rows() == 0 && !trimmed(line).empty()) comment_ = without_leading(line, " \t#%!");
  }

  void add_line(std::string_view text, std::size_t line) {
    if (trimmed(text).empty()) return;
    // A lone "" is how pandas writes a NaN in a single column.
    if (without_leading(text, " \t,;\"").empty() && trimmed(text) != "\"\"") {
      if (data_.rows() > 0 && gap_line_ == 0) gap_line_ = line;
    } else if (data_.rows() > 0) {
      add_row_or_closing_line(text, line);
    } else {
      add_heading_or_first_row(text, line);
    }
  }

  table finish(const octave_header& octave) && {
    if (lacks_named_column()) refuse_column_name();
    if (data_.rows() == 0) {
      headings_.refuse("there is no row of numbers" +
                       std::string(format_.first_line || format_.first_column
                                       ? " where --first-line and --first-column say"
                                       : "; check that the table was saved"));
    }
    octave.check_size(data_.rows(), format_.skipped_columns() + data_.columns, data_.file);
    for (const std::size_t column : roles_.text) {
      if (format_.column) break;
      data_.notes.push_back(
          located({data_.file, data_.lines[0], column + 1}, "left out, as a column of text"));
    }
    if (!format_.column && gap_line_ != 0 && gap_line_ < data_.lines.back()) {
      data_.notes.push_back(located({data_.file, gap_line_},
                                    "skipped as an empty row, like any other of bare separators; "
                                    "pandas writes a row of NaN this way"));
    }
    if (every_row_pairs_up_ && !format_.between) refuse_unclear_commas();
    if (data_.holds == content::polynomials) return std::move(data_);
    if (!format_.first_line && !has_names_ && !octave.gives_size()) {
      settle_column_numbers(data_, format_, between_);
    }
    if (!format_.first_column && data_.position_column == 0) refuse_row_numbers(data_, format_);
    check_extent(data_, format_);
    return std::move(data_);
  }

 private:
  // If so, "0,25" on its own is one number.
  [[nodiscard]] bool rules_out_two_columns() const {
    if (format_.holds == content::list) return true;
    if (!format_.column_name.empty()) return false;
    return format_.holds == content::cells_in_rows && format_.degree > 1U && !format_.column &&
           !format_.between && format_.skipped_columns() == 0;
  }

  [[nodiscard]] bool lacks_named_column() const {
    return !format_.column_name.empty() && !format_.column;
  }

  [[noreturn]] void refuse_column_name() const {
    if (below_name_) {
      const auto [line, column] = *below_name_;
      throw input_error({data_.file, line}, "this line follows the header with " +
                                                excerpt(format_.column_name) +
                                                ", but is no row of numbers; give --column " +
                                                std::to_string(column) + " to learn its fault");
    }
    throw input_error({data_.file}, "no header above the numbers names a column " +
                                        excerpt(format_.column_name) +
                                        "; give --column its number");
  }

  void add_heading_or_first_row(std::string_view text, std::size_t line) {
    const std::size_t skipped = format_.skipped_columns();
    between_ = format_.between ? *format_.between : find_separator(text, skipped);
    if (rules_out_two_columns() && std::ranges::count(text, ',') == 1 && pairs_up(text) &&
        !headings_.names_columns(2, separator::comma)) {
      between_ = separator::space;
    }
    const field_list whole_row = split_row(text, between_);
    const field_list names =
        comment_.empty() ? headings_.names(between_) : split(comment_, between_);
    if (!format_.column_name.empty()) format_.column = column_named(format_.column_name, names);
    const auto roles = roles_in(whole_row, names, format_);
    if (roles && lacks_named_column()) refuse_column_name();
    if (!roles) {
      if (!format_.column_name.empty() && format_.column) below_name_ = {line, *format_.column};
      headings_.add(text, line);
      comment_.clear();
      return;
    }
    data_.value_column = format_.column;
    roles_ = *roles;
    data_.left_out = roles_.text;
    for (const std::size_t column : roles_.text) first_text_.emplace_back(whole_row[column]);
    if (roles_.positions) data_.position_column = data_.kept_before(*roles_.positions + 1);
    const field_list fields = without_text(whole_row, roles_);
    const std::size_t width = filled_width(fields);
    if (width <= skipped) throw input_error({data_.file, line}, "this row holds no number");
    if (skipped == 0 && width > 2 && fields[0].empty() && fields[1] == "0" && fields[2] == "1") {
      throw input_error({data_.file, line, 1},
                        "this looks like pandas' header over a column of row numbers; " +
                            how_to_skip_labels(format_));
    }
    headings_.check_against(whole_row, between_, line,
                            data_.position_column > 0 || (format_.column && !roles_.text.empty()));
    has_names_ = width > 1 && between_ != separator::space &&
                 headings_.names_columns(width + roles_.text.size(), between_);
    data_.columns = width - skipped;
    add_row(text, fields, line);
  }

  void add_row_or_closing_line(std::string_view text, std::size_t line) {
    const field_list fields = split_row(text, between_);
    const field_list kept = without_text(fields, roles_);
    if (!is_closing_line(filled_width(kept) > 0 ? kept : fields, between_,
                         format_.skipped_columns(), data_.columns)) {
      if (closing_lines_ > 0) refuse_text_between_rows();
      if (!format_.column) refuse_numbers_among_text(fields, line);
      add_row(text, kept, line);
      return;
    }
    if (++closing_lines_ == 1) first_closing_ = {std::string(fields.front()), line};
    if (closing_lines_ > max_heading_lines) refuse_text_between_rows();
  }

  // Such a column may be one of coefficients, whose first is damaged.
  void refuse_numbers_among_text(const field_list& fields, std::size_t line) const {
    for (std::size_t i = 0; i < roles_.text.size(); ++i) {
      const std::size_t column = roles_.text[i];
      if (column >= fields.size() || !parse_number(fields[column])) continue;
      throw input_error({data_.file, data_.lines[0], column + 1},
                        why_not_a_number(first_text_[i]) + ". It is no label either, since line " +
                            std::to_string(line) + " has a number in its column");
    }
  }

  [[noreturn]] void refuse_text_between_rows() const {
    throw input_error({data_.file, first_closing_.second, 1},
                      excerpt(first_closing_.first) +
                          " is not a number, and the table goes on below it. "
                          "If the line is a remark, start it with #");
  }

  void add_row(std::string_view text, const field_list& fields, std::size_t line) {
    const std::size_t skipped = format_.skipped_columns();
    const std::size_t width = skipped + data_.columns;
    if (fields.size() > max_numbers || data_.values.size() + data_.columns > max_numbers) {
      throw input_error({data_.file, line}, "the table passes the limit of " +
                                                counted(max_numbers, "number") +
                                                "; call the library from the solver instead");
    }
    // Damage comes before raggedness: it is the more exact cause.
    const std::size_t end = std::max(filled_width(fields), std::min(width, fields.size()));
    for (std::size_t i = skipped; i < end; ++i) {
      const place where{data_.file, line, data_.file_column(i - skipped)};
      auto value = parse_number(fields[i]);
      if (!value && is_unused(where.column - 1, roles_, format_)) value = parse_number("0e0");
      if (!value) throw input_error(where, why_not_a_number(fields[i]) + advice(fields, i));
      add_number(*value, fields[i], where);
    }
    if (end != width) refuse_ragged_row(std::max(end, skipped) - skipped, line);
    every_row_pairs_up_ = every_row_pairs_up_ && pairs_up(text);
    data_.lines.push_back(line);
    check_growing_extent(data_, format_);
  }

  void add_number(const number& value, std::string_view field, const place& where) {
    if (value.decimal_mark != 0 && decimal_mark_ == 0) {
      decimal_mark_ = value.decimal_mark;
      decimal_mark_line_ = where.line;
    }
    if (value.decimal_mark != 0 && value.decimal_mark != decimal_mark_) {
      throw input_error(where, excerpt(field) + " has another decimal mark than the '" +
                                   decimal_mark_ + "' in line " +
                                   std::to_string(decimal_mark_line_) +
                                   "; use one mark throughout, and no thousands separators");
    }
    data_.values.push_back(value.value);
    data_.is_bare.push_back(value.is_bare);
    data_.digits.push_back(value.digits);
    if (format_.keep_text) data_.text.append(value.text).push_back('\0');
  }

  // What else may help when fields[i] is not a number.
  [[nodiscard]] std::string advice(const field_list& fields, std::size_t i) const {
    const bool starts_row = i == format_.skipped_columns();
    if (format_.holds_cells() && rules_out_two_columns() && data_.columns == 1 &&
        is_one_of(',', fields[i])) {
      return ". If a comma follows each position, give --column 2";
    }
    if (!fields[i].empty()) {
      const bool is_text = starts_row && !marks_missing_value(fields[i]) &&
                           std::ranges::none_of(fields[i], is_digit);
      return is_text ? ". If the line is a remark, start it with #" : "";
    }
    if (data_.rows() > 0) return "";
    if (starts_row) {
      return ". If the column is blank or holds row numbers, " + how_to_skip_labels(format_);
    }
    const bool may_be_aligned = between_ == separator::tab && format_.holds != content::list;
    return may_be_aligned ? ". If the tabs only align the columns, give --separator space" : "";
  }

  [[noreturn]] void refuse_ragged_row(std::size_t count, std::size_t line) const {
    std::string message = "this row has " + counted(count, "number") + ", but line " +
                          std::to_string(data_.lines[0]) + " has " + std::to_string(data_.columns) +
                          "; write each row in full on one line";
    if (data_.rows() == 1) message += ". " + how_to_skip_heading(format_, data_.lines[0]);
    if (every_row_pairs_up_ && data_.columns == 2 && format_.holds != content::list) {
      message += ". If the commas are decimal commas, give --separator semicolon";
    }
    throw input_error({data_.file, line}, message);
  }

  // Every row reads both ways, like "1,5".
  void refuse_unclear_commas() const {
    const place where{data_.file, data_.lines[0]};
    const std::string doubt = "the commas could be separators or decimal commas; ";
    if (data_.holds == content::list) {
      // One row of two positions, or row numbers beside whole positions.
      bool counts_rows = true;
      for (std::size_t i = 0; i < data_.values.size(); ++i) {
        counts_rows = counts_rows && std::trunc(data_.values[i]) == static_cast<double>(i);
      }
      if (between_ != separator::space || (data_.rows() > 1 && !counts_rows)) return;
      throw input_error(where, doubt + "write one number per line, with a decimal point");
    }
    if (between_ != separator::comma || has_names_ || data_.holds == content::polynomials) return;
    // Small whole numbers in many columns are what they seem.
    const bool has_fraction_digits =
        std::ranges::any_of(data_.values, [](double value) { return value >= 100; });
    if (data_.columns > 2 && !has_fraction_digits) return;
    throw input_error(where, doubt + "give --separator comma if they separate, or else " +
                                 (data_.columns == 2 ? "--separator semicolon"
                                                     : "save the table with semicolons"));
  }

  table_format format_;
  headings headings_;
  table data_;
  column_roles roles_;
  std::vector<std::string> first_text_;  ///< Of each column that is left out.
  std::string comment_;  ///< The last one above the rows, unless a heading follows it.
  separator between_ = separator::space;
  char decimal_mark_ = 0;
  std::size_t decimal_mark_line_ = 0;
  std::size_t gap_line_ = 0;
  std::size_t closing_lines_ = 0;
  std::pair<std::string, std::size_t> first_closing_;  ///< Its first field, and its line.
  /// The line below a header that has --column's name, if it is no row; and that column.
  std::optional<std::pair<std::size_t, std::size_t>> below_name_;
  bool has_names_ = false;
  bool every_row_pairs_up_ = true;
};

}  // namespace

table read_table(std::istream& input, const std::string& file, const table_format& format) {
  line_reader lines(input, file);
  octave_header octave;
  table_builder builder(file, format);
  while (const auto line = lines.next()) {
    if (lines.where().line < format.first_line.value_or(1)) continue;
    octave.read(*line, lines.where());
    const std::string_view text = without_comment(*line);
    if (trimmed(text).empty()) builder.add_comment(*line);
    builder.add_line(text, lines.where().line);
  }
  return std::move(builder).finish(octave);
}

table read_table(const std::string& path, const table_format& format) {
  if (path == "-") return read_table(std::cin, "standard input", format);
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw input_error({path}, "this is a directory, not a file");
  }
  if (const auto bytes = std::filesystem::file_size(path, error); !error) {
    check_file_size(path, bytes);
  }
  std::ifstream input(path, std::ios::binary);
  if (!input) throw input_error({path}, "cannot open: " + std::generic_category().message(errno));
  return read_table(input, path, format);
}

}  // namespace psiac_filter
