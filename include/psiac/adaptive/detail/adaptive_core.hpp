// The work of `adaptive_filter` that is slow to compile; see filter_core.hpp for the pattern.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/adaptive/detail/adaptive_analyst.hpp"

namespace psiac::detail {

template <floating_scalar Real>
struct fit_core {
  using shared_tables = std::shared_ptr<const fit_tables<Real>>;

  static shared_tables tables(const basis& named, const constraints& keep);
  static shared_tables tables(table<wide_t<Real>> functions, const constraints& keep);

  template <cell_basis Basis>
  static shared_tables tables(const Basis& own, const constraints& keep) {
    return tables(basis_table<wide_t<Real>>(own), keep);
  }

  static stencil<Real> weights(const fit_axis<Real>& along, patch_size size,
                               const location<Real>& at, int order);
};

template <floating_scalar Real>
auto fit_core<Real>::tables(const basis& named, const constraints& keep) -> shared_tables {
  return tables(basis_table<wide_t<Real>>(named), keep);
}

template <floating_scalar Real>
auto fit_core<Real>::tables(table<wide_t<Real>> functions, const constraints& keep)
    -> shared_tables {
  return std::make_shared<fit_tables<Real>>(std::move(functions), checked_constraints(keep));
}

template <floating_scalar Real>
stencil<Real> fit_core<Real>::weights(const fit_axis<Real>& along, patch_size size,
                                      const location<Real>& at, int order) {
  return along.weights(size, at, checked_order(order));
}

template <floating_scalar Real, std::size_t D>
struct adaptive_core {
  using axes = std::vector<fit_axis<Real>>;

  static std::shared_ptr<const analyst<Real, D>> analyst_for(axes along,
                                                             plan_request<Real, D> request);
  static std::vector<decisions<Real>> decide(const axes& along,
                                             const plan_request<Real, D>& request,
                                             const plan_arrays<Real>& arrays);
  static std::vector<Real> error_estimate(const axes& along, const field<Real>& data);
};

template <floating_scalar Real, std::size_t D>
std::shared_ptr<const analyst<Real, D>> adaptive_core<Real, D>::analyst_for(
    axes along, plan_request<Real, D> request) {
  return std::make_shared<adaptive_analyst<Real, D>>(std::move(along), std::move(request));
}

template <floating_scalar Real, std::size_t D>
std::vector<decisions<Real>> adaptive_core<Real, D>::decide(const axes& along,
                                                            const plan_request<Real, D>& request,
                                                            const plan_arrays<Real>& arrays) {
  return adaptive_analyst<Real, D>(along, request).decide(arrays);
}

template <floating_scalar Real, std::size_t D>
std::vector<Real> adaptive_core<Real, D>::error_estimate(const axes& along,
                                                         const field<Real>& data) {
  const adaptive_analyst<Real, D> whole(along,
                                        {mode_selection{along[0].modes()}.on_axes(D), {}, {}, {}});
  return whole.findings({data.values.data(), nullptr, data.parts, {}}).error_estimate;
}

#if defined(PSIAC_COMPILED)
extern template struct fit_core<double>;
extern template struct adaptive_core<double, 1>;
extern template struct adaptive_core<double, 2>;
extern template struct adaptive_core<double, 3>;
#endif

}  // namespace psiac::detail
