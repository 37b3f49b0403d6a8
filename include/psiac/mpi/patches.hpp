// The patch filter on a mesh of any kind that is split over MPI ranks. Link `psiac::mpi`.
//
// Each rank seeds patches in its own cells and clusters, and fetches those that they grow into,
// from however many ranks. No rank holds the whole mesh, or a list of all vertices.
#pragma once

#include <mpi.h>

#include <concepts>
#include <cstddef>
#include <memory>

#include "psiac/mpi/detail/patches/engine.hpp"
#include "psiac/patches.hpp"

namespace psiac::mpi {

/// A `psiac::patch_plan` whose input and output hold this rank's cells.
///
///     const psiac::mpi::patch_plan plan(MPI_COMM_WORLD, filter, my_cells);
///     plan.apply(u, out);
///
/// Each rank gives only its own cells, or none, with vertex and region numbers that mean the same
/// on all ranks. All pass the same filter, periods and number of components. The result has no seam
/// between ranks. It is as accurate as the serial one, but not equal to it, as the patches lie
/// elsewhere.
///
/// Making and destroying a plan, and all calls that take `u`, are collective, so one thread at a
/// time may make them. Bad input on any rank throws the same std::invalid_argument on all of them,
/// before any output is written. Any other failure in set-up throws std::runtime_error on all.
/// Ranks that differ in patch size are bad input. Adding a bad cell throws on its own rank only.
template <std::floating_point Real>
class patch_plan : psiac::patch_plan<Real> {
  using serial = psiac::patch_plan<Real>;

 public:
  template <std::size_t D>
  patch_plan(MPI_Comm communicator, const patch_filter<Real>& filter,
             const sampled_mesh<Real, D>& cells, const patch_options& options = {})
      : patch_plan(detail::make_patch_engine<Real>(communicator, samples_of(cells),
                                                   method_of(filter), options),
                   false) {}

  patch_plan(const std::shared_ptr<const detail::patch_engine<Real>>& engine, bool is_gradient)
      : serial(engine, is_gradient), ghost_size_(engine->ghost_values) {}

  patch_plan(patch_plan&&) noexcept = default;
  patch_plan& operator=(patch_plan&&) noexcept = default;

  /// Each is of this rank's cells.
  using serial::analyze;
  using serial::apply;
  using serial::bytes;
  using serial::error_estimate;
  using serial::input_size;
  using serial::output_size;
  using serial::sizes;
  using serial::suspect_cells;
  using serial::operator();

  /// The values that this rank receives in each `apply`.
  [[nodiscard]] std::size_t ghost_size() const { return ghost_size_; }

 private:
  std::size_t ghost_size_;
};

/// The same for `patch_filter::gradient_plan`.
template <std::floating_point Real, std::size_t D>
[[nodiscard]] patch_plan<Real> gradient_plan(MPI_Comm communicator,
                                             const patch_filter<Real>& filter,
                                             const sampled_mesh<Real, D>& cells,
                                             const patch_options& options = {}) {
  return {
      detail::make_patch_engine<Real>(communicator, samples_of(cells), method_of(filter), options),
      true};
}

}  // namespace psiac::mpi
