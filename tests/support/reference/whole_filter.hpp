// The families, and the filter that joins boundary and symmetric kernels, by direct convolution.
#pragma once

#include "convolution.hpp"

namespace reference {

/// `count` B-splines over the knots 0, 1, 2, ...
bsplines consecutive(int count, int spline_degree);

// For DG degree d, with knots in cells from the end.
bsplines np0(int d);
bsplines np0_short(int d);
bsplines np(int k, int d);
bsplines rs(int d);
bsplines srv(int d);
bsplines rlkv(int d);

/// The polynomial whose Bernstein coefficients are so many zeros and then so many ones.
polynomial blend(int zeros, int ones);

struct whole_filter {
  /// NP0 at both ends, 2d+1 B-splines of degree d between them, and the blend that is C^d.
  explicit whole_filter(const dg_space& data_space);

  /// The w for which the filtered value at x is dot(w, u).
  [[nodiscard]] rationals weights(const rational& x) const;
  rational operator()(const rationals& u, const rational& x) const { return dot(weights(x), u); }

  dg_space space;
  bsplines left;
  bsplines right;
  bsplines symmetric;  // from knot 0; centred when it is applied
  polynomial alpha;
  rational scale;  // the length of one knot interval
  rational transition_width = 2;
};

}  // namespace reference
