#pragma once

#include <optional>

#include "layout/layout.hpp"
#include "options.hpp"
#include "reader/table.hpp"

namespace psiac_filter {

struct inputs {
  basis_choice basis;
  table coefficients;
  arrangement cells;
  std::optional<table> breaks;
  std::optional<table> positions;
};

/// Reads the files that the options name, and checks that they fit together.
inputs read_inputs(const options& given);

}  // namespace psiac_filter
