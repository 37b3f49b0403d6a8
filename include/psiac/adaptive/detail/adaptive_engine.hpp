// The plan of an `adaptive_filter`. Tile by tile it finds the moments, judges the fits, and
// evaluates in each cell the one that it took.
//
// A choice depends only on the data around its cell, so tiles, threads and blocks leave no trace.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "psiac/adaptive/detail/choosing_engine.hpp"
#include "psiac/adaptive/detail/fit_norms.hpp"
#include "psiac/adaptive/detail/rough_error.hpp"
#include "psiac/adaptive/detail/size_passes.hpp"
#include "psiac/simd/detail/scratch_array.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <floating_scalar Real, std::size_t D>
class adaptive_engine final : public choosing_engine<Real> {
  using choosing_engine<Real>::shape_;

  /// A tile's neighbours are judged again for it, which larger tiles do less often. With those, its
  /// edge is a power of two, and whole packets.
  static constexpr index tile_edge = (D == 1 ? 1024 : D == 2 ? 64 : 16) - 2;
  static constexpr index tile_cells = tensor_size(tile_edge, D);
  /// The evidence of a batch of cells stays in a level-2 cache.
  static constexpr index batch_bytes = (D == 1 ? 64 : 384) * 1024;
  static constexpr index max_parts = 2;

  /// One component of one tile.
  struct tile {
    box cells;
    packet<Real>* workspace;
    index parts;
    std::array<per_size<cell_array<Real>>, max_parts> moments{};
    std::array<cell_choice, tile_cells> choices{};
    std::array<patch_size, tile_cells> taken{};  ///< for the aspect or the derivative at hand

    [[nodiscard]] Real* memory(index offset) const {
      return reinterpret_cast<Real*>(workspace + offset);
    }
    [[nodiscard]] cell_array<patch_size> sizes() { return {cells, 1, taken.data()}; }
  };

 public:
  adaptive_engine(std::vector<fit_axis<Real>> axes, const plan_request<Real, D>& request,
                  fit_output kind)
      : choosing_engine<Real>({all_cells(axes), request}),
        axes_(std::move(axes)),
        derivatives_(request.derivatives) {
    for (const std::array<int, D>& orders : request.derivatives) {
      for (const int order : orders) checked_order(order);
    }
    for (int a = -1; a < (D > 1 ? int{D} : 0); ++a) {
      const auto differentiates = [a](const std::array<int, D>& orders) { return orders[a] > 0; };
      if (a >= 0 && std::ranges::none_of(derivatives_, differentiates)) continue;
      aspects_.push_back({{a}, {axes_[0].modes(), D, {a}}});
    }
    const box& own = shape_.neighbourhood.own;
    box reads = own;
    const box batch = set_edges();
    for (const patch_size size : every_size) {
      if (shape_.cells() == 0) break;
      passes_[size].emplace(axes_, size, own, batch, request, kind);
      bytes_ += passes_[size]->bytes();
      const box read = moments_read(axes_, size, own);
      for (std::size_t a = 0; a < D; ++a) reads[a] = hull(reads[a], read[a]);
    }
    for (std::size_t a = 0; a < D; ++a) shape_.neighbourhood.axes[a] = {axes_[a].cells(), reads[a]};
    if (shape_.cells() == 0) return;
    const index packets = lay_out(volume(batch));
    pool_.emplace(packets, shape_.threads, true);
    bytes_ += scratch_bytes<Real>(packets, shape_.threads);
  }

  [[nodiscard]] std::size_t bytes() const override { return bytes_; }

  void apply(const plan_arrays<Real>& arrays, const box& wanted) const override {
    if (shape_.results == 0) return;
    const array_shape output = shape_.output(arrays.parts, arrays.held);
    for_each_tile(arrays, wanted, [&](tile& job, index component) {
      judge(job);
      for (index d = 0; d < shape_.derivatives; ++d) {
        for (index i = 0; i < volume(job.cells); ++i)
          job.taken[i] = job.choices[i].for_derivative(derivatives_[d]);
        for_each_box(job.cells, batch_edges_, [&](const box& batch) {
          const per_size<share> shares = shares_of(job, batch);
          for (index part = 0; part < job.parts; ++part) {
            const cell_writer<Real> out{
                arrays.held, shape_.results,
                output.view(arrays.out, component * shape_.derivatives + d, part)};
            for (const patch_size size : every_size)
              evaluate(job, size, shares[size], part, d, out);
          }
        });
      }
    });
  }

  [[nodiscard]] std::vector<cell_choice> choices(const plan_arrays<Real>& arrays) const override {
    const box& own = shape_.neighbourhood.own;
    std::vector<cell_choice> all(shape_.cells() * shape_.system.count);
    const cell_array<cell_choice> of_cell{own, shape_.system.count, all.data()};
    for_each_tile(arrays, own, [&](tile& job, index component) {
      judge(job);
      for_each_cell(job.cells, [&](const cell_number& cell) {
        of_cell[cell][component] = job.choices[place_in(job.cells, cell)];
      });
    });
    return all;
  }

  [[nodiscard]] std::vector<Real> rough_errors(const plan_arrays<Real>& arrays) const override {
    using std::hypot;
    const box& own = shape_.neighbourhood.own;
    std::vector<Real> all = zeros<Real>(shape_.cells() * shape_.system.count);
    const cell_array<Real> of_cell{own, shape_.system.count, all.data()};
    for_each_tile(arrays, own, [&](tile& job, index component) {
      for (index part = 0; part < job.parts; ++part) {
        const rough_error<Real, D, fit_axis<Real>> error(axes_, job.moments[part][patch_size::none],
                                                         job.memory(faces_at_));
        for_each_cell(job.cells, [&](const cell_number& cell) {
          of_cell[cell][component] = hypot(of_cell[cell][component], error(cell));
        });
      }
    });
    return all;
  }

 private:
  struct judged_aspect {
    aspect what;
    fit_norms<Real> norms;
    index norms_at = 0;  ///< in the workspace
  };

  /// The cells of a batch that took one size.
  struct share {
    box bounds{};
    index cells = 0;
  };

  /// Returns a box of a batch's size. Batches are halved along z, y and x in turn until they fit.
  box set_edges() {
    box batch = single_cell;
    for (std::size_t a = 0; a < D; ++a) {
      const index cells = shape_.neighbourhood.own[a].size();
      tile_edges_[a] = D == 1 ? tile_edge : std::clamp<index>(cells, 1, tile_edge);
      batch[a].last = tile_edges_[a] + 2;
    }
    const index cell_bytes = checked_product(batch_values(), sizeof(Real));
    for (std::size_t turn = 0; volume(batch) > 1 && volume(batch) > batch_bytes / cell_bytes;
         ++turn) {
      interval& halved = batch[D - 1 - turn % D];
      halved.last = (halved.last + 1) / 2;
    }
    for (std::size_t a = 0; a < D; ++a) batch_edges_[a] = batch[a].last;
    return batch;
  }

  [[nodiscard]] index evidence_values() const { return aspects_[0].norms.values(); }

  /// A batch holds each cell's evidence first, and its results later.
  [[nodiscard]] index batch_values() const {
    return (std::max)(norm::fits * evidence_values(), shape_.results);
  }

  /// The passes' own workspace comes first. Returns the packets of all.
  index lay_out(index batch_cells) {
    workspace_layout parts{aspects_[0].norms.scratch_packets()};
    for (const auto& each : passes_)
      parts.packets = (std::max)(parts.packets, each->workspace_packets());
    const auto add = [&](index cells, index values) {
      return parts.add(checked_product(cells, values) / lanes<Real> + 1);
    };
    const auto tile_with = [&](index depth) {
      index cells = 1;
      for (std::size_t a = 0; a < D; ++a) {
        const index edge = tile_edges_[a] + 2 * depth;
        cells *=
            D == 1 || axes_[a].mesh().is_periodic() ? edge : (std::min)(edge, axes_[a].cells());
      }
      return cells;
    };
    for (index part = 0; part < max_parts; ++part) {
      for (const patch_size size : every_size) {
        const index window = full_window(size, axes_[0].tables().degree());
        moments_at_[part][size] = add(tile_with((std::max)(dg_error_reach, 1 + window / 2)),
                                      passes_[size]->moments_per_cell());
      }
      batch_at_[part] = add(batch_cells, batch_values());
    }
    faces_at_ = add(face_errors<Real, D>::memory_for(tile_with(dg_error_reach)), 1);
    // The judgement reads up to a plane of cells and a packet past the norms.
    for (judged_aspect& each : aspects_)
      each.norms_at = add(tile_with(dg_error_reach) + lanes<Real>, norm::count + 1);
    return parts.packets;
  }

  template <std::invocable<tile&, index> Action>
  void for_each_tile(const plan_arrays<Real>& arrays, const box& wanted,
                     const Action& action) const {
    if (volume(wanted) == 0) return;
    share_box(wanted, shape_.threads, [&](const box& mine) {
      pool_->lend([&](packet<Real>* workspace) {
        for_each_box(mine, tile_edges_, [&](const box& cells) {
          tile job{cells, workspace, arrays.parts};
          for (index component = 0; component < shape_.system.count; ++component) {
            find_moments(job, arrays, component);
            action(job, component);
          }
        });
      });
    });
  }

  void find_moments(tile& job, const plan_arrays<Real>& arrays, index component) const {
    for (index part = 0; part < job.parts; ++part) {
      const cell_reader<Real> in{shape_.neighbourhood, shape_.cell,
                                 shape_.input(job.parts).view(arrays.u, component, part),
                                 shape_.ghosts(job.parts).view(arrays.ghosts, component, part)};
      for (const patch_size size : every_size) {
        job.moments[part][size] = {moments_read(axes_, size, job.cells),
                                   passes_[size]->moments_per_cell(),
                                   job.memory(moments_at_[part][size])};
        passes_[size]->find_moments(in, job.moments[part][size], job.workspace);
      }
    }
  }

  void judge(tile& job) const {
    const box& held = job.moments[0][patch_size::none].cells;
    const auto norms_of = [&](const judged_aspect& each) {
      return strided<Real>{job.memory(each.norms_at), volume(held) | 1, 1};
    };
    for_each_box(grown(axes_, job.cells, 1), batch_edges_, [&](const box& batch) {
      std::array<evidence_arrays<Real>, max_parts> evidence = job.moments;
      for (index part = 0; part < job.parts; ++part) {
        Real* memory = job.memory(batch_at_[part]);
        for (const patch_size size : fitted_sizes) {
          evidence[part][size] = {batch, evidence_values(), memory};
          passes_[size]->find_evidence(job.moments[part][size], evidence[part][size],
                                       job.workspace);
          memory += volume(batch) * evidence_values();
        }
      }
      for (const judged_aspect& each : aspects_)
        each.norms(std::span(evidence).first(job.parts), batch, held, norms_of(each),
                   job.workspace);
    });

    for (const judged_aspect& each : aspects_) {
      const int a = each.what.slope_axis;
      face_errors<Real, D> faces(held, job.memory(faces_at_));
      for (index part = 0; part < job.parts; ++part)
        faces.add(axes_, job.moments[part][patch_size::none].data, axes_[0].modes(), each.what);
      for (index i = 0; i < volume(job.cells); ++i)
        job.taken[i] = a < 0 ? patch_size::wide : job.choices[i].values;
      judgement<Real, D>(norms_of(each), faces)(job.sizes());
      for (index i = 0; i < volume(job.cells); ++i)
        (a < 0 ? job.choices[i].values : job.choices[i].slopes[a]) = job.taken[i];
    }
  }

  static per_size<share> shares_of(tile& job, const box& batch) {
    per_size<share> shares{};
    for_each_stretch(job, batch, [&](patch_size size, const cell_number& first, index count) {
      share& own = shares[size];
      for (int a = 0; a < 3; ++a) {
        const interval part{first[a], first[a] + (a == 0 ? count : 1)};
        own.bounds[a] = own.cells == 0 ? part : hull(own.bounds[a], part);
      }
      own.cells += count;
    });
    return shares;
  }

  /// Calls action(size, first cell, cells) for the neighbours along x that took one size.
  template <std::invocable<patch_size, cell_number, index> Action>
  static void for_each_stretch(tile& job, const box& cells, const Action& action) {
    for_each_row(cells, [&](cell_number first) {
      const patch_size *from = job.sizes()[first], *const end = from + cells[0].size();
      while (from < end) {
        const patch_size size = *from;
        const index count =
            std::find_if(from, end, [size](patch_size s) { return s != size; }) - from;
        action(size, first, count);
        first[0] += count;
        from += count;
      }
    });
  }

  /// Cells that fill a box are written at once. Others are picked from the box around them.
  void evaluate(tile& job, patch_size size, const share& own, index part, index derivative,
                const cell_writer<Real>& out) const {
    if (own.cells == 0) return;
    const bool is_full = own.cells == volume(own.bounds);
    const cell_array<Real> results{own.bounds, shape_.results, job.memory(batch_at_[0])};
    passes_[size]->evaluate(job.moments[part][size], derivative, is_full ? out : writer_of(results),
                            own.bounds, job.workspace);
    if (is_full) return;
    for_each_stretch(job, own.bounds, [&](patch_size taken, const cell_number& first, index count) {
      if (taken != size) return;
      const strided<Real> to = out.at(first), from{results[first], results.values, 1};
      if (to.first == from.first && to.second == 1) {
        std::copy_n(from.data, count * from.first, to.data);
        return;
      }
      for (index i = 0; i < count; ++i) {
        for (index p = 0; p < results.values; ++p) to(i, p) = from(i, p);
      }
    });
  }

  std::vector<fit_axis<Real>> axes_;
  std::vector<std::array<int, D>> derivatives_;
  std::vector<judged_aspect> aspects_;  ///< the values first
  per_size<std::optional<size_passes<Real, D>>> passes_{};
  cell_number tile_edges_{1, 1, 1};
  cell_number batch_edges_{1, 1, 1};
  // Offsets in the workspace.
  std::array<per_size<index>, max_parts> moments_at_{};
  std::array<index, max_parts> batch_at_{};
  index faces_at_ = 0;
  std::optional<workspace_pool<Real>> pool_;
  std::size_t bytes_ = sizeof(*this);
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
