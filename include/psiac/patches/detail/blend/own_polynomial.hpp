// DG's own solution in a cell, recovered from its samples: for its gradient, and for its values at
// other points.
//
// It is the polynomial of least degree that has the data. That is u_h itself on straight simplices,
// prisms and boxes, and differs from it by a higher order than DG's error on other cells.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <tuple>
#include <utility>

#include "psiac/patches/detail/blend/cell_rows.hpp"
#include "psiac/patches/detail/mesh/cell_basis.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class own_polynomial {
 public:
  /// A box's polynomials have terms up to the degree D·d. Those beyond d + 4 are too small to
  /// matter, and those of high degrees too many.
  static int highest_degree(int dimension, int d) {
    constexpr index most_terms = 120;
    const int useful = (std::min)({dimension * d, d + 4, degree_within(dimension, most_terms)});
    return (std::max)(useful, d + 1);
  }

  static index scratch(int dimension, int d, index length) {
    const index terms = term_count(dimension, highest_degree(dimension, d));
    return cell_basis<Real>::scratch(2 * terms + max_axes + 2, length, dimension);
  }

  /// `axes` are the cell's principal ones, and `terms` reach the highest degree.
  own_polynomial(const cell_rows<Real>& at, const extent<Real>& body, const matrix3<Real>& axes,
                 std::span<const term> terms, const cell_entry& cell, arena<Real> room)
      : rule_(at.rule),
        data_(at.data),
        terms_(terms),
        degree_(cell.degree),
        length_(at.length),
        slopes_(at.slopes),
        is_layer_(!cell.is_simplex && body.is_thin(rule_.dimension)),
        coordinates_(room.take(rule_.dimension, at.width())),
        room_(room) {
    for (int a = 0; a < rule_.dimension; ++a) {
      const matrix3<Real> map = axes / body.deviation(axes.row(a));
      for (index p = 0; p < length_; ++p) {
        coordinates_(a, p) =
            mapped<Real>(map, vector3<Real>::Zero(), a, rule_.dimension, at.points, p);
        for (int b = 0; b < slopes_; ++b) {
          coordinates_(a, (1 + b) * length_ + p) = packet<Real>{} + map(a, b);
        }
      }
    }
  }

  /// Writes the values to `out`, and then the derivatives. Returns the size of the data's part
  /// beyond degree d + 1, which tells how far the values may be from u_h's.
  Real recover(Real epsilon, packet<Real>* out) {
    const packet<Real>* const data = data_;
    const Real offset = *reals<Real>(data);
    const Real rounding = 16 * epsilon * rule_.peak([&](index p) { return data[p]; });
    const auto size_of_rest = [&] { return rule_.norm([&](index p) { return out[p]; }); };
    const auto explain = [&](cell_basis<Real>& basis, int degree) {
      basis.add_terms(terms_to(degree), {coordinates_.data, coordinates_.first, 1});
      for (index p = 0; p < basis.width(); ++p) {
        out[p] = p < rule_.packets ? offset - data[p] : packet<Real>{};
      }
      basis.remove_from(out);
      return size_of_rest();
    };

    const int top = highest_degree(rule_.dimension, degree_);
    arena<Real> room = room_;
    cell_basis<Real> basis(rule_, std::ssize(terms_to(top)), length_, slopes_, room);
    Real beyond = explain(basis, degree_);
    if (beyond > rounding) {
      if (straighten(room)) basis.restart();
      beyond = explain(basis, degree_ + 1);
      for (int degree = degree_ + 2; degree <= top && size_of_rest() > rounding; ++degree) {
        const index known = basis.size();
        add_degree(basis, degree, room);
        basis.remove_from(out, known);
      }
    }
    for (index p = 0; p < length_; ++p) out[p] = p < rule_.packets ? data[p] : out[p] + offset;
    return beyond + rounding;
  }

  /// How fast the cell's coordinates change in some direction, once it has recovered the data.
  [[nodiscard]] Real rate_along(const vector3<Real>& direction) const {
    Real sum = 0;
    for (int a = 0; a < rule_.dimension; ++a) {
      const Real rate = rule_.norm([&](index p) {
        packet<Real> slope{};
        for (int b = 0; b < slopes_; ++b)
          slope += direction[b] * coordinates_(a, (1 + b) * length_ + p);
        return slope;
      });
      sum = std::hypot(sum, rate);
    }
    return sum;
  }

 private:
  [[nodiscard]] std::span<const term> terms_to(int degree) const {
    return terms_.first(term_count(rule_.dimension, degree));
  }

  /// A thin cell on a curved wall is an arc, on which u_h is far from any polynomial. So its last
  /// coordinate becomes the distance from its middle surface: what polynomials in the others leave.
  bool straighten(arena<Real> room) {
    const int others = rule_.dimension - 1;
    if (others == 0) return false;
    const int top = is_layer_ ? highest_degree(rule_.dimension, degree_) : degree_ + 1;
    cell_basis<Real> surface(rule_, term_count(others, top) + 1, length_, slopes_, room);
    Real square = fit_surface(surface, top);
    // The middle surface of a straight simplex is bent too, but leaves more than half. A layer that
    // is bent so little needs a parabola at most: higher terms would fit its taper, and cost an
    // order.
    if (!(square < Real(0.5))) {
      if (!is_layer_) return false;
      square = fit_surface(surface, (std::min)(top, 2));
    }
    if (!(square > 0)) return false;
    const packet<Real>* const rest = surface.next();
    for (index p = 0; p < surface.width(); ++p)
      coordinates_(others, p) = rest[p] / std::sqrt(square);
    return true;
  }

  /// Leaves the distance from a surface of that degree as its next function, and returns its
  /// square.
  Real fit_surface(cell_basis<Real>& surface, int degree) const {
    // A term that the samples hardly tell from the others would mimic the last coordinate. On
    // curved prisms 0.05 lets such terms in, and 0.2 leaves true ones out.
    constexpr Real faint = 0.1;
    const int last = rule_.dimension - 1;
    surface.restart();
    for (const term& each : terms_to(degree).subspan(1)) {
      if (each.powers[last] > 0) continue;
      monomial(surface, each, surface.next());
      surface.accept(faint * std::sqrt(surface.inner(surface.next(), surface.next())));
    }
    std::copy_n(&coordinates_(last, 0), surface.width(), surface.next());
    surface.remove_from(surface.next());
    return surface.inner(surface.next(), surface.next());
  }

  /// With the factor under which the terms of a degree turn among themselves when the axes turn.
  void monomial(const cell_basis<Real>& basis, const term& wanted, packet<Real>* out) const {
    std::copy_n(basis.function(0), basis.width(), out);
    Real multinomial = 1;
    for (int a = 0, total = 0; a < rule_.dimension; ++a) {
      for (int power = 1; power <= wanted.powers[a]; ++power) {
        basis.multiply(out, &coordinates_(a, 0), out);
        multinomial *= Real(++total) / Real(power);
      }
    }
    for (index p = 0; p < basis.width(); ++p) out[p] *= std::sqrt(multinomial);
  }

  /// Beyond degree d + 1 the samples cannot tell all terms apart. Of the polynomials that agree on
  /// them, a box's own has the least coefficients, whichever way the box is turned. It is a sum of
  /// the terms, each times its inner product with what they all have in common.
  void add_degree(cell_basis<Real>& basis, int degree, arena<Real> room) const {
    constexpr Real faint = 0.01;  // of the largest square, or of 1
    const auto terms = terms_to(degree).subspan(term_count(rule_.dimension, degree - 1));
    const index count = std::ssize(terms);
    const rows<Real> rests = room.take(count, basis.width());
    for (index i = 0; i < count; ++i) monomial(basis, terms[i], &rests(i, 0));
    Real least = faint;
    for (index known = 0, added = 0; added < count && basis.size() < rule_.samples; ++added) {
      index pivot = 0;
      Real largest = 0;
      for (index i = 0; i < count; ++i) {
        basis.remove_from(&rests(i, 0), known);
        const Real square = basis.inner(&rests(i, 0), &rests(i, 0));
        if (square > largest) std::tie(largest, pivot) = std::pair(square, i);
      }
      least = (std::max)(least, faint * largest);
      if (!(largest >= least)) return;
      known = basis.size();
      std::fill_n(basis.next(), basis.width(), packet<Real>{});
      for (index i = 0; i < count; ++i) {
        const Real share = basis.inner(&rests(i, 0), &rests(pivot, 0)) / largest;
        add_scaled(share, &rests(i, 0), basis.width(), basis.next());
      }
      if (!basis.accept()) return;
    }
  }

  node_rule<Real> rule_;
  const packet<Real>* data_;
  std::span<const term> terms_;
  int degree_;
  index length_;
  int slopes_;
  bool is_layer_;  ///< a thin box or prism, as in a boundary layer
  rows<Real> coordinates_;
  arena<Real> room_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
