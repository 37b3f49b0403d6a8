#include "numbering.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

#include "blocks.hpp"
#include "headings.hpp"

namespace psiac_filter {
namespace {

/// The first row or the first column of a table.
struct edge {
  std::size_t length;
  std::size_t stride;
};

bool counts_up(const table& data, edge line) {
  for (std::size_t i = 1; i < line.length; ++i) {
    if (data.values[i * line.stride] - data.values[0] != static_cast<double>(i)) return false;
  }
  return true;
}

bool is_all_bare(const table& data, edge line) {
  for (std::size_t i = 0; i < line.length; ++i) {
    if (!data.is_bare[i * line.stride]) return false;
  }
  return true;
}

/// For an edge that is all bare: the share of the other numbers that are bare as well.
double bare_share_beside(const table& data, edge line) {
  const auto bare = std::count(data.is_bare.begin(), data.is_bare.end(), true);
  return static_cast<double>(static_cast<std::size_t>(bare) - line.length) /
         static_cast<double>(data.values.size() - line.length);
}

// Nodal values of u = x count up too, but each cell starts where the last one ended.
bool is_continuous(const table& data) {
  const cell_layout at = data.plain_layout();
  if (data.holds == content::list || at.cells < 2 || at.per_cell < 2) return false;
  for (std::size_t cell = 1; cell < at.cells; ++cell) {
    if (data.values[at(cell, 0)] != data.values[at(cell - 1, at.per_cell - 1)]) return false;
  }
  return true;
}

// A row for each node may start with x = 0 and u = 1. Its positions repeat after every n rows,
// and would do so a row late under a header.
bool starts_cell_of_nodes(const table& data) {
  constexpr double rounding = 1e-9;
  const auto repeats = [&](std::size_t row) {
    const double x = data.values[row * data.columns];
    return x > 0 && std::abs(x - data.values[(row - 1) * data.columns]) <= rounding * x;
  };
  const std::optional<std::size_t> n = block_length(data.rows(), repeats);
  return data.columns > 1 && n && 2 * *n < data.rows();
}

void drop_first_row(table& data) {
  data.notes.push_back(located({data.file, data.lines[0]}, "read as a header of column numbers"));
  const auto columns = static_cast<std::ptrdiff_t>(data.columns);
  data.values.erase(data.values.begin(), data.values.begin() + columns);
  data.is_bare.erase(data.is_bare.begin(), data.is_bare.begin() + columns);
  data.digits.erase(data.digits.begin(), data.digits.begin() + columns);
  data.lines.erase(data.lines.begin());
  if (data.text.empty()) return;
  std::size_t end = 0;
  for (std::size_t i = 0; i < data.columns; ++i) end = data.text.find('\0', end) + 1;
  data.text.erase(0, end);
}

enum class verdict { data, header, unclear };

verdict judge_first_row(const table& data, separator between) {
  const edge row{data.columns, 1};
  const bool from_zero = data.values[0] == 0;
  if (data.rows() < 2 || (!from_zero && data.values[0] != 1) || !counts_up(data, row) ||
      starts_cell_of_nodes(data)) {
    return verdict::data;
  }
  if (!is_all_bare(data, row)) {
    // A spreadsheet's number format gives the header decimals too.
    const bool is_telling = data.columns > 2 && (from_zero || data.is_by_column());
    return is_telling && !is_continuous(data) ? verdict::unclear : verdict::data;
  }
  // pandas gives every float a point or an exponent, and its header neither.
  const double bare_share = bare_share_beside(data, row);
  if (data.columns == 1) {
    if (!from_zero || bare_share > 0) return verdict::data;
    if (data.holds != content::list) return verdict::unclear;
    return data.values[1] == 0 ? verdict::header : verdict::data;  // Lists often start at 0.
  }
  const bool could_be_pandas = from_zero && between != separator::space;
  if (could_be_pandas && bare_share == 0) return verdict::header;
  if (is_continuous(data) || (!could_be_pandas && bare_share >= 0.5)) return verdict::data;
  return verdict::unclear;
}

}  // namespace

void settle_column_numbers(table& data, const table_format& format, separator between) {
  // Where a cell has several rows, a header would be one too many.
  const bool cells_span_rows = format.column || (data.columns == 1 && !data.is_by_column());
  if (cells_span_rows && format.degree > 0U && data.rows() % (*format.degree + 1) == 0) return;
  const verdict first_row = judge_first_row(data, between);
  if (first_row == verdict::header) drop_first_row(data);
  // Positions, such as 0 beside the value 1, are checked later against the basis's nodes.
  const bool is_checked = format.column > format.skipped_columns() + 1 && format.degree != 0U;
  if (first_row != verdict::unclear || is_checked) return;
  const std::size_t line = data.lines[0];
  std::string message =
      "this row could be column numbers or data. " + how_to_skip_heading(format, line);
  if (format.holds_cells()) {
    message += "; if it is data, give --first-line " + std::to_string(line);
  }
  throw input_error({data.file, line}, message);
}

void refuse_row_numbers(const table& data, const table_format& format) {
  const edge column{data.rows(), data.columns};
  if (data.columns < 2 || data.rows() < 2 || !counts_up(data, column) || is_continuous(data))
    return;
  const bool from_the_start = data.rows() > 2 && (data.values[0] == 0 || data.values[0] == 1);
  const bool stands_out = is_all_bare(data, column) && bare_share_beside(data, column) < 0.5;
  if (!from_the_start && !stands_out) return;
  std::string message =
      "this column counts up by 1 like row numbers; " + how_to_skip_labels(format);
  if (format.holds_cells()) message += ", or --first-column 1 if it is data";
  throw input_error(data.place_of(0), message);
}

}  // namespace psiac_filter
