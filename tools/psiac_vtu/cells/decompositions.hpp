// One QR decomposition serves the whole program, since each of Eigen's takes seconds to compile.
#pragma once

#include "reference_cell.hpp"

namespace psiac_vtu {

/// So many orthonormal columns. The first span those of `a`, and any others complete them.
matrix orthonormal_columns(const matrix& a, Index count);

/// The x that brings a·x closest to b.
matrix least_squares(const matrix& a, const matrix& b);

}  // namespace psiac_vtu
