// The SIAC filter: a boundary polynomial at each end, the symmetric kernel between, and a smooth
// transition (Nguyen and Peters, "Explicit Least-degree Boundary Filters for Discontinuous
// Galerkin").
//
// It reproduces polynomials of degree 2d and lifts a DG solution's order from d + 1 to 2d + 1. Its
// tables are computed exactly when it is made; after that nothing is integrated or solved at a
// point.
//
// Three things keep its own rounding within 4·ε·S·max|u| on a uniform mesh. Tables are held with
// twice the scalar's digits, and weights are formed from them and rounded once. A point's place in
// its cell is found with twice the digits too. And boundary sums run cell by cell. On other meshes
// the ends are solved with twice the digits, and the interior in the scalar's, at least a double's.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/grid.hpp"
#include "psiac/filtering/detail/filter_core.hpp"
#include "psiac/filtering/detail/requests.hpp"
#include "psiac/filtering/filter_options.hpp"
#include "psiac/filtering/filtered_function.hpp"
#include "psiac/filtering/plan.hpp"
#include "psiac/filtering/plan_options.hpp"

namespace psiac {

/// Filters data of one basis, on any mesh or grid. It is immutable, so threads can share it.
///
///     #include <psiac/psiac.hpp>
///     #include <vector>
///
///     int main() {
///       const auto mesh = psiac::uniform_mesh(0.0, 1.0, 20);
///       const std::vector<double> u(20 * 4, 1.0);  // cell after cell, 4 values each
///       const psiac::filter<double> filter(psiac::gauss_lobatto(3));
///       const double at_the_end = filter(mesh, u)(0.0);
///
///       std::vector<double> out(20 * 2);
///       filter.plan(mesh, {0.25, 0.75}).apply(u, out);
///     }
template <real_scalar Real>
class filter {
  using core = detail::filter_core<Real>;
  using wide = detail::wide_t<Real>;

  template <detail::mesh_or_grid Domain>
  static constexpr std::size_t rank = detail::dimensions<Domain>;

 public:
  template <cell_basis Basis>
  explicit filter(const Basis& basis, const filter_options& options = {})
      : tables_(core::tables(basis, options)), modes_(detail::selection_of(basis)) {}

  template <cell_basis Basis, std::convertible_to<family> Family>
  filter(const Basis& basis, const Family& both_ends) : filter(basis, both_ends, both_ends) {}

  template <cell_basis Basis>
  filter(const Basis& basis, const family& left, const family& right)
      : filter(basis, filter_options{.left = left, .right = right}) {}

  [[nodiscard]] int degree() const { return tables_->degree(); }

  /// The fewest cells of a mesh that is not periodic, or of a piece between jumps.
  [[nodiscard]] std::size_t minimum_cells() const { return tables_->minimum_cells(); }

  /// S = Σ|V| at the end point of a uniform mesh, for the worse end. Rounding in the data grows by
  /// up to this factor there, and by S² and S³ at the corners of grids.
  [[nodiscard]] Real amplification() const {
    wide worst(0);
    for (const auto& end : tables_->ends) {
      worst = (std::max)(worst, detail::amplification_of(end.uniform.weights(wide(0))));
    }
    return detail::convert<Real>(worst);
  }

  /// The filtered function of `u`, which holds cell after cell.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  filtered_function<detail::value_t<Data>, rank<Domain>> operator()(const Domain& domain,
                                                                    const Data& u) const {
    return {axes_of(domain), std::move(fields_of(domain, u, {}).front())};
  }

  /// One filtered function for each component of a system.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  std::vector<filtered_function<detail::value_t<Data>, rank<Domain>>> operator()(
      const Domain& domain, const Data& u, const components& system) const {
    const auto axes = axes_of(domain);
    std::vector<filtered_function<detail::value_t<Data>, rank<Domain>>> functions;
    for (detail::field<Real>& field : fields_of(domain, u, system)) {
      functions.emplace_back(axes, std::move(field));
    }
    return functions;
  }

  /// A plan for `points` in [0, 1] in every cell; on a grid, for their tensor product.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] psiac::plan<Real, rank<Domain>> plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return {analyst_for(domain, points, options), detail::task::values};
  }

  /// A plan for the gradient of what `plan` would give. On a grid with D axes, input component c
  /// has its derivative along axis a in output component c·D + a.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] psiac::plan<Real, rank<Domain>> gradient_plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return {analyst_for(domain, points, options), detail::task::gradients};
  }

  /// `plan(domain, points, options).analyze(u)`.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data,
            detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] grid_result<detail::value_t<Data>> analyze(
      const Domain& domain, const Data& u, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const requires detail::floating_scalar<Real> {
    return plan(domain, points, options).analyze(u);
  }

 private:
  template <detail::mesh_or_grid Domain>
  [[nodiscard]] typename core::shared_axes axes_of(const Domain& domain) const {
    return core::axes(tables_, detail::meshes_of<Real>(domain));
  }

  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  [[nodiscard]] std::vector<detail::field<Real>> fields_of(const Domain& domain, const Data& u,
                                                           const components& system) const {
    const detail::cell_shape cell = detail::request_core<Real, rank<Domain>>::cell(modes_);
    return detail::fields_of<Real>(u, domain.cells(), cell, system);
  }

  template <detail::mesh_or_grid Domain, detail::number_range Points, std::size_t D>
  [[nodiscard]] auto analyst_for(const Domain& domain, const Points& points,
                                 const plan_options<D>& options) const {
    auto request = detail::request_values<Real>(modes_, points, options);
    return detail::sweep_core<Real, D>::analyst_for(axes_of(domain), std::move(request));
  }

  std::shared_ptr<const detail::filter_tables<Real>> tables_;
  detail::mode_selection modes_;
};

/// `filter f(basis)` works in double.
template <cell_basis Basis>
filter(const Basis&, const filter_options& = {}) -> filter<double>;

template <cell_basis Basis, std::convertible_to<family> Left, std::convertible_to<family>... Right>
filter(const Basis&, const Left&, const Right&...) -> filter<double>;

}  // namespace psiac
