// From the norms of the fits around a cell to the size that it takes.
//
// A norm is the sum of the magnitudes of Legendre coefficients. It bounds the largest value, and
// squares nothing that could overflow. The constants come from sweeps like `adaptive-study`'s.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

#include "psiac/dg/detail/choice.hpp"
#include "psiac/filtering/detail/dg_error.hpp"
#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// Where each of a cell's norms lies among them.
namespace norm {

inline constexpr int fits = fitted_sizes.size();
inline constexpr int count = 2 * fits + fits * (fits + 1) / 2;

/// ‖F − F′‖.
constexpr int doubt(patch_size size) { return fit_number(size); }

/// Of F's modes past DG's.
constexpr int tail(patch_size size) { return fits + doubt(size); }

/// From a narrower fit, or from DG.
constexpr int distance(patch_size size, patch_size narrower) {
  return 2 * fits + doubt(size) * (doubt(size) + 1) / 2 + static_cast<int>(narrower);
}

}  // namespace norm

/// Weighs each fit by its mean norms over a cell and those that it shares an open face with.
template <floating_scalar Real, std::size_t D>
class judgement {
  using value = packet<Real>;

  /// The terms of F − F′ that are not computed add about this share.
  static constexpr double unseen_doubt = 0.2;
  /// A fit that errs at an end or a kink doubts itself most there, which the mean would hide.
  static constexpr double own_doubt = 1.4;
  /// A change is explained by this many η, or by this many times the modes that DG lacks.
  static constexpr double times_error = 1.5, times_tail = 3;
  /// Past this many η, the data are too clean for the change to be their error.
  static constexpr double most_times_error = 10, most_times_error_if_sure = 100;
  /// A fit is sure if the modes that DG lacks are this many times its doubt.
  static constexpr double sure_of_tail = 6;

 public:
  /// `norms` is (norm, place in the faces' box). A neighbour beyond a closed face is read, though
  /// not used.
  judgement(const strided<Real>& norms, const face_errors<Real, D>& faces)
      : norms_(norms), faces_(faces) {}

  /// Each cell's entry holds the widest size that it may take, and is given the one that it takes.
  void operator()(const cell_array<patch_size>& sizes) const {
    const index count = sizes.cells[0].size();
    for_each_row(sizes.cells, [&](const cell_number& start) {
      const index place = place_in(faces_.cells(), start);
      patch_size* const row = sizes[start];
      for (index first = 0; first < count; first += lanes<Real>) {
        choose(place + first, (std::min)(count - first, index{lanes<Real>}), row + first);
      }
    });
  }

 private:
  /// For up to a packet of cells along x.
  void choose(index place, index cells, patch_size* sizes) const {
    const value error = faces_.around(place, [](const Real* face) { return load_packet(face); });
    value sums[norm::count], steps[norm::count], doubts[norm::fits], explained[norm::fits];
    PSIAC_UNROLL
    for (int s = 1; s <= norm::fits; ++s) {
      const patch_size size = static_cast<patch_size>(s);
      const value summed = sum_around(place, size, sums), doubt = sums[norm::doubt(size)];
      doubts[s - 1] = whole_doubt(place, size, doubt, summed);
      explained[s - 1] = most_change(summed * error, doubt, sums[norm::tail(size)]);
      const int from_dg = norm::distance(size, patch_size::none);
      steps[from_dg] = sums[from_dg];
      PSIAC_UNROLL
      for (int t = 1; t < s; ++t) {
        // A fit that is surer of itself than the one before needs only half the step.
        const value& step = sums[from_dg + t];
        steps[from_dg + t] = smaller(
            sums[from_dg],
            doubt <= sums[norm::doubt(static_cast<patch_size>(t))] ? value(step + step) : step);
      }
    }
    for (index lane = 0; lane < cells; ++lane) {
      const auto own = [lane](const value& all) {
        return reinterpret_cast<const Real*>(&all)[lane];
      };
      sizes[lane] = widest_supported(
          std::span(fitted_sizes).first(static_cast<std::size_t>(sizes[lane])),
          [&](patch_size size, patch_size so_far) {
            return evidence<Real>{own(steps[norm::distance(size, so_far)]),
                                  own(doubts[norm::doubt(size)]),
                                  own(sums[norm::distance(size, patch_size::none)]),
                                  own(explained[norm::doubt(size)])};
          });
    }
  }

  /// Fills in one size's sums, and returns the number of cells in them.
  [[gnu::always_inline]] value sum_around(index place, patch_size size, value* sums) const {
    const auto for_each_norm = [size](const auto& action) {
      action(norm::doubt(size));
      action(norm::tail(size));
      PSIAC_UNROLL
      for (int t = 0; t < static_cast<int>(size); ++t)
        action(norm::distance(size, static_cast<patch_size>(t)));
    };
    const value zero{}, one = zero + Real(1), most = zero + (std::numeric_limits<Real>::max)();
    for_each_norm([&](int n) { sums[n] = load_packet(&norms_(n, place)); });
    value cells = one;
    PSIAC_UNROLL
    for (int face = 0; face < int{2 * D}; ++face) {
      const index step = faces_.stride(face / 2),
                  other = face % 2 == 0 ? place - step : place + step;
      // A fit that reads a NaN has no say.
      const auto counts =
          load_packet(faces_.left_face(face / 2, (std::max)(place, other))) >= zero &&
          load_packet(&norms_(norm::doubt(size), other)) <= most;
      for_each_norm([&](int n) { sums[n] += counts ? load_packet(&norms_(n, other)) : zero; });
      cells += counts ? one : zero;
    }
    return cells;
  }

  /// From its sum over so many `cells`. At an end, the doubt of `compact` is mostly F′'s own error.
  [[gnu::always_inline]] value whole_doubt(index place, patch_size size, const value& sum,
                                           const value& cells) const {
    value own = Real(own_doubt) * cells * load_packet(&norms_(norm::doubt(size), place));
    if (size == patch_size::compact) own = cells > Real(2 * D) ? own : value{};
    return larger(own, value(Real(1 + unseen_doubt) * sum));
  }

  /// The largest change that may be DG's own error.
  [[gnu::always_inline]] static value most_change(const value& error, const value& doubt,
                                                  const value& tail) {
    const value limit = Real(sure_of_tail) * doubt < tail
                            ? value(Real(most_times_error_if_sure) * error)
                            : value(Real(most_times_error) * error);
    const value change = larger(value(Real(times_tail) * tail), value(Real(times_error) * error));
    // A fit that cannot tell the modes that DG lacks knows nothing of DG's error.
    return doubt < tail ? smaller(change, limit) : value{};
  }

  strided<Real> norms_;
  const face_errors<Real, D>& faces_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
