#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>
#include <filesystem>
#include <thread>

#include "command_line/arguments.hpp"
#include "limits.hpp"
#include "option_values.hpp"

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

std::string ending_of(const std::string& path) {
  std::string ending = std::filesystem::path(path).extension().string();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return ending;
}

// Any other ending is allowed, since it may be that of a temporary file.
void refuse_other_format(const std::string& output) {
  const std::vector<std::string> others{
      ".pvtu", ".vtk",  ".vti",  ".vtp", ".vtr", ".vts", ".vtm",  ".vtkhdf", ".hdf", ".hdf5",
      ".h5",   ".xdmf", ".xmf",  ".bp",  ".exo", ".e",   ".cgns", ".msh",    ".plt", ".tec",
      ".stl",  ".ply",  ".obj",  ".csv", ".tsv", ".txt", ".dat",  ".json",   ".npy", ".npz",
      ".mat",  ".nc",   ".xlsx", ".png", ".pdf", ".gz",  ".zip"};
  if (std::ranges::count(others, ending_of(output)) == 0) return;
  throw CLI::ValidationError("--output", "the result is one .vtu file or a .pvd series, not a " +
                                             ending_of(output) + " file");
}

/// An option that may be repeated. `take` throws std::invalid_argument for a bad value.
CLI::Option* add_repeated(CLI::App& app, const std::string& flag,
                          const std::invocable<std::string> auto& take, const std::string& help) {
  const auto take_all = [=](const std::vector<std::string>& values) {
    try {
      std::ranges::for_each(values, take);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(flag, error.what());
    }
  };
  return app.add_option_function<std::vector<std::string>>(flag, take_all, help)
      ->allow_extra_args(false);
}

void add_physical_options(CLI::App& app, options& given) {
  add_repeated(
      app, "--periodic", [&](const std::string& value) { add_period(value, given.periodic); },
      "The mesh repeats: along all its axes, along some (x, xy), or under a translation (2,0.5); "
      "may be repeated")
      ->type_name("[AXES|X,Y,Z]");
  app.add_flag("--conserve", given.conserve, "Keep each component's integral over each region");
  add_repeated(
      app, "--bounds", [&](const std::string& value) { given.bounds.push_back(bounds_in(value)); },
      "Keep the values of a field, of its component (v[0]) or of all fields within bounds, as in "
      "rho=1e-6: or c=0:1; may be repeated")
      ->type_name("[NAME=]LOW:HIGH");
}

// CLI11 would take the file in "--periodic in.vtu" for the option's value.
std::vector<const char*> with_explicit_periods(int argc, const char* const* argv) {
  std::vector<const char*> arguments(argv, argv + argc);
  for (int i = 1; i < argc; ++i) {
    if (argv[i] != std::string_view("--periodic")) continue;
    if (i + 1 == argc || !is_period(argv[i + 1])) arguments[i] = "--periodic=all";
  }
  return arguments;
}

void add_options(CLI::App& app, options& given) {
  app.add_option("FILE", given.file, "A .vtu, .pvtu, legacy .vtk or VTKHDF file, or a .pvd series")
      ->required();
  app.add_option("-o,--output", given.output,
                 "The .vtu file to write, a .pvd file for a series, or - for standard output")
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
  add_physical_options(app, given);
  app.add_option("--threads", given.threads, "Threads for the filter (default: one a core)")
      ->type_name("N")
      ->transform(whole_number(1, max_threads));
}

}  // namespace

bool names_series(const std::string& output) { return ending_of(output) == ".pvd"; }

std::variant<options, int> parse_options(int argc, const char* const* argv) {
  options given;
  given.threads = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, max_threads);
  CLI::App app("Makes the DG fields in a VTK file smoother and more accurate.", "psiac-vtu");
  add_options(app, given);
  const std::vector<const char*> arguments = with_explicit_periods(argc, argv);
  const auto status = psiac_command_line::parse(app, PSIAC_VERSION, argc, arguments.data(), [&] {
    refuse_other_format(given.output);
    if (given.estimate && given.patches == psiac::patch_size::none) {
      throw CLI::ValidationError("--estimate", "it needs the filter, which --patches none skips");
    }
  });
  if (status) return *status;
  return given;
}

}  // namespace psiac_vtu
