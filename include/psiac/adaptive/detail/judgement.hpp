// From the norms of the fits around a cell to the size that it takes: of the fits that the data
// support, the one with the least doubt.
//
// A norm is the sum of the magnitudes of Legendre coefficients. It bounds the largest value, and
// squares nothing that could overflow. The constants come from the tables of `adaptive-study`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include "psiac/dg/patch_size.hpp"
#include "psiac/filtering/detail/dg_error.hpp"
#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// What the data say of a fit F in a cell. All are in the data's unit, so neither a factor nor an
/// added constant sways the choice.
namespace norm {

enum kind {
  change,  ///< ‖F − u_h‖
  doubt,   ///< of the two terms past F's degree
  tail,    ///< of F's modes past DG's
  kinds
};

inline constexpr int fits = fitted_sizes.size();
inline constexpr int count = kinds * fits;

/// Where a norm lies among a cell's.
constexpr int place(int fit, int of_kind) { return fit * kinds + of_kind; }

}  // namespace norm

/// Weighs each fit by its mean norms over a cell and those that it shares an open face with.
template <floating_scalar Real, std::size_t D>
class judgement {
  using value = packet<Real>;

  /// The terms that are not computed add about this share to the doubt.
  static constexpr double unseen_doubt = 0.2;
  /// A fit that errs at an end or a kink doubts itself most there, which the mean would hide.
  static constexpr double own_doubt = 1.4;
  /// A change is real if it is this many times the doubt, and sure at the second figure.
  static constexpr double real_change = 2, sure_change = 50;
  /// In tails. A fit that cannot tell the modes that DG lacks knows nothing of DG's error.
  static constexpr double most_doubt = 1.2;
  /// The tube: DG's error explains a change of the first number of η, and none past the second.
  static constexpr double narrow_tube = 1.5, wide_tube = 12;
  /// In between it explains this many tails. A solver's error may hide in lower modes, from both η
  /// and the tail, and the tail vanishes at saddles. So a sure change may be far larger.
  static constexpr double times_tail = 3, times_tail_if_sure = 100;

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
  static Real refused() { return (std::numeric_limits<Real>::max)(); }

  /// For up to a packet of cells along x.
  void choose(index place, index cells, patch_size* sizes) const {
    const value error = faces_.around(place, [](const Real* face) { return load_packet(face); });
    Real doubts[norm::fits][lanes<Real>];
    PSIAC_UNROLL
    for (int fit = 0; fit < norm::fits; ++fit)
      store_packet<Real>(doubt_if_supported(place, fit, error), doubts[fit]);
    for (index lane = 0; lane < cells; ++lane) {
      const int widest = fit_number(sizes[lane]);
      Real least = refused();
      sizes[lane] = patch_size::none;
      for (int fit = widest; fit >= 0; --fit) {
        if (doubts[fit][lane] < least) least = doubts[fit][lane], sizes[lane] = fitted_sizes[fit];
      }
    }
  }

  /// `error` is η. Any NaN refuses the fit.
  [[gnu::always_inline]] value doubt_if_supported(index place, int fit, const value& error) const {
    value sums[norm::kinds];
    const value cells = sum_around(place, fit, sums);
    const value &change = sums[norm::change], &tail = sums[norm::tail];
    const value doubt = whole_doubt(place, fit, sums[norm::doubt], cells);

    const auto is_sure = Real(sure_change) * doubt < change;
    const value tails =
        is_sure ? value(Real(times_tail_if_sure) * tail) : value(Real(times_tail) * tail);
    const value explained = larger(value(Real(narrow_tube) * cells * error),
                                   smaller(value(Real(wide_tube) * cells * error), tails));
    const auto is_supported = Real(real_change) * doubt < change && change <= explained &&
                              doubt < Real(most_doubt) * tail;
    return is_supported ? value(doubt / cells) : value(value{} + refused());
  }

  /// Fills in one fit's sums, and returns the number of cells in them.
  [[gnu::always_inline]] value sum_around(index place, int fit, value* sums) const {
    const auto norm_of = [&](int kind, index cell) {
      return load_packet(&norms_(norm::place(fit, kind), cell));
    };
    const value zero{}, one = zero + Real(1), most = zero + (std::numeric_limits<Real>::max)();
    PSIAC_UNROLL
    for (int kind = 0; kind < norm::kinds; ++kind) sums[kind] = norm_of(kind, place);
    value cells = one;
    PSIAC_UNROLL
    for (int face = 0; face < int{2 * D}; ++face) {
      const index step = faces_.stride(face / 2),
                  other = face % 2 == 0 ? place - step : place + step;
      // A fit that reads a NaN has no say.
      const auto counts =
          load_packet(faces_.left_face(face / 2, (std::max)(place, other))) >= zero &&
          norm_of(norm::doubt, other) <= most;
      PSIAC_UNROLL
      for (int kind = 0; kind < norm::kinds; ++kind)
        sums[kind] += counts ? norm_of(kind, other) : zero;
      cells += counts ? one : zero;
    }
    return cells;
  }

  /// From its sum over so many `cells`. At an end, the doubt of `compact` is mostly the error of
  /// the higher terms themselves.
  [[gnu::always_inline]] value whole_doubt(index place, int fit, const value& sum,
                                           const value& cells) const {
    value own =
        Real(own_doubt) * cells * load_packet(&norms_(norm::place(fit, norm::doubt), place));
    if (fit == fit_number(patch_size::compact)) own = cells > Real(2 * D) ? own : value{};
    return larger(own, value(Real(1 + unseen_doubt) * sum));
  }

  strided<Real> norms_;
  const face_errors<Real, D>& faces_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
