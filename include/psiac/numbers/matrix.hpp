// Eigen matrices of every scalar type.
#pragma once

#include <Eigen/Core>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/version.hpp>
#include <type_traits>

#include "psiac/numbers/detail/table.hpp"

// Before 1.77 Boost asks whether anything with a `const_iterator` holds bytes, and trips on Eigen's
// matrices, where that type is void (boostorg/multiprecision issue 393).
#if BOOST_VERSION < 107700
namespace boost::multiprecision::detail {
template <class Matrix>
requires std::is_void_v<typename Matrix::const_iterator>
struct is_byte_container<Matrix> : boost::false_type {
};
}  // namespace boost::multiprecision::detail
#endif

#include <boost/multiprecision/eigen.hpp>

namespace psiac::detail {

template <real_scalar T, number From>
Eigen::MatrixX<T> rounded_matrix(const table<From>& from) {
  Eigen::MatrixX<T> rounded(from.rows, from.columns);
  for (index i = 0; i < from.rows; ++i) {
    for (index j = 0; j < from.columns; ++j) rounded(i, j) = convert<T>(from[i][j]);
  }
  return rounded;
}

}  // namespace psiac::detail
