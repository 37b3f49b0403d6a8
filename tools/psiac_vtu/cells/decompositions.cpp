#include "decompositions.hpp"

#include <Eigen/QR>

namespace psiac_vtu {

matrix orthonormal_columns(const matrix& a, Index count) {
  matrix columns = matrix::Identity(a.rows(), count);
  a.colPivHouseholderQr().householderQ().applyThisOnTheLeft(columns);
  return columns;
}

matrix least_squares(const matrix& a, const matrix& b) { return a.colPivHouseholderQr().solve(b); }

// Newton's iteration for the polar factor. Each step halves a singular value that is far from 1.
matrix nearest_orthogonal(matrix a) {
  constexpr int steps = 64;
  const matrix identity = matrix::Identity(a.rows(), a.cols());
  a.normalize();
  for (int step = 0; step < steps; ++step) a = (a + least_squares(a, identity).transpose()) / 2;
  return a;
}

}  // namespace psiac_vtu
