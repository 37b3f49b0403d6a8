// Makes the result keep its bounds and its integral.
//
// Values are clipped, and the cell takes back what that added as far as it can. What a region's
// integral still lacks is shared among its cells, first by how far the filter has moved each, and
// only then by the room that the bounds leave. So a cell that kept its data seldom changes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>

#include "psiac/patches/detail/blend/cell_rows.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class repair {
 public:
  /// Of the results, which it changes in place.
  repair(const cell_rows<Real>& at, const std::array<Real, 2>& limits)
      : rule_(at.rule), data_(at.data), results_(at.results), slopes_(at.slopes), limits_(limits) {}

  void clip() const {
    for (index p = 0; p < results_.first; ++p) {
      const packet<Real> value = results_(0, p);
      results_(0, p) = smaller(limit(1), larger(limit(0), value));
      for (int b = 1; b <= slopes_; ++b) {
        results_(b, p) = value < limit(0) || value > limit(1) ? packet<Real>{} : results_(b, p);
      }
    }
  }

  /// Clips, and then moves all values towards the bound until the cell's integral is as before.
  void clip_in_balance() const {
    const Real added = mean([&](index p) {
      return smaller(limit(1), larger(limit(0), results_(0, p))) - results_(0, p);
    });
    clip();
    if (!(std::abs(added) > 0)) return;
    const int side = added < 0 ? 1 : 0;
    const Real all_room = mean([&](index p) { return room(side, p); });
    if (!(all_room > 0 && is_finite(all_room))) return;
    const Real share = (std::min)(std::abs(added) / all_room, Real(1));
    move(side, [&](index p) { return share * room(side, p); });
  }

  /// All zero if the data are not finite.
  [[nodiscard]] balance<Real> tally(Real volume) const {
    balance<Real> sums{volume * mean([&](index p) { return data_[p] - results_(0, p); }), {}, {}};
    if (!is_finite(sums.missing)) return {};
    const packet<Real> most = largest_change();
    for (const int side : {0, 1}) {
      sums.modest[side] = volume * mean([&](index p) { return smaller(room(side, p), most); });
      if (!is_finite(limits_[side])) continue;
      sums.utmost[side] = volume * mean([&](index p) { return room(side, p); });
    }
    return sums;
  }

  /// Adds the cell's part of what its region misses.
  void refund(const balance<Real>& region) const {
    const int side = region.missing > 0 ? 1 : 0;
    const Real missing = std::abs(region.missing), modest = region.modest[side];
    const Real further = region.utmost[side] - modest;
    const Real first = modest > 0 ? (std::min)(missing / modest, Real(1)) : 0;
    const Real second = missing > modest && further > 0 ? (missing - first * modest) / further : 0;
    const packet<Real> most = largest_change();
    if (!is_finite(mean([&](index p) { return data_[p] - results_(0, p); }))) return;
    move(side, [&](index p) {
      const packet<Real> step = smaller(room(side, p), most);
      return second > 0 ? first * step + second * (room(side, p) - step) : first * step;
    });
  }

 private:
  /// The lower bound is side 0.
  [[nodiscard]] packet<Real> limit(int side) const { return packet<Real>{} + limits_[side]; }

  [[nodiscard]] packet<Real> room(int side, index p) const {
    return magnitudes<Real>(limit(side) - results_(0, p));
  }

  [[nodiscard]] packet<Real> largest_change() const {
    return packet<Real>{} + rule_.peak([&](index p) { return results_(0, p) - data_[p]; });
  }

  template <std::invocable<index> Row>
  [[nodiscard]] Real mean(const Row& row) const {
    packet<Real> sum{};
    for (index p = 0; p < rule_.packets; ++p) sum += rule_.weights()[p] * row(p);
    return lane_sum<Real>(sum);
  }

  template <std::invocable<index> Step>
  void move(int side, const Step& step) const {
    for (index p = 0; p < results_.first; ++p) results_(0, p) += Real(2 * side - 1) * step(p);
    clip();  // Rounding may have crossed the bound.
  }

  const node_rule<Real>& rule_;
  const packet<Real>* data_;
  rows<Real> results_;
  int slopes_;
  std::array<Real, 2> limits_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
