// Eigen 5 dropped this name, which a promise program uses.
#pragma once

#include <Eigen/Core>

namespace Eigen {
using indexing::all;
}  // namespace Eigen
