// A filter for data that may be coarse, or have shocks, kinks and layers. It is ours, not the
// paper's: NP0's idea, fitted by least squares on windows of three sizes (see patch_size.hpp).
//
// Each cell takes the surest fit that the data support, and otherwise keeps DG's own polynomial.
// So the filter is not linear, and its result is not quite continuous. It reproduces polynomials of
// degree d, and has order 2d + 1 on resolved data.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

#include "psiac/adaptive/adaptive_function.hpp"
#include "psiac/adaptive/adaptive_plan.hpp"
#include "psiac/dg/basis.hpp"
#include "psiac/dg/constraints.hpp"
#include "psiac/dg/grid.hpp"
#include "psiac/filtering/detail/requests.hpp"
#include "psiac/filtering/plan_options.hpp"

namespace psiac {

/// Stands in for `filter`, on any number of cells. It is immutable, so threads can share it.
///
///     #include <psiac/psiac.hpp>
///     #include <vector>
///
///     int main() {
///       const auto mesh = psiac::uniform_mesh(0.0, 1.0, 8);
///       const std::vector<double> u(8 * 5, 1.0);  // cell after cell, 5 values each
///       const psiac::adaptive_filter<double> adaptive(psiac::gauss_lobatto(4));
///       const double value = adaptive(mesh, u)(0.25);
///
///       std::vector<double> out(8 * 2);
///       adaptive.plan(mesh, {0.25, 0.75}).apply(u, out);
///     }
template <detail::floating_scalar Real>
class adaptive_filter {
  template <detail::mesh_or_grid Domain>
  static constexpr std::size_t rank = detail::dimensions<Domain>;

 public:
  /// Its functions and plans all keep the constraints. A region is a piece between jumps.
  template <cell_basis Basis>
  explicit adaptive_filter(const Basis& basis, const constraints& keep = {})
      : tables_(detail::fit_core<Real>::tables(basis, keep)), modes_(detail::selection_of(basis)) {}

  [[nodiscard]] int degree() const { return tables_->degree(); }

  /// The filtered function of `u`, which holds cell after cell.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  adaptive_function<detail::value_t<Data>, rank<Domain>> operator()(const Domain& domain,
                                                                    const Data& u) const {
    return std::move((*this)(domain, u, components{}).front());
  }

  /// One function for each component of a system. Each makes its own choices.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  std::vector<adaptive_function<detail::value_t<Data>, rank<Domain>>> operator()(
      const Domain& domain, const Data& u, const components& system) const {
    constexpr std::size_t D = rank<Domain>;
    std::vector<detail::field<Real>> fields =
        detail::fields_of<Real>(u, domain.cells(), modes_.on_axes(D), system);
    const std::vector<detail::fit_axis<Real>> axes = axes_of(domain);
    auto decided = detail::adaptive_core<Real, D>::decide(
        axes, {modes_.on_axes(D), {}, {{}}, {.components = system}},
        {reinterpret_cast<const Real*>(std::data(u)), nullptr, nullptr, fields[0].parts, {}});
    std::vector<adaptive_function<detail::value_t<Data>, D>> functions;
    for (std::size_t c = 0; c < fields.size(); ++c)
      functions.emplace_back(axes, std::move(fields[c]), std::move(decided[c]));
    return functions;
  }

  /// A plan for `points` in [0, 1] in every cell; on a grid, for their tensor product.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] adaptive_plan<Real, rank<Domain>> plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return {analyst_for(domain, points, options), detail::task::values};
  }

  /// As `filter::gradient_plan`.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] adaptive_plan<Real, rank<Domain>> gradient_plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return {analyst_for(domain, points, options), detail::task::gradients};
  }

  /// `plan(domain, points, options).analyze(u)`.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data,
            detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] grid_result<detail::value_t<Data>> analyze(
      const Domain& domain, const Data& u, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return plan(domain, points, options).analyze(u);
  }

 private:
  template <detail::mesh_or_grid Domain>
  [[nodiscard]] std::vector<detail::fit_axis<Real>> axes_of(const Domain& domain) const {
    std::vector<detail::fit_axis<Real>> axes;
    for (const mesh<Real>& each : detail::meshes_of<Real>(domain)) axes.emplace_back(tables_, each);
    return axes;
  }

  template <detail::mesh_or_grid Domain, detail::number_range Points, std::size_t D>
  [[nodiscard]] auto analyst_for(const Domain& domain, const Points& points,
                                 const plan_options<D>& options) const {
    auto request = detail::request_values<Real>(modes_, points, options);
    return detail::adaptive_core<Real, D>::analyst_for(axes_of(domain), std::move(request));
  }

  std::shared_ptr<const detail::fit_tables<Real>> tables_;
  detail::mode_selection modes_;
};

/// `adaptive_filter f(basis)` works in double.
template <cell_basis Basis>
adaptive_filter(const Basis&, const constraints& = {}) -> adaptive_filter<double>;

}  // namespace psiac
