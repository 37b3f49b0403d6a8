// Filters that the compiler computes. This header needs neither Eigen nor Boost.
//
// Under -fno-exceptions, bad input at run time prints its cause and aborts. The linker may give
// that behaviour to other files that call the same function.
#pragma once

#include "psiac/dg/basis.hpp"
#include "psiac/dg/nodes.hpp"
#include "psiac/families/np.hpp"
#include "psiac/families/np0.hpp"
#include "psiac/families/rlkv.hpp"
#include "psiac/families/rs.hpp"
#include "psiac/families/srv.hpp"
#include "psiac/filtering/static_filter.hpp"
#include "psiac/splines/bspline.hpp"
#include "psiac/splines/spline_set.hpp"
