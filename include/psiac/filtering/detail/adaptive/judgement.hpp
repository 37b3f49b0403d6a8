// From the norms of the fits around a cell to the size that it takes.
//
// A norm is the sum of the magnitudes of Legendre coefficients. It bounds the largest value, and
// squares nothing that could overflow. The constants come from sweeps like `adaptive-study`'s.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

#include "psiac/dg/detail/choice.hpp"
#include "psiac/filtering/detail/dg_error.hpp"

namespace psiac::detail {

/// Where each of a cell's norms lies among them.
namespace norm {

inline constexpr int fits = fitted_sizes.size();
inline constexpr int count = 2 * fits + fits * (fits + 1) / 2;

/// ‖F − F′‖.
constexpr int doubt(patch_size size) { return static_cast<int>(size) - 1; }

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
  /// The terms of F − F′ that are not computed add about this share.
  static constexpr double unseen_doubt = 0.2;
  /// A change is explained by this many η, or by this many times the modes that DG lacks.
  static constexpr double times_error = 1.5, times_tail = 3;
  /// Past this many η, the data are too clean for the change to be their error.
  static constexpr double most_times_error = 10, most_times_error_if_sure = 100;
  /// A fit is sure if the modes that DG lacks are this many times its doubt.
  static constexpr double sure_of_tail = 6;

 public:
  judgement(const cell_array<const Real>& norms, const face_errors<Real, D>& faces)
      : norms_(norms), faces_(faces) {
    for (int a = 0; a < int{D}; ++a) strides_[a] = norms.stride(a);
  }

  [[nodiscard]] patch_size operator()(const cell_number& cell) const {
    const auto around = faces_.around(cell);
    if (!(around.error > Real(0))) return patch_size::none;
    const Real* const own = norms_[cell];
    std::array<const Real*, 2 * D> neighbours;
    for (std::size_t a = 0; a < D; ++a) {
      neighbours[2 * a] = around.is_open[a][0] ? own - strides_[a] : nullptr;
      neighbours[2 * a + 1] = around.is_open[a][1] ? own + strides_[a] : nullptr;
    }
    std::array<Real, norm::fits + 1> doubts;
    doubts[0] = (std::numeric_limits<Real>::max)();
    return widest_supported(fitted_sizes, [&](patch_size size, patch_size so_far) {
      const std::array at{norm::distance(size, so_far), norm::doubt(size),
                          norm::distance(size, patch_size::none), norm::tail(size)};
      Real step = own[at[0]], doubt = own[at[1]], change = own[at[2]], tail = own[at[3]], cells(1);
      for (const Real* const other : neighbours) {
        // A fit that reads a NaN has no say.
        if (other == nullptr || !is_finite(other[at[1]])) continue;
        step += other[at[0]];
        doubt += other[at[1]];
        change += other[at[2]];
        tail += other[at[3]];
        cells += Real(1);
      }
      doubts[static_cast<int>(size)] = doubt;
      // A fit that is surer of itself than the one before needs only half the step.
      if (doubt <= doubts[static_cast<int>(so_far)]) step += step;
      return evidence<Real>{(std::min)(step, change), Real(1 + unseen_doubt) * doubt, change,
                            explained(cells * around.error, doubt, tail)};
    });
  }

 private:
  /// The largest change that may be DG's own error.
  static Real explained(const Real& error, const Real& doubt, const Real& tail) {
    // A fit that cannot tell the modes that DG lacks knows nothing of DG's error.
    if (!(doubt < tail)) return Real(-1);
    const bool is_sure = Real(sure_of_tail) * doubt < tail;
    return std::clamp<Real>(Real(times_tail) * tail, Real(times_error) * error,
                            Real(is_sure ? most_times_error_if_sure : most_times_error) * error);
  }

  cell_array<const Real> norms_;
  const face_errors<Real, D>& faces_;
  std::array<index, D> strides_{};
};

}  // namespace psiac::detail
