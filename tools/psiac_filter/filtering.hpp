#pragma once

#include <string>
#include <vector>

#include "inputs.hpp"
#include "options.hpp"
#include "output/output_file.hpp"

namespace psiac_filter {

using psiac_output::output_file;

std::vector<std::string> boundary_names();

/// Filters in the chosen precision. Nothing is written until every result is known to be finite.
void filter_and_write(const options& given, inputs files, output_file& output);

}  // namespace psiac_filter
