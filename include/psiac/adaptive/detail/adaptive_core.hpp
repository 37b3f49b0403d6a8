// The work of `adaptive_filter` that is slow to compile; see filter_core.hpp for the pattern.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/adaptive_engine.hpp"
#include "psiac/filtering/detail/error_estimate.hpp"

namespace psiac::detail {

template <floating_scalar Real>
struct fit_core {
  using shared_tables = std::shared_ptr<const fit_tables<Real>>;

  static shared_tables tables(const basis& named);
  static shared_tables tables(table<wide_t<Real>> functions);

  template <cell_basis Basis>
  static shared_tables tables(const Basis& own) {
    return tables(basis_table<wide_t<Real>>(own));
  }

  static stencil<Real> weights(const fit_axis<Real>& along, patch_size size,
                               const location<Real>& at, int order);
};

template <floating_scalar Real>
auto fit_core<Real>::tables(const basis& named) -> shared_tables {
  return tables(basis_table<wide_t<Real>>(named));
}

template <floating_scalar Real>
auto fit_core<Real>::tables(table<wide_t<Real>> functions) -> shared_tables {
  return std::make_shared<fit_tables<Real>>(std::move(functions));
}

template <floating_scalar Real>
stencil<Real> fit_core<Real>::weights(const fit_axis<Real>& along, patch_size size,
                                      const location<Real>& at, int order) {
  return along.weights(size, at, checked_order(order));
}

template <floating_scalar Real, std::size_t D>
struct adaptive_core {
  using axes = std::vector<fit_axis<Real>>;

  static std::shared_ptr<const choosing_engine<Real>> engine(const axes& along,
                                                             const plan_request<Real, D>& request);
  static std::vector<Real> error_estimate(const axes& along, const field<Real>& data);
};

template <floating_scalar Real, std::size_t D>
std::shared_ptr<const choosing_engine<Real>> adaptive_core<Real, D>::engine(
    const axes& along, const plan_request<Real, D>& request) {
  return std::make_shared<adaptive_engine<Real, D>>(along, request);
}

/// The rule is exact for the modes of F that its choice rests on.
template <floating_scalar Real, std::size_t D>
std::vector<Real> adaptive_core<Real, D>::error_estimate(const axes& along,
                                                         const field<Real>& data) {
  const cell_changes<Real, D> changes(along[0].tables().basis,
                                      static_cast<int>(along[0].modes() + tail_modes));
  return change_norms(along, changes, *engine(along, changes.request()), data);
}

#if defined(PSIAC_COMPILED)
extern template struct fit_core<double>;
extern template struct adaptive_core<double, 1>;
extern template struct adaptive_core<double, 2>;
extern template struct adaptive_core<double, 3>;
#endif

}  // namespace psiac::detail
