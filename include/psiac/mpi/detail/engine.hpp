// A block plan of the core, and the exchange that fills its ghost cells.
#pragma once

#include <mpi.h>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "psiac/adaptive/adaptive_plan.hpp"
#include "psiac/filtering/filter.hpp"
#include "psiac/mpi/detail/agreement.hpp"
#include "psiac/mpi/detail/communicator.hpp"
#include "psiac/mpi/detail/directory.hpp"
#include "psiac/mpi/detail/halo.hpp"

namespace psiac::mpi::detail {

template <core::mesh_or_grid Domain>
const auto& axis_of(const Domain& domain, std::size_t a) {
  if constexpr (core::dimensions<Domain> == 1) {
    return domain;
  } else {
    return domain.axis(a);
  }
}

/// Collective. It catches, for one, ranks that each pass a mesh of their own part.
template <real_scalar Real>
void require_same_mesh(const communicator& ranks, const mesh<Real>& axis) {
  const auto digest = [](const Real& x) {
    return static_cast<std::int64_t>(std::hash<double>{}(core::convert<double>(x)));
  };
  ranks.all_or_none([] {}, fact{"the whole mesh's cells", static_cast<std::int64_t>(axis.cells())},
                    fact{"the whole mesh's left end", digest(axis.left())},
                    fact{"the whole mesh's right end", digest(axis.right())},
                    fact{"whether the mesh is periodic", axis.is_periodic()});
}

/// The block, or without one the whole mesh, as runs of global cell numbers.
template <core::mesh_or_grid Domain, std::size_t D = core::dimensions<Domain>>
std::vector<run> runs_of(const Domain& domain, const std::optional<block<D>>& cells, int rank) {
  core::box whole = core::single_cell;
  for (std::size_t a = 0; a < D; ++a) {
    whole[a] = {0, static_cast<core::index>(axis_of(domain, a).cells())};
  }
  core::box row_starts = cells ? core::checked_box<D>(*cells, whole) : whole;
  const auto row_length = static_cast<std::size_t>(row_starts[0].size());
  row_starts[0].last = row_starts[0].first + 1;

  std::vector<run> runs;
  core::for_each_cell(row_starts, [&](const core::cell_number& start) {
    const auto first = static_cast<std::size_t>(core::place_in(whole, start));
    append(runs, first, first + row_length, rank);
  });
  return runs;
}

template <sendable_scalar Real, std::size_t D>
class engine {
 public:
  /// Collective. `make_block_plan` may throw on some ranks only.
  template <core::mesh_or_grid Domain, std::invocable Maker>
  engine(MPI_Comm caller, const Domain& domain, const plan_options<D>& options,
         const Maker& make_block_plan)
      : ranks_(caller),
        system_(options.components),
        is_adaptive_(std::same_as<std::invoke_result_t<Maker>, adaptive_plan<Real, D>>) {
    require_same_kind<Real>(ranks_, is_adaptive_ ? filter_kind::adaptive : filter_kind::paper, D,
                            options.components);
    std::vector<run> owned, wanted;
    ranks_.all_or_none(
        [&] {
          block_plan_ = std::make_shared<std::invoke_result_t<Maker>>(make_block_plan());
          owned = runs_of(domain, options.block, ranks_.rank());
          for (const std::size_t cell : block_plan_->ghost_cells()) {
            append(wanted, cell, cell + 1, ranks_.rank());
          }
          ghosts_.resize(block_plan_->ghost_size());
        },
        fact{"the layout of components", static_cast<int>(options.components.layout)});
    for (std::size_t a = 0; a < D; ++a) require_same_mesh(ranks_, axis_of(domain, a));

    const std::vector<transfer> transfers = find_transfers(ranks_, domain.cells(), owned, wanted);
    ranks_.all_or_none(
        [&] { make_halos(transfers); },
        fact{"the values in a cell", static_cast<std::int64_t>(block_plan_->values_per_cell())});

    if (options.block) {
      auto ranges = core::as_array<D>(*options.block);
      for (cell_range& range : ranges) range.last = range.first;
      if constexpr (D == 1) {
        no_cells_ = ranges[0];
      } else {
        no_cells_ = ranges;
      }
    }
  }

  [[nodiscard]] const psiac::plan<Real, D>& block_plan() const { return *block_plan_; }

  /// Collective.
  template <core::input_of<Real> In, core::output_for<In> Out>
  void apply(const In& u, Out& out) {
    const auto check = [&](const auto& ghosts) { block_plan_->apply(u, ghosts, out, no_cells_); };
    block_plan_->apply(u, fetch_ghosts(u, check), out);
  }

  /// Collective.
  template <core::input_of<Real> In>
  std::vector<patch_size> sizes(const In& u) {
    const auto ghosts = fetch_ghosts(u, [&](const auto& /*ghosts*/) {
      if (!is_adaptive_) fail("only the plan of an adaptive_filter chooses sizes");
      const auto values = static_cast<core::index>(block_plan_->values_per_cell());
      const auto cells =
          static_cast<core::index>(block_plan_->input_size()) / (system_.count * values);
      core::array_shape{system_, cells, values, core::parts<core::value_t<In>>}.checked("the input",
                                                                                        u);
    });
    return static_cast<const adaptive_plan<Real, D>&>(*block_plan_).sizes(u, ghosts);
  }

 private:
  /// Sends nothing unless `check` accepts every rank's arrays. It is given the room for the ghosts.
  template <core::input_of<Real> In, std::invocable<std::span<const core::value_t<In>>> Check>
  std::span<const core::value_t<In>> fetch_ghosts(const In& u, const Check& check) {
    using value = core::value_t<In>;
    constexpr std::size_t parts = core::parts<value>;
    std::span<const value> ghosts;
    ranks_.all_or_none(
        [&] {
          const std::size_t size = block_plan_->ghost_size();
          if (ghosts_.size() < parts * size) ghosts_.resize(parts * size);
          ghosts = {reinterpret_cast<const value*>(ghosts_.data()), size};
          check(ghosts);
        },
        fact{"whether the data are complex", parts});
    halos_[parts - 1].exchange(ranks_, std::data(u), ghosts_.data());
    return ghosts;
  }

  void make_halos(std::span<const transfer> transfers) {
    routes cells;
    for (const auto& [owner, reader] : transfers) {
      const std::size_t length = owner.last - owner.first;
      if (owner.rank == ranks_.rank()) {
        cells.to[reader.rank].push_back({owner.position, length});
      } else {
        cells.from[owner.rank].push_back({reader.position, length});
      }
    }
    const auto count = static_cast<std::size_t>(system_.count);
    const std::size_t per_cell = count * block_plan_->values_per_cell();
    const std::size_t arrays = system_.layout == layout::whole_arrays ? count : 1;
    for (const std::size_t value_bytes : {sizeof(Real), 2 * sizeof(Real)}) {
      const auto holding = [&](std::size_t values) {
        return storage{per_cell / arrays * value_bytes, arrays, values / per_cell};
      };
      halos_.emplace_back(cells, holding(block_plan_->input_size()),
                          holding(block_plan_->ghost_size()));
    }
  }

  communicator ranks_;
  components system_;
  bool is_adaptive_;
  std::shared_ptr<const psiac::plan<Real, D>> block_plan_;
  block<D> no_cells_{};      ///< applied to these, a plan checks all and writes nothing
  std::vector<halo> halos_;  ///< for real data, then for complex
  std::vector<Real> ghosts_;
};

}  // namespace psiac::mpi::detail
