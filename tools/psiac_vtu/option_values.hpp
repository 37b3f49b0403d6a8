// The values of --periodic and --bounds. A bad one throws std::invalid_argument.
#pragma once

#include <string>

#include "options.hpp"

namespace psiac_vtu {

/// "all", axes such as "x" or "x,y", or a translation such as "2,0.5".
bool is_period(const std::string& value);
void add_period(const std::string& value, periodicity& periods);

/// [NAME[[COMPONENT]]=][LOW]:[HIGH]
stated_bounds bounds_in(const std::string& value);

}  // namespace psiac_vtu
