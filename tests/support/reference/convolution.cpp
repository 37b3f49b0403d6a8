#include "convolution.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

namespace reference {
namespace {

using interval = std::pair<rational, rational>;

std::map<interval, polynomial> pieces_of(const rationals& knots) {
  std::map<interval, polynomial> pieces;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    if (knots[i] < knots[i + 1]) pieces[{knots[i], knots[i + 1]}] = bspline_piece(knots, knots[i]);
  }
  return pieces;
}

// Adds the integrals of `kernel`, a polynomial in the data's coordinate, against each basis
// function.
void add_integrals(const dg_space& space, const polynomial& kernel, const interval& support,
                   rationals& weights) {
  const auto& [from, to] = support;
  const rational period = space.breaks.back() - space.breaks.front();
  if (!space.periodic && (from < space.breaks.front() || to > space.breaks.back())) {
    throw std::domain_error("the kernel reaches outside the mesh");
  }
  rational shift = 0;
  while (space.breaks.front() + shift > from) shift -= period;
  for (; space.breaks.front() + shift < to; shift += period) {
    for (std::size_t cell = 0; cell < space.cells(); ++cell) {
      const rational left = space.breaks[cell] + shift;
      const rational right = space.breaks[cell + 1] + shift;
      if (right <= from || left >= to) continue;
      const rational width = right - left;
      const polynomial local = kernel.composed(left, width);
      const rational start = (std::max(from, left) - left) / width;
      const rational stop = (std::min(to, right) - left) / width;
      for (std::size_t i = 0; i < space.basis.size(); ++i) {
        weights[cell * space.basis.size() + i] +=
            width * (local * space.basis[i]).integral(start, stop);
      }
    }
  }
}

}  // namespace

// The recurrence of Cox and de Boor, carried out on polynomials.
polynomial bspline_piece(const rationals& knots, const rational& x) {
  const std::size_t order = knots.size() - 1;
  std::vector<polynomial> level(order);
  for (std::size_t i = 0; i < order; ++i) {
    if (knots[i] <= x && x < knots[i + 1]) level[i] = power(0);
  }
  const auto ramp = [](const rational& zero, const rational& one) {
    return zero == one ? polynomial{} : polynomial{{zero / (zero - one), 1 / (one - zero)}};
  };
  for (std::size_t k = 1; k < order; ++k) {
    for (std::size_t i = 0; i + k < order; ++i) {
      level[i] = ramp(knots[i], knots[i + k]) * level[i] +
                 ramp(knots[i + k + 1], knots[i + 1]) * level[i + 1];
    }
  }
  return order / (knots.back() - knots.front()) * level[0];
}

bsplines moved(bsplines splines, const rational& offset, const rational& slope) {
  for (rationals& knots : splines) {
    for (rational& knot : knots) knot = offset + slope * knot;
    std::ranges::sort(knots);
  }
  return splines;
}

rationals kernel_coefficients(const bsplines& splines) {
  const std::size_t size = splines.size();
  std::vector<rationals> moments(size, rationals(size));
  for (std::size_t j = 0; j < size; ++j) {
    for (auto [support, integrand] : pieces_of(splines[j])) {
      for (rationals& row : moments) {
        row[j] += integrand.integral(support.first, support.second);
        integrand.coefficients.insert(integrand.coefficients.begin(), 0);
      }
    }
  }
  rationals delta(size);
  delta[0] = 1;
  return solve(moments, delta);
}

rationals convolution_weights(const dg_space& space, const bsplines& splines, const rational& x) {
  const rationals coefficients = kernel_coefficients(splines);
  std::map<interval, polynomial> kernel;
  for (std::size_t j = 0; j < splines.size(); ++j) {
    for (const auto& [support, piece] : pieces_of(splines[j])) {
      kernel[support] = kernel[support] + coefficients[j] * piece;
    }
  }
  rationals weights(space.size());
  for (const auto& [support, piece] : kernel) {
    add_integrals(space, piece.composed(x, -1), {x - support.second, x - support.first}, weights);
  }
  return weights;
}

}  // namespace reference
