#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cells/node_family.hpp"
#include "psiac/dg/constraints.hpp"
#include "psiac/dg/patch_size.hpp"

namespace psiac_vtu {

inline constexpr std::array<std::string_view, 4> size_names{"none", "compact", "medium", "wide"};

/// What --periodic says. Along an axis, the period is the mesh's length.
struct periodicity {
  bool along_all = false;
  std::array<bool, 3> along{};
  std::vector<std::array<double, 3>> translations;
};

/// One --bounds.
struct stated_bounds {
  std::string field;             ///< Empty for all.
  std::optional<int> component;  ///< Empty for all.
  psiac::bounds range;
};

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
  periodicity periodic;
  bool conserve = false;
  std::vector<stated_bounds> bounds;
  int threads = 1;

  /// Whether the user has said what the data are, or how to filter them, so that no doubt counts.
  bool insists() const { return degree || patches; }
};

bool names_series(const std::string& output);

/// The options, or an exit status once the help or a usage error has been printed.
std::variant<options, int> parse_options(int argc, const char* const* argv);

}  // namespace psiac_vtu
