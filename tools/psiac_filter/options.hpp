#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reader/numbers.hpp"
#include "reader/table.hpp"

namespace psiac_filter {

struct options {
  std::string file;
  table_format format;
  std::string basis;
  std::optional<std::string> nodes;
  std::optional<std::string> polynomials;
  std::vector<number> reference_cell;
  std::vector<number> domain;
  std::optional<std::string> breaks;
  std::vector<number> jumps;
  bool adaptive = false;
  std::string boundary = "np0";
  bool periodic = false;
  int points = 6;
  std::optional<std::string> at;
  int derivative = 0;
  bool quad = false;
  std::string output = "-";

  [[nodiscard]] std::vector<std::string> input_files() const;
};

/// The options, or an exit status once the help or a usage error has been printed.
std::variant<options, int> parse_options(int argc, const char* const* argv);

}  // namespace psiac_filter
