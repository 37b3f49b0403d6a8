#include "decompositions.hpp"

#include <Eigen/QR>

namespace psiac_vtu {

matrix orthonormal_columns(const matrix& a, Index count) {
  matrix columns = matrix::Identity(a.rows(), count);
  a.colPivHouseholderQr().householderQ().applyThisOnTheLeft(columns);
  return columns;
}

matrix least_squares(const matrix& a, const matrix& b) { return a.colPivHouseholderQr().solve(b); }

}  // namespace psiac_vtu
