// How the installed programs treat their arguments.
#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <concepts>
#include <limits>
#include <optional>
#include <string>

#include "psiac_filter/reader/input_error.hpp"

namespace psiac_command_line {

/// Decimal only: CLI11 alone would read 010 as eight.
inline CLI::Validator whole_number(int least, int most = std::numeric_limits<int>::max()) {
  return {[=](std::string& text) -> std::string {
            int value = 0;
            const char* last = text.data() + text.size();
            const auto [end, error] = std::from_chars(text.data(), last, value);
            if (error != std::errc{} || end != last || value < least || value > most) {
              return psiac_filter::excerpt(text) + " is not a whole number from " +
                     std::to_string(least) + " to " + std::to_string(most);
            }
            text = std::to_string(value);
            return {};
          },
          ""};
}

/// Parses, and then calls `check`, which may throw a CLI::ParseError. Returns an exit status if
/// the help, the version or a usage error has been printed.
std::optional<int> parse(CLI::App& app, const std::string& version, int argc,
                         const char* const* argv, const std::invocable auto& check) {
  constexpr int usage_error = 2;
  const std::string name = app.get_name();
  app.set_version_flag("--version", name + " " + version);
  app.failure_message([name](const CLI::App*, const CLI::Error& error) {
    return name + ": " + error.what() + "\nSee " + name + " --help.\n";
  });
  try {
    app.parse(argc, argv);
    check();
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : usage_error;
  }
  return std::nullopt;
}

}  // namespace psiac_command_line
