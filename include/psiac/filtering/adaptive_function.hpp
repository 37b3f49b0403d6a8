// The path under which `adaptive_function` was released.
#pragma once

#include "psiac/adaptive/adaptive_function.hpp"
