#include "inputs.hpp"

#include <iostream>

#include "reader/limits.hpp"
#include "reader/read_table.hpp"
#include "reader/shape.hpp"

namespace psiac_filter {
namespace {

table read_and_report(const std::string& path, const table_format& format) {
  table data = read_table(path, format);
  for (const std::string& note : data.notes) std::cerr << "psiac-filter: note: " << note << '\n';
  return data;
}

void check_break_count(const table& breaks, const table& data) {
  const std::size_t count = breaks.values.size();
  if (count == data.cells() + 1) return;
  std::string message = "found " + counted(count, "break") + ", but the " +
                        counted(data.cells(), "cell") + " of " + data.file + " need " +
                        std::to_string(data.cells() + 1) + ", with both ends of the domain";
  if (count == data.coefficients() + 1) {
    message += ". " + how_to_transpose(data);
  } else if (count == data.cells() + 2 && breaks.values[0] == 0 && breaks.is_bare[0]) {
    message += ". If the first 0 is a header, remove it (pandas: header=False)";
  }
  throw input_error({breaks.file}, message);
}

void check_result_count(const table& data, int points) {
  if (data.cells() <= max_results / static_cast<std::size_t>(points)) return;
  throw input_error({data.file}, counted(data.cells(), "cell") + " with " + std::to_string(points) +
                                     " points each pass the limit of " +
                                     counted(max_results, "result") + "; lower --points");
}

}  // namespace

inputs read_inputs(const options& given) {
  const table_format list{.holds = content::list, .keep_text = given.format.keep_text};
  inputs files{read_and_report(given.file, given.format), {}, {}};
  if (given.breaks) {
    files.breaks = read_and_report(*given.breaks, list);
    check_break_count(*files.breaks, files.coefficients);
  }
  if (given.at) {
    files.positions = read_and_report(*given.at, list);
  } else {
    check_result_count(files.coefficients, given.points);
  }
  return files;
}

}  // namespace psiac_filter
