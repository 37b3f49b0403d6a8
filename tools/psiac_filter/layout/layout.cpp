#include "layout.hpp"

#include <cstddef>
#include <string>

#include "doubts.hpp"
#include "node_rows.hpp"
#include "positions.hpp"
#include "psiac_filter/reader/extent.hpp"
#include "psiac_filter/reader/limits.hpp"

namespace psiac_filter {
namespace {

static_assert(max_coefficients == psiac::max_degree + 1);

// The first row or column: `count` numbers, `step` apart.
cell_layout flat_list(table& data, const table_format& format, std::size_t count,
                      std::size_t step) {
  const std::optional<std::size_t> block = rows_between_gaps(data);
  if (!format.degree) {
    std::string note = "read as " + counted(count, "cell") +
                       " of degree 0. Confirm that with --degree 0, or give "
                       "--degree D if each cell has D + 1 of these numbers";
    if (block && *block <= max_coefficients)
      note += "; the empty lines suggest --degree " + std::to_string(*block - 1);
    data.notes.push_back(located({data.file}, note));
  }
  const std::size_t per_cell = format.degree.value_or(0) + 1;
  // A single empty line may be a stray one.
  if (block && count > 2 * *block && *block % per_cell != 0) {
    throw input_error({data.file, data.lines[*block]},
                      "empty lines part the numbers into groups of " + std::to_string(*block) +
                          ", but a cell of degree " + std::to_string(per_cell - 1) + " has " +
                          std::to_string(per_cell) + "; check --degree");
  }
  return folded(data, count, per_cell, 0, step);
}

cell_layout whole_list(table& data, const table_format& format) {
  if (data.is_by_column() && (format.degree > 0U || data.columns == 1)) {
    throw input_error({data.file},
                      "this is a flat list, which is read cell after cell; leave out "
                      "--cells-in-columns, and give --degree");
  }
  if (!format.degree && data.rows() == 1 && !data.is_by_column() && data.columns > 1) {
    throw input_error(
        {data.file, data.lines[0]},
        "all " + counted(data.columns, "number") +
            " are on one line; give --degree D to fold them into cells of D + 1" +
            (data.columns <= max_coefficients
                 ? ", or --degree " + std::to_string(data.columns - 1) + " if they are one cell"
                 : ""));
  }
  return flat_list(data, format, data.values.size(), 1);
}

// One row may also be one cell. A few cells of a low degree are a common first try, and no cause
// for doubt.
bool is_unusual(const cell_layout& at) {
  constexpr int unusual_degree = 5;
  return at.cells < at.per_cell && at.degree() >= unusual_degree;
}

bool is_flat_list(const table& data, const table_format& format) {
  const cell_layout at = data.plain_layout();
  if (at.per_cell == 1) return true;
  if (at.cells > 1) return false;
  if (format.degree) return at.per_cell != *format.degree + 1;
  return is_unusual(at);
}

cell_layout whole_cells(table& data, const expectation& expected) {
  refuse_positions_as_coefficients(data, expected);
  const cell_layout at = data.plain_layout();
  const std::string reading =
      "the table holds " + counted(at.cells, "cell") + " of degree " + std::to_string(at.degree());
  if (const auto degree = expected.format.degree) {
    if (at.per_cell == *degree + 1) return at;
    throw input_error(
        {data.file}, reading + ", but " +
                         (expected.basis.own ? "the basis has degree " : "--degree is ") +
                         std::to_string(*degree) + ". " +
                         (at.cells == *degree + 1 ? how_to_transpose(data)
                                                  : "Look for a missing or an extra row or column, "
                                                    "or give --column if each row is a node"));
  }
  const std::string doubt = reading + ". " + how_to_transpose(data) + "; if not, give --degree " +
                            std::to_string(at.degree());
  if (is_unusual(at)) throw input_error({data.file}, doubt);
  if (joins_better_transposed(data, expected.basis))
    data.notes.push_back(located({data.file}, doubt));
  return at;
}

arrangement one_field(table& data, const expectation& expected) {
  const std::size_t column = *expected.format.column;
  const std::size_t first = expected.format.skipped_columns() + 1;
  const std::size_t last = data.file_column(data.columns - 1);
  if (column < first || column > last) {
    throw input_error({data.file}, "--column is " + std::to_string(column) +
                                       ", but the numbers are in columns " + std::to_string(first) +
                                       " to " + std::to_string(last));
  }
  const std::size_t offset = data.kept_before(column);
  if (offset != data.position_column) return node_rows(data, offset, expected);
  if (!expected.mesh) {
    throw input_error(
        {data.file}, "no column of positions is named x, or stands before column " +
                         std::to_string(column) +
                         "; columns count from 1. If the file has none, give --domain or --breaks");
  }
  if (data.columns > 1 && starts_with_positions(data, expected)) {
    data.notes.push_back(located(
        {data.file},
        "--column " + std::to_string(column) + " looks like the positions; columns count from 1"));
  }
  return {flat_list(data, expected.format, data.rows(), data.columns)};
}

}  // namespace

arrangement arrange(table& data, const expectation& expected) {
  if (expected.format.column) return one_field(data, expected);
  if (is_flat_list(data, expected.format)) return {whole_list(data, expected.format)};
  return {whole_cells(data, expected)};
}

}  // namespace psiac_filter
