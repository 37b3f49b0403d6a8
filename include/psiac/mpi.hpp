// Plans for data that are split over MPI ranks in blocks. Link `psiac::mpi`.
//
// Each rank filters its own block, after fetching the cells within the kernel's reach from whoever
// owns them. No rank holds the whole field, or a list of all blocks. For meshes of any other kind
// see psiac/mpi/patches.hpp.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/engine.hpp"
#include "psiac/psiac.hpp"

namespace psiac::mpi {

/// A `psiac::plan` whose input and output hold this rank's block of the whole mesh.
///
///     const psiac::mpi::plan plan(MPI_COMM_WORLD, filter, mesh, points,
///                                 {.block = psiac::cell_range{first, last}});
///     plan.apply(u, out);
///
/// All ranks pass the same filter, whole mesh and components. Their blocks cover the mesh exactly
/// once, and may be of any size, or empty.
///
/// Making, applying and destroying a plan are collective, so one thread at a time may do so. Bad
/// input on any rank throws the same std::invalid_argument on all of them, before any output is
/// written. So do ranks that differ in kind of filter, scalar, degree, components, cell counts,
/// ends or periodicity. If MPI cannot make a datatype and the error handler returns, every rank
/// throws std::runtime_error. A failed message aborts.
///
/// Calls off the main thread need MPI_THREAD_SERIALIZED, or MPI_THREAD_MULTIPLE beside other MPI
/// calls. Floating-point scalars are sent as bytes, and the data may be complex. An `apply` of
/// `filter` costs one small reduction and one message from each neighbour, which do not overlap the
/// arithmetic. Each rank keeps all the breaks of a non-uniform axis.
template <detail::sendable_scalar Real, std::size_t D = 1>
class plan {
 public:
  template <detail::core::mesh_or_grid Domain,
            detail::core::number_range Points = std::initializer_list<Real>>
  plan(MPI_Comm communicator, const filter<Real>& filter, const Domain& domain,
       const Points& points, const plan_options<D>& options)
      : plan(std::make_unique<detail::engine<Real, D>>(
            communicator, domain, options, [&] { return filter.plan(domain, points, options); })) {}

  template <detail::core::mesh_or_grid Domain,
            detail::core::number_range Points = std::initializer_list<Real>>
  plan(MPI_Comm communicator, const adaptive_filter<Real>& filter, const Domain& domain,
       const Points& points, const plan_options<D>& options)
      : plan(std::make_unique<detail::engine<Real, D>>(
            communicator, domain, options, [&] { return filter.plan(domain, points, options); })) {}

  explicit plan(std::unique_ptr<detail::engine<Real, D>> engine) : engine_(std::move(engine)) {}

  [[nodiscard]] std::size_t input_size() const { return engine_->block_plan().input_size(); }
  [[nodiscard]] std::size_t output_size() const { return engine_->block_plan().output_size(); }

  /// The values that this rank receives in each `apply`.
  [[nodiscard]] std::size_t ghost_size() const { return engine_->block_plan().ghost_size(); }

  template <detail::core::input_of<Real> In, detail::core::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    engine_->apply(
        u, [&]() -> auto& { return out; });
  }

  /// The memory that this rank's plan holds.
  [[nodiscard]] std::size_t bytes() const { return engine_->bytes(); }

  /// Collective, like the calls below. They are `psiac::plan`'s, for this rank's block.
  template <detail::core::input_of<Real> In>
  [[nodiscard]] std::vector<detail::core::value_t<In>> operator()(const In& u) const {
    std::vector<detail::core::value_t<In>> out;
    engine_->apply(
        u, [&]() -> auto& {
          out.resize(output_size());
          return out;
        });
    return out;
  }

  template <detail::core::input_of<Real> In>
  [[nodiscard]] grid_result<detail::core::value_t<In>> analyze(const In& u) const {
    return analyst_of(engine_->block_plan())
        .template analyze<detail::core::value_t<In>>(engine_->whole_input(u));
  }

  template <detail::core::input_of<Real> In>
  [[nodiscard]] std::vector<Real> error_estimate(const In& u) const {
    return analyst_of(engine_->block_plan()).findings(engine_->whole_input(u)).error_estimate;
  }

  /// As `adaptive_plan::sizes`, and only for a plan of an `adaptive_filter`.
  template <detail::core::input_of<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    return engine_->sizes(u);
  }

 private:
  std::unique_ptr<detail::engine<Real, D>> engine_;
};

template <detail::sendable_scalar Real, detail::core::mesh_or_grid Domain,
          detail::core::number_range Points = std::initializer_list<Real>>
plan(MPI_Comm, const filter<Real>&, const Domain&, const Points&,
     const plan_options<detail::core::dimensions<Domain>>&)
    -> plan<Real, detail::core::dimensions<Domain>>;

template <detail::sendable_scalar Real, detail::core::mesh_or_grid Domain,
          detail::core::number_range Points = std::initializer_list<Real>>
plan(MPI_Comm, const adaptive_filter<Real>&, const Domain&, const Points&,
     const plan_options<detail::core::dimensions<Domain>>&)
    -> plan<Real, detail::core::dimensions<Domain>>;

/// The same for `filter::gradient_plan`.
template <detail::sendable_scalar Real, detail::core::mesh_or_grid Domain,
          detail::core::number_range Points = std::initializer_list<Real>>
[[nodiscard]] plan<Real, detail::core::dimensions<Domain>> gradient_plan(
    MPI_Comm communicator, const filter<Real>& filter, const Domain& domain, const Points& points,
    const plan_options<detail::core::dimensions<Domain>>& options) {
  constexpr std::size_t D = detail::core::dimensions<Domain>;
  return plan<Real, D>(std::make_unique<detail::engine<Real, D>>(
      communicator, domain, options,
      [&] { return filter.gradient_plan(domain, points, options); }));
}

/// The same for `adaptive_filter::gradient_plan`.
template <detail::sendable_scalar Real, detail::core::mesh_or_grid Domain,
          detail::core::number_range Points = std::initializer_list<Real>>
[[nodiscard]] plan<Real, detail::core::dimensions<Domain>> gradient_plan(
    MPI_Comm communicator, const adaptive_filter<Real>& filter, const Domain& domain,
    const Points& points, const plan_options<detail::core::dimensions<Domain>>& options) {
  constexpr std::size_t D = detail::core::dimensions<Domain>;
  return plan<Real, D>(std::make_unique<detail::engine<Real, D>>(
      communicator, domain, options,
      [&] { return filter.gradient_plan(domain, points, options); }));
}

}  // namespace psiac::mpi
