// The way from one component's data to its results: the moments and error bars of cells and
// clusters, the patches' fits, and the blend.
//
// Each stage reads only what earlier ones left in the `field`. So threads share a stage in any way,
// and ranks exchange records between the stages.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/blend/fixed_blend.hpp"
#include "psiac/patches/detail/blend/ladder_blend.hpp"
#include "psiac/patches/detail/blend/repair.hpp"
#include "psiac/patches/detail/fits/moments.hpp"
#include "psiac/patches/detail/weights/descent.hpp"
#include "psiac/patches/detail/weights/doubt.hpp"
#include "psiac/patches/detail/weights/error_bars.hpp"
#include "psiac/patches/detail/weights/forecasts.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// A cell's results: a row of values and one for each derivative, at its weighted samples and from
/// the lane `first_place` on at the places.
template <std::floating_point Real>
struct cell_results {
  strided<const Real> rows;
  index first_place;
  verdict<Real> found;
};

/// What is wanted of one component.
template <std::floating_point Real>
struct request {
  std::array<Real, 2> limits;  ///< the lower bound and the upper
  int slopes = 0;
  bool has_verdicts = false;
};

template <std::floating_point Real>
class stages {
 public:
  /// A cell may be asked for results at so many places.
  stages(ladder<Real> steps, progress_meter progress, index most_places, int threads)
      : steps_(std::move(steps)),
        progress_(std::move(progress)),
        layout_(steps_),
        own_terms_(graded_terms(steps_.dimension, own_polynomial<Real>::highest_degree(
                                                      steps_.dimension, steps_.cells.top_degree))),
        threads_(threads),
        scratch_(scratch(most_places)),
        scratches_(scratch_, threads, true) {}

  [[nodiscard]] const ladder<Real>& steps() const { return steps_; }
  void finish_progress() const { progress_.finish(); }
  [[nodiscard]] index field_packets() const { return packets_for<Real>(layout_.size); }

  [[nodiscard]] field<Real> field_in(packet<Real>* memory) const {
    return {steps_, layout_, reals<Real>(memory)};
  }

  [[nodiscard]] std::size_t bytes() const {
    return steps_.bytes() + threads_ * scratch_ * sizeof(packet<Real>);
  }

  template <std::invocable<index, arena<Real>> Work>
  void for_each(index count, const Work& work) const {
    share_among_threads(count, threads_, [&](index first, index last) {
      with_scratch([&](arena<Real> room) {
        for (index i = first; i < last; ++i) work(i, room);
      });
    });
  }

  template <std::invocable<arena<Real>> Work>
  void with_scratch(const Work& work) const {
    scratches_.lend([&](packet<Real>* memory) { work(arena<Real>{memory}); });
  }

  /// All that comes before the results, once the field has its data.
  void climb(const field<Real>& u, const request<Real>& wanted, peers<Real>& others) const {
    const bool has_bars = steps_.method.is_adaptive() || wanted.has_verdicts;
    for (index level = 0; level < std::ssize(steps_.levels); ++level) {
      level == 0 ? measure_cells(u, has_bars, others) : measure_clusters(u, level);
      others.complete_nodes(level, u.moments(level).data, u.moments(level).first);
      if (has_bars) others.complete_nodes(level, &u.bars(level)->size, error_bar<Real>::width);
    }
    for (index rung = std::ssize(steps_.rungs) - 1; rung >= 0; --rung) {
      fit_rung(u, rung, has_bars, others);
    }
    if (steps_.method.kept.conserve) find_balances(u, wanted, others);
  }

  /// They lie in `room`. `given` has the caller's values at the places, if there are any.
  cell_results<Real> results(const field<Real>& u, index cell, std::span<const place<Real>> places,
                             const Real* given, const request<Real>& wanted,
                             arena<Real> room) const {
    const cell_rows<Real> at(u, cell, places, wanted.slopes, room);
    const verdict<Real> found = blend(u, at, given, wanted.has_verdicts, room);
    const repair<Real> mend(at, wanted.limits);
    if (steps_.method.kept.conserve) {
      mend.clip_in_balance();
      mend.refund(u.region_balances()[steps_.cells.entries[cell].region]);
    } else if (!steps_.method.kept.bounds.empty()) {
      mend.clip();
    }
    return {{reals<Real>(at.results.data), at.length * lanes<Real>, 1}, at.first_place(), found};
  }

 private:
  verdict<Real> blend(const field<Real>& u, const cell_rows<Real>& at, const Real* given,
                      bool has_verdict, arena<Real> room) const {
    if (steps_.method.is_adaptive()) return ladder_blend<Real>(u, at, room).run(given, own_terms_);
    return blend_fixed_size(u, at, has_verdict, room);
  }

  [[nodiscard]] index scratch(index places) const {
    const index length = steps_.levels[0].most_packets() + packets_for<Real>(places);
    index most = packets_for<Real>(places) + cell_rows<Real>::scratch(length);
    if (steps_.method.is_adaptive()) most += ladder_blend<Real>::scratch(steps_, length);
    most = (std::max)(most, forecast_scratch(steps_));
    for (const rung<Real>& step : steps_.rungs) {
      most = (std::max)(most, patch_solver<Real>::scratch(steps_, step));
    }
    return most;
  }

  void measure_cells(const field<Real>& u, bool has_bars, peers<Real>& others) const {
    for_each(steps_.cells.size(), [&](index cell, arena<Real> room) {
      measure_cell(u, cell);
      if (has_bars) forecast(u, cell, room);
    });
    if (!has_bars) return;
    others.complete_nodes(0, u.centres(), 1);
    others.complete_contacts(u.traces());
    for_each(steps_.cells.size(), [&](index cell, arena<Real> room) { judge_cell(u, cell, room); });
  }

  void fit_rung(const field<Real>& u, index number, bool has_bars, peers<Real>& others) const {
    rung<Real>& step = steps_.rungs[number];
    const level<Real>& nodes = steps_.levels[step.level];
    const bool may_skip = !step.rule.is_fixed;
    // `compact` has the wishes of `medium`.
    if (may_skip && (number > 0 || steps_.cells.top_degree == 0)) {
      for_each(nodes.own, [&](index node, arena<Real> /*room*/) {
        u.wishes()[node] = has_use_for(u, node, number) ? 1 : 0;
      });
      others.complete_nodes(step.level, u.wishes(), 1);
    }
    const auto is_wanted = [&](const patch<Real>& own) { return !may_skip || is_of_use(u, own); };
    if (step.is_deferred) {
      factor_rung(nodes, step, threads_, progress_, is_wanted);
      step.transpose_reach(nodes.nodes());
    }
    for_each(step.own, [&](index i, arena<Real> room) {
      if (step.patches[i].degree >= 0 && is_wanted(step.patches[i])) {
        fit_patch(u, number, i, has_bars, room);
      } else {
        u.fit(number, i).doubt = std::numeric_limits<Real>::infinity();
      }
    });
    others.complete_patches(number, &u.fit(number, 0).doubt, step.record_width);
  }

  void measure_clusters(const field<Real>& u, index level) const {
    for_each(steps_.levels[level].own, [&](index cluster, arena<Real> /*room*/) {
      measure_cluster(u, level, cluster);
      u.bars(level)[cluster] = pooled_bar(
          u, level - 1, u.steps.ascents[level - 1].groups.children[cluster], std::identity());
    });
  }

  void find_balances(const field<Real>& u, const request<Real>& wanted, peers<Real>& others) const {
    for_each(steps_.cells.size(), [&](index cell, arena<Real> room) {
      const cell_rows<Real> at(u, cell, {}, 0, room);
      blend(u, at, nullptr, false, room);
      const repair<Real> mend(at, wanted.limits);
      mend.clip_in_balance();
      u.cell_balances()[cell] = mend.tally(steps_.levels[0].extents[cell].volume);
    });
    // One thread adds them up, so that the bits do not depend on their number.
    constexpr index width = balance<Real>::width;
    const std::span<Real> sums(&u.region_balances()->missing, steps_.cells.regions.size() * width);
    std::ranges::fill(sums, 0);
    for (index cell = 0; cell < steps_.cells.size(); ++cell) {
      const Real* const own = &u.cell_balances()[cell].missing;
      for (index i = 0; i < width; ++i)
        sums[steps_.cells.entries[cell].region * width + i] += own[i];
    }
    others.add_up(sums);
  }

  // Only a direct call changes these two, and it shares them with nobody.
  mutable ladder<Real> steps_;
  mutable progress_meter progress_;
  field_layout<Real> layout_;
  std::vector<term> own_terms_;
  int threads_;
  index scratch_;
  workspace_pool<Real> scratches_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
