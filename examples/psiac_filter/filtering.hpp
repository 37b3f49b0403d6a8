#pragma once

#include <exception>
#include <string>
#include <vector>

#include "inputs.hpp"
#include "options.hpp"
#include "output/output_file.hpp"

namespace psiac_filter {

using psiac_output::output_file;

std::vector<std::string> basis_names();
std::vector<std::string> boundary_names();

/// The message without the library's name in front.
std::string cause_of(const std::exception& error);

/// Filters in the chosen precision. Nothing is written until every result is known to be finite.
void filter_and_write(const options& given, const inputs& files, output_file& output);

}  // namespace psiac_filter
