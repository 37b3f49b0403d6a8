// Convolution the slow way: at each point, solve for the kernel and integrate it against the basis.
#pragma once

#include <vector>

#include "dg_space.hpp"

namespace reference {

/// Each entry holds the knots of one B-spline.
using bsplines = std::vector<rationals>;

/// The polynomial that the unit-integral B-spline with these knots equals just right of x.
polynomial bspline_piece(const rationals& knots, const rational& x);

/// Every knot t becomes offset + slope * t. A negative slope mirrors each B-spline.
bsplines moved(bsplines splines, const rational& offset, const rational& slope);

/// The c for which K = sum c_j B_j has integral 1 and as many vanishing moments as it can.
rationals kernel_coefficients(const bsplines& splines);

/// The w with (K * u)(x) = dot(w, u), for that kernel K.
rationals convolution_weights(const dg_space& space, const bsplines& splines, const rational& x);

}  // namespace reference
