// Fetches a list of cells from the ranks whose blocks hold them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "psiac/filtering/detail/arrays/cell_array.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"
#include "psiac/mpi/detail/agreement.hpp"
#include "psiac/mpi/detail/directory.hpp"
#include "psiac/mpi/detail/halo.hpp"

namespace psiac::mpi::detail {

template <sendable_scalar Real>
class ghost_exchange {
 public:
  /// Collective. `list_ghosts` gives ascending cells, and may throw on some ranks only.
  template <std::invocable List>
  ghost_exchange(communicator& ranks, const core::box& whole, const core::plan_shape& shape,
                 const List& list_ghosts) {
    std::vector<run> owned, wanted;
    ranks.all_or_none([&] {
      owned = runs_of(whole, shape.neighbourhood.own, ranks.rank());
      for (const std::size_t cell : list_ghosts()) {
        append(wanted, cell, cell + 1, ranks.rank());
        ++cells_;
      }
      size_ = cells_ * static_cast<std::size_t>(shape.input_per_cell());
      ghosts_.resize(size_);
    });
    const std::vector<transfer> transfers =
        find_transfers(ranks, static_cast<std::size_t>(volume(whole)), owned, wanted);
    ranks.all_or_none([&] { make_halos(transfers, shape, ranks.rank()); },
                      fact{"the values in a cell", shape.cell.values()});
  }

  /// Collective. Sends nothing unless `check` accepts every rank's arrays. It is given the room for
  /// the ghosts.
  template <core::input_of<Real> In, std::invocable<std::span<const core::value_t<In>>> Check>
  std::span<const core::value_t<In>> fetch(const communicator& ranks, const In& u,
                                           const Check& check) {
    using value = core::value_t<In>;
    constexpr std::size_t parts = core::parts<value>;
    std::span<const value> ghosts;
    ranks.all_or_none(
        [&] {
          if (ghosts_.size() < parts * size_) ghosts_.resize(parts * size_);
          ghosts = {reinterpret_cast<const value*>(ghosts_.data()), size_};
          check(ghosts);
        },
        fact{"whether the data are complex", parts});
    halos_[parts - 1].exchange(ranks, std::data(u), ghosts_.data());
    return ghosts;
  }

  [[nodiscard]] std::size_t bytes() const { return ghosts_.capacity() * sizeof(Real); }

 private:
  /// The block as runs of global cell numbers.
  static std::vector<run> runs_of(const core::box& whole, const core::box& own, int rank) {
    std::vector<run> runs;
    core::for_each_row(own, [&](const core::cell_number& start) {
      const auto first = static_cast<std::size_t>(core::place_in(whole, start));
      append(runs, first, first + static_cast<std::size_t>(own[0].size()), rank);
    });
    return runs;
  }

  void make_halos(std::span<const transfer> transfers, const core::plan_shape& shape, int rank) {
    routes cells;
    for (const auto& [owner, reader] : transfers) {
      const std::size_t length = owner.last - owner.first;
      if (owner.rank == rank) {
        cells.to[reader.rank].push_back({owner.position, length});
      } else {
        cells.from[owner.rank].push_back({reader.position, length});
      }
    }
    const auto per_cell = static_cast<std::size_t>(shape.input_per_cell());
    const auto arrays = static_cast<std::size_t>(
        shape.system.layout == layout::whole_arrays ? shape.system.count : 1);
    for (const std::size_t value_bytes : {sizeof(Real), 2 * sizeof(Real)}) {
      const auto holding = [&](std::size_t count) {
        return storage{per_cell / arrays * value_bytes, arrays, count};
      };
      halos_.emplace_back(cells, holding(static_cast<std::size_t>(shape.cells())), holding(cells_));
    }
  }

  std::size_t cells_ = 0;
  std::size_t size_ = 0;     ///< their values
  std::vector<halo> halos_;  ///< for real data, then for complex
  std::vector<Real> ghosts_;
};

}  // namespace psiac::mpi::detail
