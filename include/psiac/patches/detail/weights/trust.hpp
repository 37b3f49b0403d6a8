// How far the ladder trusts a fit: the constants of its rule.
//
// Each was set by varying it over two kinds of data. On DG solutions of advection and Poisson's
// equation on scattered triangles (d = 1 to 3), it should raise the mean gain. On projected steps,
// kinks, layers and short waves, in 1D to 3D, the largest error should stay within 1.5 times DG's.
#pragma once

#include <algorithm>
#include <concepts>

namespace psiac::detail::patches::trust {

/// DG's own polynomial joins the blend with this share of its error as its doubt. With 0.5 the mean
/// gain is 3% higher, and three times as many faint features are harmed.
inline constexpr double own_doubt = 0.45;

/// The same for its derivative along one axis of the cell.
inline constexpr double own_slope_doubt = 0.3;

/// A cell keeps its data if the fits would move them by more than so many bars. The worst of 10⁴
/// cells lies far out, and each that is refused costs dearly: 4 cuts a gain of 40 to 4.
inline constexpr double cell_tube = 20;

/// A patch counts only if it misses no node's moments by more than so many bars, in the root mean
/// square. A lone average is noisier: 5 for it costs 2% of the mean gain, and harms no less.
inline constexpr double moment_tube = 1, average_tube = 8;

/// What a fit's doubt σ² takes from the degrees that it drops, and from the noise that it keeps.
struct doubt_shares {
  double dropped, noise;
};

/// For the rungs that drop one degree. With half of the first, layers and short waves on boxes come
/// back 1.7 times worse. With half of the second, three times as many faint features are harmed.
inline constexpr doubt_shares of_moments{1, 0.3};

/// For those that drop two, of so many terms. DG's averages err less in the long waves than their
/// scatter suggests, so the noise only guards against a few terms that are small by chance.
constexpr doubt_shares of_averages(double terms) { return {0.35, 2 / (terms * terms)}; }

/// A rung is skipped where a wider one's doubt is below this share of the bar, and the rung
/// between them did worse. While each does better than the last, they go on to `exact`.
inline constexpr double sure = 0.05, exact = 1e-6;

/// A weight that is so much smaller than another is left out.
inline constexpr double negligible = 1e-3;

/// The weight of a result with some doubt, when that of one with the doubt `unit` is 1.
template <std::floating_point Real>
Real weight_of(Real doubt, Real unit) {
  constexpr Real surest = 1e30;
  const Real ratio = (std::min)(unit / doubt, surest), square = ratio * ratio;
  return square * square;
}

}  // namespace psiac::detail::patches::trust
