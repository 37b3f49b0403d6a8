#include "numbering.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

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
  if (data.holds == content::list || data.cells() < 2 || data.coefficients() < 2) return false;
  for (std::size_t cell = 1; cell < data.cells(); ++cell) {
    const double end = data.values[data.index(cell - 1, data.coefficients() - 1)];
    if (data.values[data.index(cell, 0)] != end) return false;
  }
  return true;
}

void drop_first_row(table& data) {
  data.notes.push_back(located({data.file, data.lines[0]}, "read as a header of column numbers"));
  const auto columns = static_cast<std::ptrdiff_t>(data.columns);
  data.values.erase(data.values.begin(), data.values.begin() + columns);
  data.is_bare.erase(data.is_bare.begin(), data.is_bare.begin() + columns);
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
  if (data.rows() < 2 || (!from_zero && data.values[0] != 1) || !counts_up(data, row)) {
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
  const verdict first_row = judge_first_row(data, between);
  if (first_row == verdict::header) drop_first_row(data);
  if (first_row != verdict::unclear) return;
  const std::size_t line = data.lines[0];
  std::string message =
      "this row could be column numbers or data. " + how_to_skip_heading(format, line);
  if (data.holds != content::list) {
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
  if (data.holds != content::list) message += ", or --first-column 1 if it is data";
  throw input_error(data.place_of(0), message);
}

}  // namespace psiac_filter
