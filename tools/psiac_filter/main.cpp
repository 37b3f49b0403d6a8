// psiac-filter: filters a table of DG coefficients that a solver in any language saved.

#include <exception>
#include <filesystem>
#include <iostream>
#include <new>

#include "command_line/cause.hpp"
#include "filtering.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "output/output_file.hpp"

namespace psiac_filter {
namespace {

void refuse_to_overwrite_input(const options& given) {
  std::error_code absent;
  if (given.output == "-" || !std::filesystem::is_regular_file(given.output, absent)) return;
  for (const std::string& input : given.input_files()) {
    if (std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, given.output, absent)) {
      throw input_error({given.output}, "the output would replace an input; give -o another name");
    }
  }
}

int run(int argc, const char* const* argv) {
  const auto parsed = parse_options(argc, argv);
  if (const int* status = std::get_if<int>(&parsed)) return *status;
  const auto& given = std::get<options>(parsed);
  refuse_to_overwrite_input(given);
  output_file output(given.output);  // First, so that a wrong path costs no waiting.
  filter_and_write(given, read_inputs(given), output);
  output.commit();
  return 0;
}

}  // namespace
}  // namespace psiac_filter

int main(int argc, char** argv) {
  psiac_output::reserve_standard_streams();
  std::ios::sync_with_stdio(false);  // Only then does std::cin tell a read error from the end.
  try {
    return psiac_filter::run(argc, argv);
  } catch (const std::bad_alloc&) {
    std::cerr << "psiac-filter: out of memory; use a smaller table or fewer --points\n";
  } catch (const std::exception& error) {
    std::cerr << "psiac-filter: " << psiac_command_line::cause_of(error) << '\n';
  }
  return 1;
}
