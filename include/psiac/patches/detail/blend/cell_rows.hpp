// The points of one cell at which results are wanted, and rows for these results.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>

#include "psiac/patches/detail/weights/offers.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// What a blend tells of a cell's data.
template <std::floating_point Real>
struct verdict {
  patch_size size = patch_size::none;
  Real error = 0;  ///< its root mean square
  bool is_suspect = false;
};

/// The points are the cell's weighted samples, and from a new packet on any places. A function is a
/// row of values there, and one for its derivative along each of the first `slopes` axes.
template <std::floating_point Real>
struct cell_rows {
  index cell;
  node_rule<Real> rule;
  const packet<Real>* data;
  int slopes;
  index places;
  index length;  ///< of a row, in packets
  const_rows<Real> points;
  rows<Real> results;

  /// With room for the other functions that a blend works with.
  static index scratch(index length) { return (max_axes + 4 * (1 + max_axes)) * length; }

  cell_rows(const field<Real>& u, index number, std::span<const place<Real>> apart, int axes,
            arena<Real>& room)
      : cell(number),
        rule(u.steps.levels[0].rule(cell)),
        data(u.data(cell)),
        slopes(axes),
        places(std::ssize(apart)),
        length(rule.packets + packets_for<Real>(places)),
        points(apart.empty() ? rule.points : with(apart, room)),
        results(zeros(room)) {}

  [[nodiscard]] index first_place() const { return rule.packets * lanes<Real>; }
  [[nodiscard]] index width() const { return (1 + slopes) * length; }

  [[nodiscard]] rows<Real> zeros(arena<Real>& room) const {
    std::fill_n(room.next, width(), packet<Real>{});
    return room.take(1 + slopes, length);
  }

  /// A patch's polynomial.
  void evaluate(const offer<Real>& each, rows<Real> out) const {
    const patch_basis<Real> basis = each.basis(rule.dimension);
    for (int a = -1; a < slopes; ++a) {
      basis.evaluate(each.fit->coefficients(), {each.way, points, length}, &out(1 + a, 0), a);
    }
    for (index p = 0; slopes > 0 && p < length; ++p) {  // by the chain rule
      packet<Real> along[max_axes]{};
      for (int a = 0; a < slopes; ++a) {
        for (int b = 0; b < slopes; ++b) along[b] += each.box->to_box(a, b) * out(1 + a, p);
      }
      for (int b = 0; b < slopes; ++b) out(1 + b, p) = along[b];
    }
  }

  /// ‖results − u_h‖
  [[nodiscard]] Real change() const {
    return rule.template norm<true>([&](index p) { return results(0, p) - data[p]; });
  }

 private:
  const_rows<Real> with(std::span<const place<Real>> apart, arena<Real>& room) const {
    const rows<Real> all = room.take(rule.dimension, length);
    for (int a = 0; a < rule.dimension; ++a) {
      std::copy_n(&rule.points(a, 0), rule.packets, &all(a, 0));
      all(a, length - 1) = packet<Real>{};
      Real* lane = reals<Real>(&all(a, rule.packets));
      for (const place<Real>& each : apart) *lane++ = each.offset[a];
    }
    return {all.data, length, 1};
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
