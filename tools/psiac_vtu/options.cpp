#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <thread>

#include "command_line/arguments.hpp"
#include "limits.hpp"

namespace psiac_vtu {
namespace {

using psiac_command_line::whole_number;

/// An option whose value is one of the names of an enumeration.
template <class Enum, std::size_t Count>
void add_choice(CLI::App& app, const std::string& flag, std::optional<Enum>& choice,
                const std::array<std::string_view, Count>& names, const std::string& help) {
  const auto choose = [&](const std::string& name) {
    choice = static_cast<Enum>(std::ranges::find(names, name) - names.begin());
  };
  app.add_option_function<std::string>(flag, choose, help)
      ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
}

void add_options(CLI::App& app, options& given) {
  app.add_option("FILE", given.file, "A .vtu or .pvtu file with Lagrange or linear cells")
      ->required();
  app.add_option("-o,--output", given.output, "The .vtu file to write, or - for standard output")
      ->type_name("FILE")
      ->required();
  app.add_option("--field", given.fields, "Filter only this point field; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app.add_flag("--gradient", given.gradient, "Add the point field NAME_gradient");
  app.add_flag("--estimate", given.estimate,
               "Add the cell field NAME_error_estimate, of the input's L2 error");
  app.add_flag("--sizes", given.sizes,
               "Add the cell field NAME_patch_size: 0 none, 1 compact, 2 medium, 3 wide");
  add_choice(app, "--patches", given.patches, size_names,
             "One size for all cells (default: each cell chooses)");
  app.add_option("--regions", given.regions,
                 "A cell field whose borders no patch crosses. A file cannot show a slit, so this "
                 "is the way to keep one")
      ->type_name("FIELD");
  add_choice(app, "--nodes", given.nodes, family_names,
             "The nodes in each cell (default: found from the coordinates)");
  app.add_option("--degree", given.degree, "The solver's degree (default: found from the values)")
      ->type_name("D")
      ->transform(whole_number(0, max_cell_degree));
  app.add_option("--output-degree", given.output_degree,
                 "The degree of the cells written (default: the solver's plus 2)")
      ->type_name("Q")
      ->transform(whole_number(1, max_cell_degree));
  app.add_option("--threads", given.threads, "Threads for the filter (default: one a core)")
      ->type_name("N")
      ->transform(whole_number(1, max_threads));
}

}  // namespace

std::variant<options, int> parse_options(int argc, const char* const* argv) {
  options given;
  given.threads = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, max_threads);
  CLI::App app("Makes the DG fields in a VTK file smoother and more accurate.", "psiac-vtu");
  add_options(app, given);
  const auto status = psiac_command_line::parse(app, PSIAC_VERSION, argc, argv, [&] {
    if (given.output.ends_with(".pvtu")) {
      throw CLI::ValidationError("--output", "the result is one .vtu file, not a .pvtu");
    }
    if (given.estimate && given.patches == psiac::patch_size::none) {
      throw CLI::ValidationError("--estimate", "it needs the filter, which --patches none skips");
    }
  });
  if (status) return *status;
  return given;
}

}  // namespace psiac_vtu
