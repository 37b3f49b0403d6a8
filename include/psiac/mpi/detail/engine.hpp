// A block plan of the core, and the exchange that fills its ghost cells.
#pragma once

#include <mpi.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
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
#include "psiac/mpi/detail/ghost_exchange.hpp"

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

/// Collective. MPI has no sum of its own for every scalar.
template <sendable_scalar Real>
void sum_in_place(const communicator& ranks, std::span<Real> numbers) {
  const auto add = [](void* from, void* to, int* count, MPI_Datatype* /*type*/) {
    for (std::size_t i = 0; i < static_cast<std::size_t>(*count) * sizeof(Real);
         i += sizeof(Real)) {
      Real a, b;  // MPI's buffers need not be aligned for Real.
      std::memcpy(static_cast<void*>(&a), static_cast<char*>(from) + i, sizeof a);
      std::memcpy(static_cast<void*>(&b), static_cast<char*>(to) + i, sizeof b);
      b += a;
      std::memcpy(static_cast<char*>(to) + i, static_cast<const void*>(&b), sizeof b);
    }
  };
  datatype number = make_datatype(MPI_Type_contiguous, int{sizeof(Real)}, MPI_BYTE);
  require_success(MPI_Type_commit(number.address()), "commit a datatype");
  MPI_Op operation{};
  require_success(MPI_Op_create(add, 0, &operation), "define a sum");
  const unique_handle<MPI_Op, MPI_Op_free> sum(operation);
  MPI_Allreduce(MPI_IN_PLACE, numbers.data(), to_count(numbers.size()), number.get(), sum.get(),
                ranks.get());
}

template <sendable_scalar Real, std::size_t D>
class engine {
 public:
  /// Collective. `make_block_plan` may throw on some ranks only.
  template <core::mesh_or_grid Domain, std::invocable Maker>
  engine(MPI_Comm caller, const Domain& domain, const plan_options<D>& options,
         const Maker& make_block_plan)
      : ranks_(caller),
        is_adaptive_(std::same_as<std::invoke_result_t<Maker>, adaptive_plan<Real, D>>) {
    require_same_kind<Real>(ranks_, is_adaptive_ ? filter_kind::adaptive : filter_kind::paper, D,
                            options.components);
    ranks_.all_or_none(
        [&] { block_plan_ = std::make_shared<std::invoke_result_t<Maker>>(make_block_plan()); },
        fact{"the layout of components", static_cast<int>(options.components.layout)});
    ranks_.all_or_none([] {}, fact{"whether to keep both integrals and bounds",
                                   engine_of(*block_plan_).is_collective()});
    for (std::size_t a = 0; a < D; ++a) {
      require_same_mesh(ranks_, axis_of(domain, a));
      whole_[a].last = static_cast<core::index>(axis_of(domain, a).cells());
    }
    own_ghosts_.emplace(ranks_, whole_, shape(), [&] { return block_plan_->ghost_cells(); });
  }

  [[nodiscard]] const psiac::plan<Real, D>& block_plan() const { return *block_plan_; }

  [[nodiscard]] std::size_t bytes() const {
    return block_plan_->bytes() + own_ghosts_->bytes() + (all_ghosts_ ? all_ghosts_->bytes() : 0);
  }

  /// Collective. `prepare` returns the output, and may throw on some ranks only.
  template <core::input_of<Real> In, std::invocable Prepare>
  void apply(const In& u, const Prepare& prepare) {
    core::plan_arrays<Real> arrays{};
    own_ghosts_->fetch(ranks_, u, [&](const auto& ghosts) {
      arrays = shape().template checked_arrays<Real>(u, ghosts, prepare());
    });
    arrays.sum = &sum_;
    engine_of(*block_plan_).apply(arrays, shape().neighbourhood.own);
  }

  /// Collective.
  template <core::input_of<Real> In>
  std::vector<patch_size> sizes(const In& u) {
    const auto ghosts = own_ghosts_->fetch(ranks_, u, [&](const auto& room) {
      if (!is_adaptive_) fail("only the plan of an adaptive_filter chooses sizes");
      (void)shape().checked_input(u, room);
    });
    return static_cast<const adaptive_plan<Real, D>&>(*block_plan_).sizes(u, ghosts);
  }

  /// Collective. The input of an analysis, which may read more cells than the plan's own points do.
  template <core::input_of<Real> In>
  core::plan_input<Real> whole_input(const In& u) {
    const auto list_ghosts = [&] { return analyst_of(*block_plan_).ghost_cells(); };
    if (!all_ghosts_) all_ghosts_.emplace(ranks_, whole_, shape(), list_ghosts);
    core::plan_input<Real> input{.parts = core::parts<core::value_t<In>>, .sum = &sum_};
    all_ghosts_->fetch(ranks_, u, [&](const auto& ghosts) {
      input.u = shape().input(input.parts).checked("the input", u).data();
      input.ghosts = reinterpret_cast<const Real*>(ghosts.data());
      input.ghost_cells = list_ghosts();
    });
    return input;
  }

 private:
  [[nodiscard]] const core::plan_shape& shape() const { return engine_of(*block_plan_).shape(); }

  communicator ranks_;
  bool is_adaptive_;
  core::sum_over_ranks<Real> sum_ = [this](std::span<Real> own) { sum_in_place(ranks_, own); };
  core::box whole_ = core::single_cell;
  std::shared_ptr<const psiac::plan<Real, D>> block_plan_;
  std::optional<ghost_exchange<Real>> own_ghosts_;
  std::optional<ghost_exchange<Real>> all_ghosts_;  ///< made by the first analysis
};

}  // namespace psiac::mpi::detail
