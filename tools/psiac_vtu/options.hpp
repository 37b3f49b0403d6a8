#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cells/node_family.hpp"
#include "psiac/dg/patch_size.hpp"

namespace psiac_vtu {

inline constexpr std::array<std::string_view, 4> size_names{"none", "compact", "medium", "wide"};

struct options {
  std::string file;
  std::string output;
  std::vector<std::string> fields;  ///< Empty for all.
  std::optional<std::string> regions;
  std::optional<psiac::patch_size> patches;  ///< Empty to choose cell by cell.
  std::optional<node_family> nodes;
  std::optional<int> degree;
  std::optional<int> output_degree;
  bool gradient = false;
  bool estimate = false;
  bool sizes = false;
  int threads = 1;
};

/// The options, or an exit status once the help or a usage error has been printed.
std::variant<options, int> parse_options(int argc, const char* const* argv);

}  // namespace psiac_vtu
