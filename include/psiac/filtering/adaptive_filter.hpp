// The path under which `adaptive_filter` was released.
#pragma once

#include "psiac/adaptive/adaptive_filter.hpp"
