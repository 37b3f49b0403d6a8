// The patch filter on a mesh of any kind that is split over MPI ranks. Link `psiac::mpi`.
//
// Each rank seeds patches in its own cells, and fetches those that they grow into, from however
// many ranks. No rank holds the whole mesh, or a list of all vertices.
#pragma once

#include <mpi.h>

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/patches/exchanging_engine.hpp"
#include "psiac/patches.hpp"

namespace psiac::mpi {

/// A `psiac::patch_plan` whose input and output hold this rank's cells.
///
///     const psiac::mpi::patch_plan plan(MPI_COMM_WORLD, filter, my_cells);
///     plan.apply(u, out);
///
/// Each rank gives only its own cells, or none, with vertex and region numbers that mean the same
/// on all ranks. All pass the same filter and number of components. The result has no seam between
/// ranks. It is as accurate as the serial one, but not equal to it, as the patches lie elsewhere.
///
/// Making and destroying a plan, and all calls that take `u`, are collective, so one thread at a
/// time may make them. Bad input on any rank throws the same std::invalid_argument on all of them,
/// before any output is written.
template <std::floating_point Real>
class patch_plan {
 public:
  template <std::size_t D>
  patch_plan(MPI_Comm communicator, const patch_filter<Real>& filter,
             const sampled_mesh<Real, D>& cells, const patch_options& options = {})
      : patch_plan(detail::make_patch_engine<Real>(communicator, samples_of(cells),
                                                   method_of(filter), options),
                   false) {}

  patch_plan(std::unique_ptr<detail::patch_engine<Real>> engine, bool is_gradient)
      : engine_(std::move(engine)), is_gradient_(is_gradient) {}

  [[nodiscard]] std::size_t input_size() const { return shape().values(); }
  [[nodiscard]] std::size_t output_size() const {
    return shape().values() * shape().results(is_gradient_);
  }

  /// The values that this rank receives in each `apply`.
  [[nodiscard]] std::size_t ghost_size() const { return engine_->received().values; }

  /// The memory that the plan holds on this rank, scratch included.
  [[nodiscard]] std::size_t bytes() const { return engine_->bytes(); }

  template <detail::patches::real_input<Real> In, detail::core::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    engine_->apply([&] { return shape().template arrays_of<Real>(u, out, is_gradient_); });
  }

  /// As `patch_result::sizes`, for this rank's cells.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<patch_size> sizes(const In& u) const {
    return verdicts(u, &arrays::sizes);
  }

  /// As `patch_result::error_estimate`, for this rank's cells.
  template <detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> error_estimate(const In& u) const {
    return verdicts(u, &arrays::estimates);
  }

 private:
  using arrays = detail::patches::patch_arrays<Real>;

  [[nodiscard]] const detail::patches::data_shape& shape() const { return engine_->shape(); }

  template <detail::patches::real_input<Real> In, std::regular Verdict>
  std::vector<Verdict> verdicts(const In& u, Verdict* arrays::*wanted) const {
    std::vector<Verdict> result;
    engine_->apply([&] {
      result.resize(shape().verdicts());
      arrays checked{shape().checked("the input", u).data()};
      checked.*wanted = result.data();
      return checked;
    });
    return result;
  }

  std::unique_ptr<detail::patch_engine<Real>> engine_;
  bool is_gradient_;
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
