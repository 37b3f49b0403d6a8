// The path under which `adaptive_plan` was released.
#pragma once

#include "psiac/adaptive/adaptive_plan.hpp"
