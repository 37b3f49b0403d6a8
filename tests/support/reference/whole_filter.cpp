#include "whole_filter.hpp"

#include <algorithm>

namespace reference {
namespace {

int degree_of(const dg_space& space) { return static_cast<int>(space.basis.size()) - 1; }

}  // namespace

bsplines consecutive(int count, int spline_degree) {
  bsplines splines;
  for (int j = 0; j < count; ++j) {
    splines.push_back(even_breaks(j, j + spline_degree + 1, spline_degree + 1));
  }
  return splines;
}

bsplines np0(int d) { return consecutive(3 * d + 1, 0); }
bsplines np0_short(int d) { return consecutive(2 * d + 1, 0); }
bsplines rs(int d) { return consecutive(2 * d + 1, d); }
bsplines srv(int d) { return consecutive(4 * d + 1, d); }

bsplines np(int k, int d) {
  rationals knots(k + 1, 0);
  knots.insert(knots.end(), k + 1, 1);
  for (int knot = 2; knot <= 3 * d + 1; ++knot) knots.emplace_back(knot);
  bsplines splines;
  for (auto first = knots.begin(); knots.end() - first >= k + 2; ++first) {
    splines.emplace_back(first, first + k + 2);
  }
  return splines;
}

bsplines rlkv(int d) {
  bsplines splines = rs(d);
  if (d == 0) return splines;  // the extra B-spline would be the one that RS has
  rationals clamped(d + 1, 0);
  clamped.emplace_back(1);
  splines.insert(splines.begin(), clamped);
  return splines;
}

polynomial blend(int zeros, int ones) {
  const cell_basis terms = bernstein(zeros + ones - 1);
  polynomial sum;
  for (int i = zeros; i < zeros + ones; ++i) sum = sum + terms[i];
  return sum;
}

whole_filter::whole_filter(const dg_space& data_space)
    : space(data_space),
      left(np0(degree_of(space))),
      right(left),
      symmetric(rs(degree_of(space))),
      alpha(blend(degree_of(space) + 1, degree_of(space) + 1)),
      scale(space.breaks[1] - space.breaks[0]) {}

rationals whole_filter::weights(const rational& x) const {
  const rational mu = symmetric.back().back() / 2;
  const auto interior = [&] {
    return convolution_weights(space, moved(symmetric, -mu * scale, scale), x);
  };
  if (space.periodic) return interior();

  const rational& a = space.breaks.front();
  const rational& b = space.breaks.back();
  const rational distance = std::min(x - a, b - x) / scale;
  const rational width = std::min(transition_width, (b - a) / scale / 2 - mu);
  if (distance > mu && distance >= mu + width) return interior();

  // The kernel's argument is x - y, where y is the data's coordinate.
  const bsplines one_sided =
      x - a <= b - x ? moved(left, x - a, -scale) : moved(right, x - b, scale);
  rationals result = convolution_weights(space, one_sided, x);
  if (distance <= mu) return result;

  const rational share = alpha((distance - mu) / width);
  const rationals inner = interior();
  for (std::size_t i = 0; i < result.size(); ++i) result[i] += share * (inner[i] - result[i]);
  return result;
}

}  // namespace reference
