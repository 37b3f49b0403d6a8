// What all ranks must have in common before they can exchange any data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "psiac/dg/components.hpp"
#include "psiac/mpi/detail/communicator.hpp"

namespace psiac::mpi::detail {

/// A scalar that owns no memory elsewhere, so its bytes can be sent.
template <class Real>
concept sendable_scalar = core::floating_scalar<Real> && std::is_trivially_destructible_v<Real>;

enum class filter_kind { paper, adaptive, patch };

/// Collective. Every kind of plan starts with it, since their later steps would not match.
/// Scalars of one size may differ in their format, as long double and quad do.
template <sendable_scalar Real>
void require_same_kind(const communicator& ranks, filter_kind kind, std::size_t axes,
                       const components& system) {
  using limits = std::numeric_limits<Real>;
  const char* const scalar = "the scalar type";
  ranks.all_or_none([] {}, fact{"the kind of filter", static_cast<int>(kind)},
                    fact{"the number of axes", static_cast<std::int64_t>(axes)},
                    fact{scalar, sizeof(Real)}, fact{scalar, limits::radix},
                    fact{scalar, limits::digits}, fact{scalar, limits::max_exponent},
                    fact{"the number of components", system.count});
}

}  // namespace psiac::mpi::detail
