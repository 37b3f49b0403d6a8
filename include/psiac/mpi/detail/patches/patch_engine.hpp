// What stands behind an `mpi::patch_plan`, whatever the compiler's flags.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

#include "psiac/mpi/detail/communicator.hpp"
#include "psiac/patches/detail/patch_engine.hpp"

namespace psiac::mpi::detail {

/// What a rank receives in each call.
struct halo_size {
  std::size_t cells = 0;   ///< whose moments it reads
  std::size_t values = 0;  ///< moments, coefficients and findings
};

template <std::floating_point Real>
class patch_engine {
 public:
  patch_engine(communicator&& ranks, const core::patches::data_shape& shape)
      : ranks_(std::move(ranks)), shape_(shape) {}
  patch_engine(const patch_engine&) = delete;
  patch_engine& operator=(const patch_engine&) = delete;
  virtual ~patch_engine() = default;

  [[nodiscard]] const core::patches::data_shape& shape() const { return shape_; }
  [[nodiscard]] const halo_size& received() const { return received_; }
  [[nodiscard]] virtual std::size_t bytes() const = 0;

  /// Collective. `checked_arrays` may throw on some ranks only.
  template <std::invocable Checker>
  void apply(const Checker& checked_arrays) {
    core::patches::patch_arrays<Real> arrays{};
    ranks_.all_or_none([&] { arrays = checked_arrays(); });
    run(arrays);
  }

 protected:
  virtual void run(const core::patches::patch_arrays<Real>& arrays) = 0;

  communicator ranks_;
  halo_size received_;

 private:
  core::patches::data_shape shape_;
};

}  // namespace psiac::mpi::detail
