// psiac-vtu: runs the patch filter on the VTK file that a solver wrote.

#include <exception>
#include <filesystem>
#include <new>

#include "command_line/cause.hpp"
#include "files/read_grid.hpp"
#include "files/write_grid.hpp"
#include "filtering/filter_fields.hpp"
#include "messages.hpp"
#include "options.hpp"
#include "report.hpp"

namespace psiac_vtu {
namespace {

void refuse_to_overwrite(const grid_file& input, const std::string& output) {
  std::error_code absent;
  for (const std::filesystem::path& path : input.paths) {
    if (output != "-" && std::filesystem::equivalent(path, output, absent)) {
      throw input_error("the output would replace an input; give -o another name");
    }
  }
}

void filter_file(const options& given) {
  std::optional<progress> status(std::in_place);
  status->begin("reading");
  const grid_file input = read_grid(given.file);
  refuse_to_overwrite(input, given.output);
  psiac_output::output_file output(given.output);  // Now, so that a wrong path costs no waiting.

  status->begin("finding nodes and neighbours");
  const dg_mesh mesh(*input.grid, given.nodes);
  const std::vector<dg_field> fields = chosen_fields(mesh, given);
  warn_of_losses(mesh, fields);
  const filtered_grid result = filter_fields(mesh, fields, given, *status);

  status->begin("writing");
  write_grid(*result.grid, output);
  output.commit();
  status.reset();
  summarise(mesh, fields, result, given);
}

int run(const options& given) {
  try {
    filter_file(given);
    return 0;
  } catch (const input_error& error) {
    say(given.file, ": ", error.what());
  } catch (const std::bad_alloc&) {
    say("out of memory; lower --output-degree, or leave out --gradient");
  } catch (const std::exception& error) {
    say(psiac_command_line::cause_of(error));
  }
  return 1;
}

}  // namespace
}  // namespace psiac_vtu

int main(int argc, char** argv) {
  const auto parsed = psiac_vtu::parse_options(argc, argv);
  if (const int* status = std::get_if<int>(&parsed)) return *status;
  return psiac_vtu::run(std::get<psiac_vtu::options>(parsed));
}
