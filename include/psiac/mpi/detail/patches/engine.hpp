// What stands behind an `mpi::patch_plan`.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "psiac/mpi/detail/agreement.hpp"
#include "psiac/mpi/detail/patches/other_ranks.hpp"
#include "psiac/patches/detail/runner.hpp"

namespace psiac::mpi::detail {

/// The part that is the same whatever the compiler's flags.
template <std::floating_point Real>
class patch_engine : public patches::patch_engine<Real> {
 public:
  using patches::patch_engine<Real>::patch_engine;

  std::optional<communicator> ranks;
  std::size_t ghost_cells = 0;   ///< whose moments this rank reads
  std::size_t ghost_values = 0;  ///< moments, error bars and coefficients

 private:
  void check(const core::numbered_work& step) const override {
    ranks->all_or_none([&] { step(0); });
  }
};

/// Stands for some numbers in a `fact`.
template <std::floating_point Number>
std::int64_t digest(std::uint64_t so_far, std::span<const Number> numbers) {
  for (const Number x : numbers) {
    so_far = (so_far ^ so_far >> 29) * 0x9e3779b97f4a7c15 + std::hash<Number>()(x) + 1;
  }
  return static_cast<std::int64_t>(so_far);
}

inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Data>
class exchanging_engine final : public patch_engine<Data> {
  using real = core::working_t<Data>;

 public:
  /// Collective.
  exchanging_engine(team& crew, const patches::cell_samples<real>& own,
                    const patches::patch_method& method, const patch_options& options)
      : patch_engine<Data>({own, options.components}),
        others_(crew),
        runner_(own, method, options, nullptr, patches::lifetime::many_calls, others_),
        field_(runner_.stages_of().field_packets()) {
    others_.end_set_up();
    this->ghost_cells = others_.ghost_cells();
    this->ghost_values =
        others_.ghost_values(runner_.stages_of().steps()) * options.components.count;
  }

  [[nodiscard]] std::size_t bytes() const override {
    return sizeof *this + others_.bytes() + runner_.bytes() + field_.bytes();
  }

 private:
  void apply(const patches::patch_arrays<Data>& arrays) const override {
    runner_.apply(arrays, field_.data(), others_);
  }

  mutable other_ranks<real> others_;
  patches::runner<Data> runner_;
  mutable patches::packet_array<real> field_;
};

/// Collective.
template <std::floating_point Data>
std::shared_ptr<const patch_engine<Data>> make_patch_engine(
    MPI_Comm caller, const patches::cell_samples<core::working_t<Data>>& own,
    const patches::patch_method& method, const patch_options& options) {
  communicator ranks(caller);
  require_same_kind<Data>(ranks, filter_kind::patch, own.dimension, options.components);
  std::int64_t limits = 0, periods = 0;
  for (const auto& [lower, upper] : method.kept.bounds) {
    limits = digest<double>(limits, std::array{lower, upper});
  }
  for (const auto& period : own.periods) periods = digest<core::working_t<Data>>(periods, period);
  ranks.all_or_none(
      [] {}, fact{"the degree", method.degree},
      fact{"the patch size", static_cast<int>(method.fixed_size.value_or(patch_size::none))},
      fact{"conservation", method.kept.conserve}, fact{"the bounds", limits},
      fact{"the periods", periods});

  std::shared_ptr<patch_engine<Data>> engine;
  team crew(ranks);
  crew.together(
      [&] { engine = std::make_shared<exchanging_engine<Data>>(crew, own, method, options); });
  engine->ranks.emplace(std::move(ranks));
  return engine;
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::mpi::detail
