#include "headings.hpp"

#include <algorithm>
#include <span>

#include "characters.hpp"
#include "limits.hpp"
#include "numbers.hpp"

namespace psiac_filter {
namespace {

// 2024-03-01, 1.3.2024, 03/01/2024 or 12:30.
bool starts_with_date_or_time(std::string_view field) {
  const std::size_t first = leading_digits(field);
  if (first == 0 || first == field.size()) return false;
  const char mark = field[first];
  field.remove_prefix(first + 1);
  const std::size_t second = leading_digits(field);
  if (mark == ':') return first <= 2 && second == 2;
  return is_one_of(mark, "-./") && second >= 1 && second <= 2 &&
         field.substr(second).starts_with(mark) &&
         (first == 4 || leading_digits(field.substr(second + 1)) == 4);
}

// 1st, 2nd, 1D.
bool is_word_with_digit(std::string_view field) {
  const std::string_view ending = field.substr(leading_digits(field));
  return ending == "st" || ending == "nd" || ending == "rd" || ending == "th" ||
         (ending == "D" && field.size() == 2);
}

bool resembles_row(const field_list& fields, separator between, std::size_t width) {
  constexpr std::size_t digits_of_data = 6;  // Titles hold short numbers: "degree 3", "time 1.5".
  std::size_t numbers = 0;
  std::size_t words = 0;
  bool has_long_number = false;
  bool after_label = false;
  for (const std::string_view field : fields) {
    if (field.empty()) continue;
    // In a single column a date is likelier a number that a spreadsheet converted.
    const bool is_lone_date = width == 1 && fields.size() == 1 && starts_with_date_or_time(field);
    if (!after_label && (resembles_number(field) || is_lone_date)) {
      ++numbers;
      has_long_number = has_long_number || field.size() >= digits_of_data;
    } else {
      ++words;
    }
    after_label = is_one_of(field.back(), ":=");
  }
  if (numbers == 0) return false;
  if (words == 0 || (numbers >= words && 2 * numbers >= width)) return true;
  return filled_width(fields) == width && (between != separator::space || has_long_number);
}

// "END", "];" or "-----", but not "O.5" or the "-" of a row that was cut off.
bool is_word_or_mark(std::string_view field) {
  const std::string_view core = without_leading(field, "+-.\"'");
  if (core.empty()) return field.size() > 2;
  if (is_digit(core.front())) return false;
  const auto letters = std::ranges::count_if(core, is_letter);
  if (std::ranges::any_of(core, is_digit)) return letters > 2 || !is_one_of('.', core);
  if (letters > 0 || (core.front() > ' ' && core.front() <= '~')) return true;
  // Another script: more than one sign, such as that for infinity, and not its own digits.
  constexpr std::size_t bytes_of_sign = 3;
  constexpr std::string_view full_width = "\xEF\xBC", arabic = "\xD9";
  return core.size() > bytes_of_sign && !core.starts_with(full_width) && !core.starts_with(arabic);
}

}  // namespace

bool resembles_number(std::string_view field) {
  if (parse_number(field) || marks_missing_value(field)) return true;
  if (starts_with_date_or_time(field) || is_word_with_digit(field)) return false;
  const auto digits = std::ranges::count_if(field, is_digit);
  const auto letters = std::ranges::count_if(field, is_letter);
  if (digits == 0) return false;
  if (letters == 0) return true;
  const std::string_view core = without_leading(field, "+-.\"'([");
  if (is_digit(core.front())) return letters <= 3 || digits > letters;
  // "O.125" is a typing error, but "u0", "t=0.125" and "P_10" are names.
  return letters <= 2 && digits > letters && is_one_of('.', field) && !is_one_of('=', field);
}

bool is_closing_line(const field_list& fields, separator between, std::size_t skipped,
                     std::size_t width) {
  const std::size_t labels = filled_width(fields) > skipped ? skipped : 0;
  if (fields.empty() || !is_word_or_mark(fields[labels])) return false;
  const field_list rest(fields.begin() + static_cast<std::ptrdiff_t>(labels), fields.end());
  const bool fills_columns =
      width > 1 && between != separator::space && filled_width(rest) == width;
  return !fills_columns && !resembles_row(rest, between, width);
}

std::string how_to_skip_heading(const table_format& format, std::size_t line) {
  std::string advice = "If line " + std::to_string(line) + " is a heading, start it with #";
  if (!format.holds_cells()) return advice;
  return advice + " or give --first-line " + std::to_string(line + 1);
}

std::string how_to_skip_labels(const table_format& format) {
  if (!format.holds_cells()) return "save the file without it (pandas: index=False)";
  return "give --first-column " + std::to_string(format.skipped_columns() + 2) + " to leave it out";
}

void headings::add(std::string_view text, std::size_t line) {
  if (lines_.size() == max_heading_lines) {
    refuse("no row of numbers within the limit of " + counted(max_heading_lines, "line") +
           " of text; start them with #");
  }
  lines_.push_back({std::string(text), line});
}

void headings::refuse_damaged_row(const heading& candidate, separator between,
                                  std::size_t width) const {
  const std::size_t skipped = format_.skipped_columns();
  field_list fields = split(candidate.text, between);
  if (fields.size() <= skipped) return;
  fields.erase(fields.begin(), fields.begin() + static_cast<std::ptrdiff_t>(skipped));
  if (!resembles_row(fields, between, width == 0 ? filled_width(fields) : width)) return;

  const auto damaged = std::ranges::find_if(
      fields, [](std::string_view field) { return !field.empty() && !parse_number(field); });
  if (damaged == fields.end()) {
    throw input_error({file_, candidate.line}, "this row is separated unlike the rows below it. " +
                                                   how_to_skip_heading(format_, candidate.line));
  }
  const auto column = static_cast<std::size_t>(damaged - fields.begin());
  std::string message = why_not_a_number(*damaged) + ". ";
  if (column == 0 && !resembles_number(*damaged) && holds_only_numbers(fields, 1)) {
    message += "If the column holds labels, " + how_to_skip_labels(format_) + ". ";
  }
  throw input_error({file_, candidate.line, skipped + column + 1},
                    message + how_to_skip_heading(format_, candidate.line));
}

void headings::check_against(const field_list& first_row, separator between, std::size_t line,
                             bool is_settled) const {
  const std::size_t width = filled_width(first_row);
  for (const heading& candidate : lines_) {
    refuse_damaged_row(candidate, between, width - format_.skipped_columns());
  }
  if (lines_.empty() || between == separator::space || is_settled) return;

  const field_list names = this->names(between);
  const std::size_t named = filled_width(names);
  if (named > width && named <= first_row.size()) {
    throw input_error({file_, line, width + 1},
                      "the cell is empty, though line " + std::to_string(lines_.back().line) +
                          " names its column; fill the column or remove its name");
  }
  const auto first = parse_number(first_row.front());
  const bool only_first_is_unnamed = named == width && names.front().empty() &&
                                     std::ranges::none_of(std::span(names).subspan(1, named - 1),
                                                          [](auto name) { return name.empty(); });
  if (!format_.first_column && only_first_is_unnamed && first && first->is_bare) {
    throw input_error({file_, line, 1}, "this column has no name and looks like row numbers; " +
                                            how_to_skip_labels(format_));
  }
}

field_list headings::names(separator between) const {
  return lines_.empty() ? field_list() : split(lines_.back().text, between);
}

bool headings::names_columns(std::size_t width, separator between) const {
  return !lines_.empty() && filled_width(names(between)) == width;
}

void headings::refuse(const std::string& otherwise) const {
  for (const heading& candidate : lines_) {
    const std::size_t skipped = format_.skipped_columns();
    refuse_damaged_row(candidate, format_.between.value_or(find_separator(candidate.text, skipped)),
                       0);
  }
  throw input_error({file_}, otherwise);
}

}  // namespace psiac_filter
