// The norms of the fits, for as many cells at once as a packet has lanes.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "psiac/adaptive/detail/fit_axis.hpp"
#include "psiac/adaptive/detail/judgement.hpp"
#include "psiac/simd/detail/transpose.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// For each size, a cell's `fit_runs::evidence`; for `none`, its Legendre coefficients.
template <floating_scalar Real>
using evidence_arrays = per_size<cell_array<Real>>;

template <floating_scalar Real>
class fit_norms {
  using value = packet<Real>;
  static constexpr int width = lanes<Real>;

 public:
  fit_norms(index modes, std::size_t axes, aspect judged) {
    const index rows = modes + tail_modes + doubt_terms;
    values_ = tensor_size(rows, axes);
    for (index i = 0, dg_place = 0; i < values_; ++i) {
      const index highest = (std::max)({i % rows, i / rows % rows, i / rows / rows});
      const index own = highest < modes ? dg_place++ : 0;
      if (!judged.has_mode(i, rows)) continue;
      if (highest < modes) {
        shared_.push_back({i, own});
      } else {
        (highest < modes + tail_modes ? tail_ : doubt_).push_back(i);
      }
    }
  }

  /// Of one size's evidence in a cell.
  [[nodiscard]] index values() const { return values_; }
  [[nodiscard]] index scratch_packets() const { return std::ssize(every_size) * padded_values(); }

  /// Sums over the real and any imaginary part, into `norms`, which is (norm, place in `held`). It
  /// reads up to a packet past each array.
  void operator()(std::span<const evidence_arrays<Real>> parts, const box& cells, const box& held,
                  const strided<Real>& norms, value* scratch) const {
    const strided<value> rows{scratch, padded_values(), 1};
    const index count = cells[0].size();
    for_each_row(cells, [&](const cell_number& start) {
      const strided<Real> to = norms.from(0, place_in(held, start));
      for (const evidence_arrays<Real>& arrays : parts) {
        per_size<strided<const Real>> from;
        for (const patch_size size : every_size)
          from[size] = {arrays[size][start], arrays[size].values, 1};
        for (index first = 0; first < count; first += width) {
          const index filled = (std::min)(index{width}, count - first);
          for (const patch_size size : every_size) {
            load(from[size].from(first, 0), filled - 1, &rows(static_cast<int>(size), 0));
          }
          add(rows, &arrays != parts.data(), filled, to.from(0, first));
        }
      }
    });
  }

 private:
  [[nodiscard]] index padded_values() const { return values_ + width; }

  /// `cells` is (cell, value), without gaps. Lanes past the `last` cell repeat it.
  [[gnu::always_inline]] static void load(const strided<const Real> cells, index last, value* to) {
    for (index v = 0; v < cells.first; v += block_lanes<Real>) {
      transpose_block<Real>([&](index lane) { return &cells((std::min)(lane, last), v); },
                            [&](int i, const value& values) { to[v + i] = values; });
    }
  }

  /// `rows` is (size, value). Only the `filled` lanes are written.
  void add(const strided<value> rows, bool is_second_part, index filled,
           const strided<Real> norms) const {
    value sums[norm::count];
    PSIAC_UNROLL
    for (int n = 0; n < norm::count; ++n)
      sums[n] = is_second_part ? load_packet(&norms(n, 0)) : value{};
    const auto add_to = [&](norm::kind kind, index i, const value& less) {
      PSIAC_UNROLL
      for (int fit = 0; fit < norm::fits; ++fit)
        sums[norm::place(fit, kind)] += magnitudes<Real>(rows(fit + 1, i) - less);
    };
    for (const auto& [i, dg_place] : shared_) add_to(norm::change, i, rows(0, dg_place));
    for (const index i : tail_) {
      add_to(norm::change, i, value{});
      add_to(norm::tail, i, value{});
    }
    for (const index i : doubt_) add_to(norm::doubt, i, value{});
    PSIAC_UNROLL
    for (int n = 0; n < norm::count; ++n) {
      if (filled == width) {
        store_packet<Real>(sums[n], &norms(n, 0));
      } else {
        const value some = sums[n];
        std::copy_n(reinterpret_cast<const Real*>(&some), filled, &norms(n, 0));
      }
    }
  }

  index values_;
  // The evidence's values, by what they hold.
  std::vector<std::array<index, 2>> shared_;  ///< the modes that DG has too, and their places there
  std::vector<index> tail_;
  std::vector<index> doubt_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
