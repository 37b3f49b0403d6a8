// The patch filter's stages on a rank's own cells, with an exchange after each.
//
// A patch belongs to the rank of its seed. That rank receives the moments of the patch's cells, and
// sends its polynomial to all ranks with a cell in its support. So all ranks blend the same
// polynomials with the same weights, and the result is one smooth function, without a seam.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/agreement.hpp"
#include "psiac/mpi/detail/halo.hpp"
#include "psiac/mpi/detail/patches/fitted_part.hpp"
#include "psiac/mpi/detail/patches/patch_engine.hpp"

namespace psiac::mpi::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// The patches of one layer that a rank sends and receives, by their numbers on this rank.
struct shared_patches {
  mail<index> to, from;
};

/// Collective. Appends to a layer the other ranks' patches that reach this rank's cells.
template <std::floating_point Real>
shared_patches share_patches(communicator& ranks, const extended_part<Real>& part,
                             const patches::ragged<index>& reach,
                             patches::patch_layer<Real>& layer) {
  shared_patches shared;
  mail<patches::patch_frame<Real>> frames;
  mail<std::array<index, 2>> reached;  // a frame's place in its list, and a cell of the receiver
  patches::ragged<index> own_reach;
  for (index patch = 0; patch < reach.lists(); ++patch) {
    std::vector<index> own_cells;
    for (const index cell : reach[patch]) {
      if (cell < part.own()) {
        own_cells.push_back(cell);
        continue;
      }
      const address there = part.origin(cell);
      std::vector<index>& sent = shared.to[there.rank];
      if (sent.empty() || sent.back() != patch) {
        sent.push_back(patch);
        frames[there.rank].push_back(layer.frames[patch]);
      }
      reached[there.rank].push_back({std::ssize(sent) - 1, there.cell});
    }
    own_reach.add(own_cells);
  }

  frames = ranks.deliver(frames);
  for (const auto& [owner, pairs] : ranks.deliver(reached)) {
    std::vector<std::vector<index>> cells(frames[owner].size());
    for (const auto& [place, cell] : pairs) cells[place].push_back(cell);
    for (std::size_t place = 0; place < cells.size(); ++place) {
      shared.from[owner].push_back(std::ssize(layer.frames));
      layer.frames.push_back(frames[owner][place]);
      own_reach.add(cells[place]);
    }
  }
  layer.frames.shrink_to_fit();
  layer.patches_of_cell = patches::transposed(own_reach, part.own());
  return shared;
}

template <std::floating_point Data>
class exchanging_engine final : public patch_engine<Data> {
  using real = core::working_t<Data>;
  using state = patches::patch_state<real>;

 public:
  /// Collective.
  exchanging_engine(communicator&& ranks, fitted_part<Data>&& fitted, int threads)
      : patch_engine<Data>(std::move(ranks), fitted.setup->stages.shape),
        stages_(std::move(fitted.setup->stages)) {
    stages_.tables.drop_rules_from(stages_.shape.cells);
    std::vector<shared_patches> shared;
    for (std::size_t i = 0; i < stages_.layers.size(); ++i) {
      shared.push_back(
          share_patches(ranks_, fitted.part, fitted.setup->covers[i].reach, stages_.layers[i]));
    }
    const std::vector<index> moments = moments_read(*fitted.weights);
    received_.cells = std::ranges::count_if(moments, [](index count) { return count > 0; });
    ranks_.all_or_none([&] { runner_.emplace(stages_, std::move(*fitted.weights), threads); });

    runner_->with_state([&](const state& memory) {
      moments_ = halo_of(rows_from_owners(fitted.part, moments, memory.moments.first));
      for (std::size_t i = 0; i < shared.size(); ++i) {
        const auto rows = [&](const mail<index>& lists) {
          return polynomials_of(lists, stages_.layers[i], memory.coefficients[i]);
        };
        coefficients_.push_back(halo_of({rows(shared[i].to), rows(shared[i].from)}));
      }
      if (stages_.method.is_adaptive()) {
        const index row = memory.found.first * index{sizeof(*memory.found.data) / sizeof(real)};
        findings_ = halo_of(rows_from_owners(fitted.part, findings_read(row), row));
      }
    });
  }

  [[nodiscard]] std::size_t bytes() const override { return sizeof *this + runner_->bytes(); }

 private:
  using patch_engine<Data>::ranks_;
  using patch_engine<Data>::received_;

  void run(const patches::patch_arrays<Data>& arrays) override {
    const auto complete = [&](halo& missing, void* array) {
      missing.exchange(ranks_, array, array);
    };
    runner_->with_state([&](const state& memory) {
      runner_->measure(arrays.u, memory);
      complete(moments_, memory.moments.data);
      runner_->solve(memory);
      for (std::size_t i = 0; i < coefficients_.size(); ++i) {
        complete(coefficients_[i], memory.coefficients[i]);
      }
      runner_->weigh(arrays.u, memory);
      complete(findings_, memory.found.data);
      runner_->write(arrays, memory);
    });
  }

  /// For each cell, how many numbers this rank's patches read of it, or 0 if it is their own.
  [[nodiscard]] std::vector<index> moments_read(
      const patches::layered_weights<real>& weights) const {
    std::vector<index> counts(stages_.tables.cells());
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const index count = stages_.layers[i].rule.moments * stages_.components();
      for (const auto& patch : weights[i]) {
        for (const index cell : patch.cells()) counts[cell] = (std::max)(counts[cell], count);
      }
    }
    std::fill_n(counts.begin(), stages_.shape.cells, 0);
    return counts;
  }

  /// The same for the choice of sizes, which reads a whole row of each witness.
  [[nodiscard]] std::vector<index> findings_read(index row) const {
    std::vector<index> counts(stages_.tables.cells());
    for (index cell = 0; cell < stages_.shape.cells; ++cell) {
      for (const index other : stages_.nearby.witnesses(cell)) counts[other] = row;
    }
    return counts;
  }

  /// Collective. For an array with `row` numbers a cell, of which the first `counts` are read.
  routes rows_from_owners(const extended_part<real>& part, const std::vector<index>& counts,
                          index row) {
    mail<stretch> there, here;
    for (index cell = part.own(); cell < std::ssize(counts); ++cell) {
      if (counts[cell] == 0) continue;
      const address origin = part.origin(cell);
      there[origin.rank].push_back(numbers(origin.cell * row, counts[cell]));
      here[origin.rank].push_back(numbers(cell * row, counts[cell]));
    }
    return {ranks_.deliver(there), here};
  }

  /// Without their padding, which differs between ranks built with different flags.
  static mail<stretch> polynomials_of(const mail<index>& lists,
                                      const patches::patch_layer<real>& layer,
                                      core::packet<real>* coefficients) {
    mail<stretch> rows;
    for (const auto& [peer, list] : lists) {
      for (const index patch : list) {
        for (index field = 0; field < layer.fields(); ++field) {
          const index packets = &layer.polynomials(coefficients, patch)(field, 0) - coefficients;
          rows[peer].push_back(numbers(packets * core::lanes<real>, std::ssize(layer.terms)));
        }
      }
    }
    return rows;
  }

  static stretch numbers(index first, index length) {
    return {static_cast<std::size_t>(first), static_cast<std::size_t>(length)};
  }

  /// Collective.
  halo halo_of(const routes& items) {
    halo made;
    ranks_.all_or_none([&] { made = halo(items, {sizeof(real)}, {sizeof(real)}); });
    for (const stretch& each : joined(items.from)) received_.values += each.length;
    return made;
  }

  patches::patch_stages<Data> stages_;
  std::optional<patches::patch_runner<Data>> runner_;
  halo moments_, findings_;
  std::vector<halo> coefficients_;  ///< one for each layer
};

/// Collective.
template <std::floating_point Data>
std::unique_ptr<patch_engine<Data>> make_patch_engine(
    MPI_Comm caller, const patches::cell_samples<core::working_t<Data>>& own,
    const patches::patch_method& method, const patch_options& options) {
  communicator ranks(caller);
  require_same_kind<Data>(ranks, filter_kind::patch, own.dimension, options.components);
  ranks.all_or_none(
      [] {}, fact{"the degree", method.degree},
      fact{"the patch size", static_cast<int>(method.fixed_size.value_or(patch_size::none))});
  fitted_part<Data> fitted(ranks, own, method, options);
  return std::make_unique<exchanging_engine<Data>>(std::move(ranks), std::move(fitted),
                                                   options.threads);
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::mpi::detail
