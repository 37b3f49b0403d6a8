// Places and fits patches on a rank's own cells, just as if the whole mesh were at hand.
//
// How far a patch grows shows only as it is fitted. So a rank starts with a halo that is deep
// enough on most meshes, and wherever a patch has come to its rim, extends it there and starts
// again.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/patches/extended_part.hpp"
#include "psiac/patches/detail/patch_core.hpp"

namespace psiac::mpi::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Data>
class fitted_part {
  using real = core::working_t<Data>;

 public:
  /// Collective.
  fitted_part(communicator& ranks, const patches::cell_samples<real>& own,
              const patches::patch_method& method, const patch_options& options)
      : part(ranks, own), rings_(rings_of_a_patch(method, own.dimension)) {
    // A bad cell is named by its owner, before it can enter another rank's halo.
    ranks.all_or_none([&] {
      (void)patches::cell_tables<real>(own, method, core::checked_threads(options.threads));
    });
    part.extend(ranks, open_cells([](index /*cell*/) { return true; }), rings_);

    const patch_options passed_on = with_rising_progress(options);
    const index all_cells = ranks.sum(own.cells());
    const auto place = [&] {
      if (setup) return;
      setup.emplace(part.cells(), patches::data_shape(own, options.components), method, passed_on,
                    all_cells);
    };
    do {
      do {
        ranks.all_or_none(place);
      } while (extend_where_visited(ranks));
      ranks.all_or_none([&] { fit(); });
    } while (extend_where_visited(ranks));
  }

  extended_part<real> part;
  std::optional<patches::patch_setup<Data>> setup;
  std::optional<patches::layered_weights<real>> weights;

 private:
  /// From the middle of a cube of the widest patch's cells, to the first cells outside it.
  static int rings_of_a_patch(const patches::patch_method& method, int dimension) {
    index cells = 0;
    for (const patch_size size : method.sizes()) {
      cells = (std::max)(cells, method.rule(size, dimension).cells);
    }
    return static_cast<int>(std::ceil(std::pow(double(cells), 1.0 / dimension) / 2)) + 1;
  }

  /// A fit that starts again is silent until it has caught up.
  static patch_options with_rising_progress(patch_options options) {
    if (!options.progress) return options;
    options.progress = [report = options.progress,
                        most = std::make_shared<double>()](double share) {
      if (share <= *most) return;
      report(share);
      *most = share;
    };
    return options;
  }

  template <std::predicate<index> Filter>
  [[nodiscard]] std::vector<index> open_cells(const Filter& counts) const {
    std::vector<index> cells;
    for (index cell = 0; cell < part.cells().cells(); ++cell) {
      if (counts(cell) && part.is_open(cell)) cells.push_back(cell);
    }
    return cells;
  }

  /// The cells whose neighbours a patch has looked for, and may have missed.
  [[nodiscard]] std::vector<index> visited_rim() const {
    return open_cells(
        [&](index cell) { return cell >= part.own() && setup->geometry.is_visited[cell]; });
  }

  void fit() {
    if (weights) return;
    try {
      weights = patches::kept_weights(*setup);
    } catch (const std::invalid_argument&) {
      if (visited_rim().empty()) throw;  // Otherwise only the halo may have been too thin.
    }
  }

  /// Collective. False if no rank had to.
  bool extend_where_visited(communicator& ranks) {
    std::vector<index> rim = visited_rim();
    if (!ranks.on_any_rank(!rim.empty())) return false;
    if (!rim.empty()) {
      setup.reset();
      weights.reset();
    }
    part.extend(ranks, std::move(rim), rings_);
    return true;
  }

  int rings_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::mpi::detail
