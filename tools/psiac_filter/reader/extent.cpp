#include "extent.hpp"

#include <cstddef>

#include "limits.hpp"

namespace psiac_filter {
namespace {

void check_rows(const table& data, const table_format& format, std::size_t spare_rows) {
  if (format.column || data.columns == 1 || data.rows() <= 1 + spare_rows) return;
  if (data.holds == content::list) {
    throw input_error({data.file, data.lines.back()},
                      "a list is one row or one column, but this has several rows of " +
                          counted(data.columns, "number") +
                          "; save the positions alone, without row numbers");
  }
  const std::size_t per_cell = data.plain_layout().per_cell;
  if (per_cell <= max_coefficients + (data.is_by_column() ? spare_rows : 0)) return;
  throw input_error({data.file, data.is_by_column() ? data.lines.back() : data.lines.front()},
                    "a cell has at most " + counted(max_coefficients, "coefficient") + " (degree " +
                        std::to_string(max_coefficients - 1) + "), but " +
                        (data.is_by_column() ? "this is row " : "this row has ") +
                        std::to_string(per_cell) +
                        (format.holds_cells() ? ". " + how_to_transpose(data) : ""));
}

}  // namespace

void check_extent(const table& data, const table_format& format) { check_rows(data, format, 0); }

// The first row may yet turn out to be a header.
void check_growing_extent(const table& data, const table_format& format) {
  check_rows(data, format, 1);
}

std::string how_to_transpose(const table& data) {
  return data.is_by_column()
             ? "The table looks transposed: if each row is a cell, leave out --cells-in-columns"
             : "The table looks transposed: if each column is a cell, give --cells-in-columns";
}

}  // namespace psiac_filter
