// Exact fractions of unbounded integers.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "psiac/numbers/detail/fraction_free.hpp"
#include "psiac/numbers/detail/precision.hpp"
#include "psiac/numbers/scalar.hpp"

namespace psiac {

/// Boost's `cpp_rational` without expression templates, so `auto` is safe with it.
using rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;

/// The value of T nearest to an exact one.
template <real_scalar T>
T round_to(const rational& exact) {
  return detail::convert<T>(exact);
}

}  // namespace psiac
