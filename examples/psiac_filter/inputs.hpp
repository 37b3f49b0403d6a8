#pragma once

#include <optional>

#include "options.hpp"
#include "reader/table.hpp"

namespace psiac_filter {

struct inputs {
  table coefficients;
  std::optional<table> breaks;
  std::optional<table> positions;
};

/// Reads the files that the options name, and checks that they fit together.
inputs read_inputs(const options& given);

}  // namespace psiac_filter
