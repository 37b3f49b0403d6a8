#include "inputs.hpp"

#include <iostream>
#include <utility>

#include "reader/extent.hpp"
#include "reader/limits.hpp"
#include "reader/read_table.hpp"

namespace psiac_filter {
namespace {

void report_notes(table& data) {
  for (const std::string& note : std::exchange(data.notes, {}))
    std::cerr << "psiac-filter: note: " << note << '\n';
}

table read_and_report(const std::string& path, const table_format& format) {
  table data = read_table(path, format);
  report_notes(data);
  return data;
}

table read_other(const std::string& path, content holds, const options& given) {
  return read_and_report(path, {.holds = holds, .keep_text = given.format.keep_text});
}

expectation expectation_of(const options& given) {
  expectation expected{given.format, {given.basis}};
  if (!given.domain.empty()) expected.mesh.emplace(given.domain[0], given.domain[1]);
  basis_choice& basis = expected.basis;
  if (given.nodes) basis.own = read_other(*given.nodes, content::list, given);
  if (given.polynomials) basis.own = read_other(*given.polynomials, content::polynomials, given);
  if (!basis.own) return expected;
  if (!given.reference_cell.empty()) {
    basis.left = given.reference_cell[0].value;
    basis.right = given.reference_cell[1].value;
  }
  const std::size_t degree = basis.checked_degree();
  if (given.format.degree.value_or(degree) != degree) {
    throw input_error({basis.own->file}, "this basis has degree " + std::to_string(degree) +
                                             ", but --degree is " +
                                             std::to_string(*given.format.degree));
  }
  expected.format.degree = degree;
  return expected;
}

void check_break_count(const table& breaks, const table& data, const cell_layout& at) {
  const std::size_t count = breaks.values.size();
  if (count == at.cells + 1) return;
  std::string message = "found " + counted(count, "break") + ", but the " +
                        counted(at.cells, "cell") + " of " + data.file + " need " +
                        std::to_string(at.cells + 1) + ", with both ends of the domain";
  if (count == at.per_cell + 1 && at.cells == data.plain_layout().cells) {
    message += ". " + how_to_transpose(data);
  } else if (count == at.cells + 2 && breaks.values[0] == 0 && breaks.is_bare[0]) {
    message += ". If the first 0 is a header, remove it (pandas: header=False)";
  }
  throw input_error({breaks.file}, message);
}

void check_result_count(const std::string& file, std::size_t cells, int points) {
  if (cells <= max_results / static_cast<std::size_t>(points)) return;
  throw input_error({file}, counted(cells, "cell") + " with " + std::to_string(points) +
                                " points each pass the limit of " + counted(max_results, "result") +
                                "; lower --points");
}

}  // namespace

inputs read_inputs(const options& given) {
  expectation expected = expectation_of(given);
  inputs files{expected.basis, read_and_report(given.file, expected.format), {}, {}, {}};
  expected.format.column = files.coefficients.value_column;
  if (given.breaks) {
    files.breaks = read_other(*given.breaks, content::list, given);
    expected.mesh.emplace(*files.breaks);
  }
  files.cells = arrange(files.coefficients, expected);
  report_notes(files.coefficients);
  if (files.breaks) check_break_count(*files.breaks, files.coefficients, files.cells.values);
  if (given.at) {
    files.positions = read_other(*given.at, content::list, given);
  } else {
    check_result_count(files.coefficients.file, files.cells.values.cells, given.points);
  }
  return files;
}

}  // namespace psiac_filter
