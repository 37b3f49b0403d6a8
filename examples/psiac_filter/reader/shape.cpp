#include "shape.hpp"

#include "limits.hpp"

namespace psiac_filter {
namespace {

void check_extent(const table& data, std::size_t spare_rows) {
  const place where{data.file, data.lines.back()};
  if (data.holds == content::list) {
    if (data.columns == 1 || data.rows() <= 1 + spare_rows) return;
    throw input_error(where, "a list is one row or one column, but this has several rows of " +
                                 counted(data.columns, "number") +
                                 "; save the positions alone, without row numbers");
  }
  if (data.coefficients() <= max_coefficients + (data.is_by_column() ? spare_rows : 0)) return;
  throw input_error(where, "a cell has at most " + counted(max_coefficients, "coefficient") +
                               " (degree " + std::to_string(max_coefficients - 1) + "), but " +
                               (data.is_by_column() ? "this is row " : "this row has ") +
                               std::to_string(data.coefficients()) + ". " + how_to_transpose(data));
}

}  // namespace

std::string how_to_transpose(const table& data) {
  return data.is_by_column()
             ? "The table looks transposed: if each row is a cell, leave out --cells-in-columns"
             : "The table looks transposed: if each column is a cell, give --cells-in-columns";
}

// The first row may yet turn out to be a header.
void check_growing_shape(const table& data) { check_extent(data, 1); }

void check_shape(const table& data, const table_format& format) {
  check_extent(data, 0);
  if (data.holds == content::list) return;
  const std::size_t degree = data.coefficients() - 1;
  const std::string reading =
      "the table holds " + counted(data.cells(), "cell") + " of degree " + std::to_string(degree);
  if (format.degree) {
    if (degree == *format.degree) return;
    throw input_error(
        {data.file},
        reading + ", but --degree is " + std::to_string(*format.degree) + ". " +
            (data.cells() - 1 == *format.degree ? how_to_transpose(data)
                                                : "Look for a missing or an extra row or column"));
  }
  // A few periodic cells of a low degree are a common first try, and no cause for doubt.
  constexpr std::size_t unusual_degree = 5;
  if (data.cells() <= degree && degree >= unusual_degree) {
    throw input_error({data.file}, reading + ". " + how_to_transpose(data) +
                                       "; if not, give --degree " + std::to_string(degree));
  }
}

}  // namespace psiac_filter
