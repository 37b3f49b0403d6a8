// The work of `filter` that is slow to compile and independent of the caller's containers.
//
// `psiac::compiled` holds it for double. Members are defined outside their class, since a compiler
// instantiates inline ones in spite of `extern template`. No signature depends on the instruction
// set, so a caller's flags may differ from the library's.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/analyst.hpp"
#include "psiac/filtering/detail/error_estimate.hpp"
#include "psiac/filtering/detail/linear_engine.hpp"
#include "psiac/filtering/detail/requests.hpp"
#include "psiac/filtering/detail/suspects.hpp"
#include "psiac/filtering/detail/weights/axis.hpp"

namespace psiac::detail {

template <real_scalar Real>
struct filter_core {
  using wide = wide_t<Real>;
  using shared_tables = std::shared_ptr<const filter_tables<Real>>;
  using shared_axes = std::shared_ptr<const std::vector<axis<Real>>>;

  static shared_tables tables(const basis& named, const filter_options& options);
  static shared_tables tables(table<wide> functions, const filter_options& options);

  template <cell_basis Basis>
  static shared_tables tables(const Basis& own, const filter_options& options) {
    return tables(basis_table<wide>(own), options);
  }

  static shared_axes axes(const shared_tables& of, const std::vector<mesh<Real>>& meshes);
  static stencil<Real> weights(const axis<Real>& along, const Real& x, int order);
};

template <real_scalar Real>
auto filter_core<Real>::tables(const basis& named, const filter_options& options) -> shared_tables {
  return tables(basis_table<wide>(named), options);
}

template <real_scalar Real>
auto filter_core<Real>::tables(table<wide> functions, const filter_options& options)
    -> shared_tables {
  return std::make_shared<filter_tables<Real>>(std::move(functions), options);
}

template <real_scalar Real>
auto filter_core<Real>::axes(const shared_tables& of, const std::vector<mesh<Real>>& meshes)
    -> shared_axes {
  const auto result = std::make_shared<std::vector<axis<Real>>>();
  for (const mesh<Real>& each : meshes) result->emplace_back(of, each);
  return result;
}

template <real_scalar Real>
stencil<Real> filter_core<Real>::weights(const axis<Real>& along, const Real& x, int order) {
  return along.weights(locate(data_of(along.mesh()), x), checked_order(order));
}

/// The part that sweeps over D axes.
template <real_scalar Real, std::size_t D>
struct sweep_core {
  using shared_axes = typename filter_core<Real>::shared_axes;

  static std::shared_ptr<const plan_engine<Real>> engine(const std::vector<axis<Real>>& axes,
                                                         const plan_request<Real, D>& request);
  static std::shared_ptr<const analyst<Real, D>> analyst_for(shared_axes axes,
                                                             plan_request<Real, D> request);
};

template <real_scalar Real, std::size_t D>
std::shared_ptr<const plan_engine<Real>> sweep_core<Real, D>::engine(
    const std::vector<axis<Real>>& axes, const plan_request<Real, D>& request) {
  return std::make_shared<linear_engine<Real, D>>(axes, request);
}

/// The rule covers each half of a cell where the filtered function breaks at midpoints, and is
/// exact in the uniform interior.
template <std::size_t D, floating_scalar Real>
cell_changes<Real, D> changes_for_estimate(const filter_tables<Real>& tables) {
  return {tables.basis, tables.degree() + tables.spline_degree + 2, 1 + tables.kernel_width() % 2};
}

/// In exact arithmetic a plan offers no estimate, since that needs roots.
template <real_scalar Real, std::size_t D>
class linear_analyst final : public analyst<Real, D> {
  using shared_axes = typename filter_core<Real>::shared_axes;

 public:
  linear_analyst(shared_axes axes, plan_request<Real, D> request)
      : analyst<Real, D>(std::move(request)), axes_(std::move(axes)) {}

 private:
  [[nodiscard]] std::shared_ptr<const plan_engine<Real>> make(task wanted) const override {
    plan_request<Real, D> request = this->request(wanted);
    if constexpr (floating_scalar<Real>) {
      if (wanted == task::changes)
        request = changes_for_estimate<D>(axes_->front().tables()).request(request);
    }
    return sweep_core<Real, D>::engine(*axes_, request);
  }

  [[nodiscard]] grid_result<Real> inspect(const plan_engine<Real>& changes,
                                          const plan_arrays<Real>& arrays) const override {
    grid_result<Real> found;
    if constexpr (floating_scalar<Real>) {
      found.error_estimate =
          change_norms(*axes_, changes_for_estimate<D>(axes_->front().tables()), changes, arrays);
    }
    return found;
  }

  shared_axes axes_;
};

template <real_scalar Real, std::size_t D>
std::shared_ptr<const analyst<Real, D>> sweep_core<Real, D>::analyst_for(
    shared_axes axes, plan_request<Real, D> request) {
  return std::make_shared<linear_analyst<Real, D>>(std::move(axes), std::move(request));
}

/// What filtering did to the data.
template <floating_scalar Real, std::size_t D>
struct change_core {
  static std::vector<Real> error_estimate(const std::vector<axis<Real>>& axes,
                                          const field<Real>& data);
  static std::vector<std::size_t> suspect_cells(const std::vector<axis<Real>>& axes,
                                                const field<Real>& data);
};

template <floating_scalar Real, std::size_t D>
std::vector<Real> change_core<Real, D>::error_estimate(const std::vector<axis<Real>>& axes,
                                                       const field<Real>& data) {
  const cell_changes<Real, D> changes = changes_for_estimate<D>(axes[0].tables());
  return change_norms(axes, changes, *sweep_core<Real, D>::engine(axes, changes.request()),
                      arrays_of(data));
}

template <floating_scalar Real, std::size_t D>
std::vector<std::size_t> change_core<Real, D>::suspect_cells(const std::vector<axis<Real>>& axes,
                                                             const field<Real>& data) {
  const cell_changes<Real, D> changes(axes[0].tables().basis, axes[0].tables().degree() + 2);
  return suspect_finder<Real, D>(axes, data)(changes,
                                             *sweep_core<Real, D>::engine(axes, changes.request()));
}

}  // namespace psiac::detail

#if defined(PSIAC_COMPILED)
namespace psiac {
extern template class mesh<double>;
extern template family::family(detail::np0_rule<3>);

namespace detail {
extern template void append(std::string&, const char* const&);
extern template void append(std::string&, const int&);
extern template void append(std::string&, const index&);
extern template void append(std::string&, const std::size_t&);
extern template void append(std::string&, const double&);
extern template spline_set<rational> exact_splines(const spline_set<int>&);
extern template std::vector<double> gauss_nodes_at_run_time<double>(int);
extern template std::vector<wide_t<double>> checked_places<double>(const std::vector<double>&);
extern template std::vector<field<double>> copy_fields(const double*, const array_shape&,
                                                       const cell_shape&);
extern template std::vector<mesh<double>> meshes_of<double>(const mesh<double>&);
extern template struct filter_core<double>;
extern template struct request_core<double, 1>;
extern template struct request_core<double, 2>;
extern template struct request_core<double, 3>;
extern template struct sweep_core<double, 1>;
extern template struct sweep_core<double, 2>;
extern template struct sweep_core<double, 3>;
extern template struct change_core<double, 1>;
extern template struct change_core<double, 2>;
extern template struct change_core<double, 3>;
}  // namespace detail
}  // namespace psiac
#endif
