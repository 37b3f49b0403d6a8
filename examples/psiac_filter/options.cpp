#include "options.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <limits>
#include <map>

#include "filtering.hpp"
#include "reader/limits.hpp"
#include "reader/numbers.hpp"

namespace psiac_filter {
namespace {

const std::map<std::string, separator>& separators() {
  static const std::map<std::string, separator> names{{"comma", separator::comma},
                                                      {"semicolon", separator::semicolon},
                                                      {"tab", separator::tab},
                                                      {"space", separator::space}};
  return names;
}

// Decimal only: CLI11 alone would read 010 as eight.
CLI::Validator whole_number(int least, int most = std::numeric_limits<int>::max()) {
  return {[=](std::string& text) -> std::string {
            int value = 0;
            const char* last = text.data() + text.size();
            const auto [end, error] = std::from_chars(text.data(), last, value);
            if (error != std::errc{} || end != last || value < least || value > most) {
              return excerpt(text) + " is not a whole number from " + std::to_string(least) +
                     " to " + std::to_string(most);
            }
            text = std::to_string(value);
            return {};
          },
          ""};
}

CLI::Validator real_number() {
  return {[](std::string& text) -> std::string {
            const auto value = parse_number(text);
            if (!value) return why_not_a_number(text);
            text = value->text;
            return {};
          },
          ""};
}

void add_filter_options(CLI::App& app, options& given) {
  app.add_option("FILE", given.file, "The table of coefficients, or - for standard input")
      ->required();
  app.add_option("--basis", given.basis, "The basis of the coefficients in each cell")
      ->required()
      ->check(CLI::IsMember(basis_names()));
  auto* domain = app.add_option("--domain", given.domain, "The ends of a uniform mesh")
                     ->type_size(2)
                     ->expected(1)
                     ->allow_extra_args(false)
                     ->type_name("A B")
                     ->transform(real_number());
  app.add_option("--breaks", given.breaks, "The ends of all cells, in increasing order")
      ->type_name("FILE")
      ->excludes(domain);
  app.add_flag("--periodic", given.periodic, "Wrap around instead of using a boundary filter");
  app.add_option("--boundary", given.boundary, "The filter at both ends (default np0)")
      ->check(CLI::IsMember(boundary_names()));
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
  app.add_flag_callback(
         "--cells-in-columns", [&] { format.holds = content::cells_in_columns; },
         "Each column is a cell, rather than each row")
      ->group(group);
  app.add_option("--degree", format.degree, "Confirm the degree, or fail if it is another")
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

}  // namespace

std::variant<options, int> parse_options(int argc, const char* const* argv) {
  constexpr int usage_error = 2;
  options given;
  CLI::App app(
      "Filters a table of 1D DG coefficients, one cell per row, and writes x,value as CSV.",
      "psiac-filter");
  app.set_version_flag("--version", "psiac-filter " PSIAC_VERSION);
  app.failure_message([](const CLI::App*, const CLI::Error& error) {
    return "psiac-filter: " + std::string(error.what()) + "\nSee psiac-filter --help.\n";
  });
  add_filter_options(app, given);
  add_table_options(app, given.format);
  try {
    app.parse(argc, argv);
    if (given.domain.empty() && !given.breaks) throw CLI::RequiredError("--domain or --breaks");
    if (int{given.file == "-"} + int{given.breaks == "-"} + int{given.at == "-"} > 1) {
      throw CLI::ValidationError("only one file can come from standard input");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : usage_error;
  }
  given.format.keep_text = given.quad;
  return given;
}

}  // namespace psiac_filter
