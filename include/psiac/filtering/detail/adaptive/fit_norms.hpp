// The norms of the fits and of their differences, for as many cells at once as a packet has lanes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "psiac/filtering/detail/adaptive/fit_axis.hpp"
#include "psiac/filtering/detail/adaptive/judgement.hpp"
#include "psiac/simd/detail/transpose.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// For each size, a cell's `fit_runs::evidence`; for `none`, its Legendre coefficients.
template <floating_scalar Real>
using evidence_arrays = per_size<cell_array<Real>>;

template <floating_scalar Real>
class fit_norms {
  using value = packet<Real>;
  static constexpr int width = lanes<Real>;

 public:
  fit_norms(index modes, std::size_t axes) {
    const index rows = modes + tail_modes + doubt_terms;
    values_ = tensor_size(rows, axes);
    for (index i = 0; i < values_; ++i) {
      const index highest = (std::max)({i % rows, i / rows % rows, i / rows / rows});
      (highest < modes ? shared_ : highest < modes + tail_modes ? tail_ : doubt_).push_back(i);
    }
  }

  /// Of one size's evidence in a cell.
  [[nodiscard]] index values() const { return values_; }
  [[nodiscard]] index scratch_packets() const { return std::ssize(every_size) * values_; }

  /// Sums over the real and any imaginary part.
  void operator()(std::span<const evidence_arrays<Real>> parts, const box& cells,
                  const cell_array<Real>& norms, value* scratch) const {
    lookahead none;
    for_each_row(cells, [&](cell_number first) {
      for (; first[0] < cells[0].last; first[0] += width) {
        const index last = (std::min)(index{width}, cells[0].last - first[0]) - 1;
        value sums[norm::count]{};
        for (const evidence_arrays<Real>& arrays : parts) {
          for (const patch_size size : every_size) {
            const cell_array<Real>& array = arrays[size];
            lane_rows<const Real> rows{array[first]};
            for (index lane = 1; lane < width; ++lane) {
              rows[lane] = rows[0] + (std::min)(lane, last) * array.values;
            }
            value* const to = scratch + static_cast<int>(size) * values_;
            load_lanes<Real>(
                rows, array.values, [to](index i) -> value& { return to[i]; }, none);
          }
          add({scratch, values_, 1}, sums);
        }
        store_lanes<Real>(sums, norm::count, {norms[first], norm::count, last * norm::count}, none);
      }
    });
  }

 private:
  /// NaN stays NaN.
  [[gnu::always_inline]] static value size_of(const value& x) { return x > -x ? x : value(-x); }

  /// `rows` is (size, value).
  void add(const strided<const value>& rows, value* total) const {
    value sums[norm::count];  // local, so that they stay in registers
    std::copy_n(total, norm::count, sums);
    const auto add_distances = [&](index i, const value& dg) {
      PSIAC_UNROLL
      for (int s = 1; s <= norm::fits; ++s) {
        PSIAC_UNROLL
        for (int t = 0; t < s; ++t) {
          sums[norm::distance(every_size[s], every_size[t])] +=
              size_of(rows(s, i) - (t == 0 ? dg : rows(t, i)));
        }
      }
    };
    const auto add_sizes = [&](index i, int first) {
      PSIAC_UNROLL
      for (int s = 1; s <= norm::fits; ++s) sums[first + s - 1] += size_of(rows(s, i));
    };
    for (index mode = 0; mode < std::ssize(shared_); ++mode)
      add_distances(shared_[mode], rows(0, mode));
    for (const index i : tail_) {
      add_distances(i, value{});
      add_sizes(i, norm::tail(patch_size::compact));
    }
    for (const index i : doubt_) add_sizes(i, norm::doubt(patch_size::compact));
    std::copy_n(sums, norm::count, total);
  }

  index values_;
  // The evidence's values, by what they hold.
  std::vector<index> shared_;  ///< the modes that DG has too, in its order
  std::vector<index> tail_;
  std::vector<index> doubt_;
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
