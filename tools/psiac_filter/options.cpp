#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <map>

#include "command_line/arguments.hpp"
#include "filtering.hpp"
#include "reader/limits.hpp"
#include "reader/numbers.hpp"

namespace psiac_filter {
namespace {

using psiac_command_line::whole_number;

const std::map<std::string, separator>& separators() {
  static const std::map<std::string, separator> names{{"comma", separator::comma},
                                                      {"semicolon", separator::semicolon},
                                                      {"tab", separator::tab},
                                                      {"space", separator::space}};
  return names;
}

CLI::Validator real_number() {
  return {[](const std::string& text) { return parse_number(text) ? "" : why_not_a_number(text); },
          ""};
}

// The numbers keep their digits, since the precision decides their value.
CLI::Option* add_numbers(CLI::App& app, const std::string& name, std::vector<number>& numbers,
                         const std::string& help) {
  const auto store = [&numbers](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) numbers.push_back(parse_number(text).value());
  };
  return app.add_option_function<std::vector<std::string>>(name, store, help)->check(real_number());
}

CLI::Option* add_interval(CLI::App& app, const std::string& name, std::vector<number>& ends,
                          const std::string& help) {
  return add_numbers(app, name, ends, help)
      ->type_size(2)
      ->expected(1)
      ->allow_extra_args(false)
      ->type_name("A B");
}

void add_basis_options(CLI::App& app, options& given) {
  auto* named = app.add_option("--basis", given.basis, "The basis of the coefficients in each cell")
                    ->check(CLI::IsMember(basis_names()));
  auto* nodes = app.add_option("--nodes", given.nodes, "Instead: values at the nodes in this file")
                    ->type_name("FILE")
                    ->excludes(named);
  app.add_option("--polynomials", given.polynomials,
                 "Instead: a polynomial in each row, constant term first")
      ->type_name("FILE")
      ->excludes(named)
      ->excludes(nodes);
  add_interval(app, "--reference-cell", given.reference_cell,
               "The cell on which those two are given (default 0 1)")
      ->excludes(named);
}

void add_mesh_options(CLI::App& app, options& given) {
  auto* domain = add_interval(app, "--domain", given.domain, "The ends of a uniform mesh");
  app.add_option("--breaks", given.breaks, "The ends of all cells, in increasing order")
      ->type_name("FILE")
      ->excludes(domain);
  app.add_flag("--periodic", given.periodic, "Wrap around instead of using a boundary filter");
  add_numbers(app, "--jumps", given.jumps, "Filter apart the pieces between these ends of cells")
      ->type_name("X");
}

void add_filter_options(CLI::App& app, options& given) {
  auto* adaptive = app.add_flag("--adaptive", given.adaptive,
                                "Filter each cell only as widely as the data allow");
  app.add_option("--boundary", given.boundary, "The filter at both ends (default np0)")
      ->check(CLI::IsMember(boundary_names()))
      ->excludes(adaptive);
  auto* points =
      app.add_option("--points", given.points, "Sample each cell at (i + 1/2)/N (default 6)")
          ->type_name("N")
          ->transform(whole_number(1, max_points));
  app.add_option("--at", given.at, "Sample at the positions in this file")
      ->type_name("FILE")
      ->excludes(points);
  app.add_option("--derivative", given.derivative, "Write the derivative of this order")
      ->type_name("L")
      ->transform(whole_number(0, max_derivative));
  app.add_option_function<std::string>(
         "--precision", [&](const std::string& name) { given.quad = name == "quad"; },
         "Read, filter and write in this precision (default double)")
      ->check(CLI::IsMember(std::vector<std::string>{"double", "quad"}));
  app.add_option("-o,--output", given.output, "Write here instead of to standard output")
      ->type_name("FILE");
}

void add_table_options(CLI::App& app, table_format& format) {
  const std::string group = "Layout of the table";
  auto* by_column = app.add_flag_callback(
                           "--cells-in-columns", [&] { format.holds = content::cells_in_columns; },
                           "Each column is a cell, rather than each row")
                        ->group(group);
  const auto is_name = [](const std::string& text) { return !text.empty() && !parse_number(text); };
  const auto choose_column = [&format, is_name](const std::string& text) {
    if (is_name(text)) {
      format.column_name = text;
    } else {
      format.column = std::stoul(text);
    }
  };
  app.add_option_function<std::string>(
         "--column", choose_column,
         "Each row is a node, with its value in the column of this number or name. Its "
         "position is in the column named x, or else in the first")
      ->type_name("N|NAME")
      ->check(
          [is_name](const std::string& text) { return is_name(text) ? "" : whole_number(1)(text); })
      ->excludes(by_column)
      ->group(group);
  app.add_option("--degree", format.degree,
                 "Fold a flat list into cells of this degree, or confirm a table's")
      ->type_name("D")
      ->transform(whole_number(0, max_coefficients - 1))
      ->group(group);
  app.add_option("--first-line", format.first_line, "The numbers start on this line")
      ->type_name("N")
      ->transform(whole_number(1))
      ->group(group);
  app.add_option("--first-column", format.first_column, "The numbers start in this column")
      ->type_name("N")
      ->transform(whole_number(1))
      ->group(group);
  app.add_option_function<std::string>(
         "--separator", [&](const std::string& name) { format.between = separators().at(name); },
         "What stands between the numbers (default: what the first row shows)")
      ->check(CLI::IsMember(separators()))
      ->group(group);
}

void check_together(const options& given) {
  if (given.basis.empty() && !given.nodes && !given.polynomials)
    throw CLI::RequiredError("--basis");
  if (given.domain.empty() && !given.breaks && !given.format.column &&
      given.format.column_name.empty()) {
    throw CLI::ValidationError(
        "--domain or --breaks is required, or --column if each row starts with its position");
  }
  if (!given.reference_cell.empty() &&
      given.reference_cell[0].value == given.reference_cell[1].value) {
    throw CLI::ValidationError("--reference-cell", "the two ends must differ");
  }
  if (std::ranges::count(given.input_files(), "-") > 1) {
    throw CLI::ValidationError("only one file can come from standard input");
  }
}

}  // namespace

std::vector<std::string> options::input_files() const {
  std::vector<std::string> files{file};
  for (const auto& other : {nodes, polynomials, breaks, at}) {
    if (other) files.push_back(*other);
  }
  return files;
}

std::variant<options, int> parse_options(int argc, const char* const* argv) {
  options given;
  CLI::App app("Filters a table of 1D DG coefficients and writes x,value as CSV.", "psiac-filter");
  app.add_option("FILE", given.file,
                 "The table, with a cell in each row unless told otherwise; - is standard input")
      ->required();
  add_basis_options(app, given);
  add_mesh_options(app, given);
  add_filter_options(app, given);
  add_table_options(app, given.format);
  const auto status =
      psiac_command_line::parse(app, PSIAC_VERSION, argc, argv, [&] { check_together(given); });
  if (status) return *status;
  given.format.keep_text = given.quad;
  return given;
}

}  // namespace psiac_filter
