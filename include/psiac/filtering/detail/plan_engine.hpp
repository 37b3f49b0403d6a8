// Runs a plan's passes over components, derivatives and threads. Its callers have checked the data.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

#include "psiac/filtering/detail/sweeps/line_pass.hpp"
#include "psiac/filtering/detail/sweeps/plane_pass.hpp"
#include "psiac/filtering/detail/sweeps/volume_pass.hpp"

namespace psiac::detail {

/// The ranges as a box, if each lies within `limits`.
template <std::size_t D>
box checked_box(const block<D>& ranges, const box& limits) {
  box cells = single_cell;
  for (std::size_t a = 0; a < D; ++a) {
    const auto [first, last] = as_array<D>(ranges)[a];
    if (first > last || std::cmp_less(first, limits[a].first) ||
        std::cmp_greater(last, limits[a].last)) {
      fail<std::out_of_range>("the cell range [", first, ", ", last, ") on axis ", a,
                              " must lie within [", limits[a].first, ", ", limits[a].last, ")");
    }
    cells[a] = {static_cast<index>(first), static_cast<index>(last)};
  }
  return cells;
}

template <real_scalar Real>
box all_cells(const std::vector<axis<Real>>& axes) {
  box cells = single_cell;
  for (std::size_t a = 0; a < axes.size(); ++a) cells[a] = {0, axes[a].cells()};
  return cells;
}

/// Calls work(part) for `threads` parts of the box, cut along its longest axis.
template <std::invocable<box> Work>
void in_parallel(const box& cells, [[maybe_unused]] int threads, const Work& work) {
#if defined(_OPENMP)
  if (threads > 1) {
    const auto is_shorter = [](const interval& a, const interval& b) {
      return a.size() < b.size();
    };
    const auto a = std::max_element(cells.begin(), cells.end(), is_shorter) - cells.begin();
    const index share = (cells[a].size() + threads - 1) / threads;
#pragma omp parallel for num_threads(threads) schedule(static)
    for (int thread = 0; thread < threads; ++thread) {
      box part = cells;
      part[a] = overlap(cells[a],
                        {cells[a].first + thread * share, cells[a].first + (thread + 1) * share});
      if (part[a].size() > 0) work(part);
    }
    return;
  }
#endif
  work(cells);
}

template <real_scalar Real, std::size_t D>
class plan_engine {
  using pass = std::conditional_t<D == 1, line_pass<Real>,
                                  std::conditional_t<D == 2, plane_pass<Real>, volume_pass<Real>>>;

 public:
  /// Each entry of `derivatives` gives every input component one output component.
  plan_engine(const std::vector<axis<Real>>& axes, const std::vector<wide_t<Real>>& places,
              const std::vector<std::array<int, D>>& derivatives, const plan_options<D>& options,
              bool is_total_degree)
      : shape_(axes[0].modes(), D, is_total_degree),
        system_(checked_components(options.components)),
        threads_(checked("the number of threads", options.threads, 1, 4096)),
        results_(tensor_size(std::ssize(places), D)),
        halo_{options.block ? checked_box<D>(*options.block, all_cells(axes)) : all_cells(axes)} {
    const index outputs = checked_product(system_.count, std::ssize(derivatives));
    checked_product(checked_product(cells(), system_.count), shape_.tensor);
    checked_product(checked_product(cells(), outputs), results_);
    box reads = halo_.own;
    index packets = 0;
    for (const std::array<int, D>& orders : derivatives) {
      std::vector<axis_weights<Real>> weights;
      for (std::size_t a = 0; a < D; ++a) {
        weights.emplace_back(axes[a], halo_.own[a], places, checked_order(orders[a]));
        if (cells() > 0) reads[a] = hull(reads[a], weights[a].reads(halo_.own[a]));
      }
      packets = std::max(packets,
                         passes_.emplace_back(std::move(weights), halo_.own).workspace_packets());
    }
    for (std::size_t a = 0; a < D; ++a) halo_.axes[a] = {axes[a].cells(), reads[a]};
    pool_.emplace(packets, threads_, pass::reads_stale_lanes);
  }

  [[nodiscard]] const halo& neighbourhood() const { return halo_; }
  [[nodiscard]] index cells() const { return volume(halo_.own); }
  [[nodiscard]] bool is_cell_after_cell() const { return system_.layout != layout::whole_arrays; }
  [[nodiscard]] index values() const { return shape_.values(); }
  [[nodiscard]] index input_per_cell() const { return system_.count * shape_.values(); }
  [[nodiscard]] index output_per_cell() const {
    return system_.count * std::ssize(passes_) * results_;
  }

  /// Filters the cells `wanted` into `out`, which holds the cells `held`.
  void apply(const Real* u, const Real* ghosts, Real* out, index parts, const box& held,
             const box& wanted) const {
    if (volume(wanted) == 0 || results_ == 0) return;
    const auto derivatives = static_cast<int>(passes_.size());
    const array_shape own_shape{system_, cells(), values(), parts},
        ghost_shape{system_, halo_.ghost_count(), values(), parts},
        out_shape{{system_.count * derivatives, system_.layout}, volume(held), results_, parts};
    in_parallel(wanted, threads_, [&](const box& share) {
      pool_->lend([&](packet<Real>* workspace) {
        for (index c = 0; c < system_.count; ++c) {
          for (index part = 0; part < parts; ++part) {
            const cell_reader<Real> in{halo_, shape_, own_shape.view(u, c, part),
                                       ghost_shape.view(ghosts, c, part)};
            for (index d = 0; d < derivatives; ++d) {
              passes_[d](in, {held, results_, out_shape.view(out, c * derivatives + d, part)},
                         share, workspace);
            }
          }
        }
      });
    });
  }

 private:
  cell_shape shape_;
  components system_;
  int threads_;
  index results_;  ///< points in a cell
  halo halo_;
  std::vector<pass> passes_;
  std::optional<workspace_pool<Real>> pool_;
};

}  // namespace psiac::detail
