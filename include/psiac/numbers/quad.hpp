// Floating point with 113 bits.
#pragma once

#include <boost/config.hpp>

#if defined(BOOST_HAS_FLOAT128) && __has_include(<quadmath.h>)
#include <boost/multiprecision/float128.hpp>

namespace psiac {
/// The compiler's own type. It needs GNU extensions and libquadmath, which `psiac::psiac` links.
using quad = boost::multiprecision::float128;
}  // namespace psiac
#else
#include <boost/multiprecision/cpp_bin_float.hpp>

namespace psiac {
using quad = boost::multiprecision::cpp_bin_float_quad;
}  // namespace psiac
#endif
