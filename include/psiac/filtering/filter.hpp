// The SIAC filter: a boundary polynomial at each end, the symmetric kernel between, and a smooth
// transition (Nguyen and Peters, "Explicit Least-degree Boundary Filters for Discontinuous
// Galerkin").
//
// It reproduces polynomials of degree 2d and lifts a DG solution's order from d + 1 to 2d + 1. Its
// tables are computed exactly when it is made; after that nothing is integrated or solved at a
// point.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/grid.hpp"
#include "psiac/filtering/filter_options.hpp"
#include "psiac/filtering/filtered_function.hpp"
#include "psiac/filtering/plan.hpp"
#include "psiac/filtering/plan_options.hpp"

namespace psiac {
namespace detail {

template <class Domain>
inline constexpr std::size_t dimensions = 0;

template <real_scalar Real>
inline constexpr std::size_t dimensions<mesh<Real>> = 1;

template <real_scalar Real, std::size_t D>
inline constexpr std::size_t dimensions<grid<Real, D>> = D;

template <class Domain>
concept mesh_or_grid = (dimensions<Domain> > 0);

}  // namespace detail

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
  using wide = detail::wide_t<Real>;

  template <detail::mesh_or_grid Domain>
  static constexpr std::size_t rank = detail::dimensions<Domain>;

 public:
  template <cell_basis Basis>
  explicit filter(const Basis& basis, const filter_options& options = {})
      : tables_(std::make_shared<detail::filter_tables<Real>>(detail::basis_table<wide>(basis),
                                                              basis.is_total_degree, options)) {}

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
      worst = std::max(worst, detail::amplification_of(end.uniform.weights(wide(0))));
    }
    return detail::convert<Real>(worst);
  }

  /// The filtered function of `u`, which holds cell after cell.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  filtered_function<detail::value_t<Data>, rank<Domain>> operator()(const Domain& domain,
                                                                    const Data& u) const {
    return std::move((*this)(domain, u, components{}).front());
  }

  /// One filtered function for each component of a system.
  template <detail::mesh_or_grid Domain, detail::input_of<Real> Data>
  std::vector<filtered_function<detail::value_t<Data>, rank<Domain>>> operator()(
      const Domain& domain, const Data& u, const components& system) const {
    const detail::cell_shape shape(tables_->modes(), rank<Domain>, tables_->is_total_degree);
    const detail::array_shape array{detail::checked_components(system),
                                    static_cast<detail::index>(domain.cells()), shape.values(),
                                    detail::parts<detail::value_t<Data>>};
    const std::vector<detail::axis<Real>> axes = axes_of(domain);
    detail::checked_product(array.cells, system.count * shape.tensor);
    const Real* const data =
        detail::checked_reals("the input", u, array.cells, system.count * array.values,
                              system.layout != layout::whole_arrays)
            .data();
    std::vector<filtered_function<detail::value_t<Data>, rank<Domain>>> functions;
    for (int component = 0; component < system.count; ++component) {
      std::vector<std::vector<Real>> parts;
      for (detail::index part = 0; part < array.parts; ++part) {
        parts.push_back(detail::zeros<Real>(array.cells * shape.tensor));
        shape.gather(array.view(data, component, part), array.cells, parts.back().data());
      }
      functions.emplace_back(axes, std::move(parts));
    }
    return functions;
  }

  /// A plan for `points` in [0, 1] in every cell; on a grid, for their tensor product.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] psiac::plan<Real, rank<Domain>> plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    return make_plan(domain, points, options, {detail::as_array<rank<Domain>>(options.derivative)});
  }

  /// A plan for the gradient of what `plan` would give. On a grid with D axes, input component c
  /// has its derivative along axis a in output component c·D + a.
  template <detail::mesh_or_grid Domain, detail::number_range Points = std::initializer_list<Real>>
  [[nodiscard]] psiac::plan<Real, rank<Domain>> gradient_plan(
      const Domain& domain, const Points& points,
      const plan_options<rank<Domain>>& options = {}) const {
    std::vector derivatives(rank<Domain>, detail::as_array<rank<Domain>>(options.derivative));
    for (std::size_t a = 0; a < rank<Domain>; ++a) {
      derivatives[a][a] = detail::checked_order(derivatives[a][a]) + 1;
    }
    return make_plan(domain, points, options, derivatives);
  }

 private:
  template <detail::mesh_or_grid Domain>
  [[nodiscard]] std::vector<detail::axis<Real>> axes_of(const Domain& domain) const {
    std::vector<detail::axis<Real>> axes;
    if constexpr (rank<Domain> == 1) {
      axes.emplace_back(tables_, mesh<Real>(domain));
    } else {
      for (std::size_t a = 0; a < rank<Domain>; ++a) {
        axes.emplace_back(tables_, mesh<Real>(domain.axis(a)));
      }
    }
    return axes;
  }

  template <detail::mesh_or_grid Domain, detail::number_range Points, std::size_t D = rank<Domain>>
  [[nodiscard]] psiac::plan<Real, D> make_plan(
      const Domain& domain, const Points& points, const plan_options<D>& options,
      const std::vector<std::array<int, D>>& derivatives) const {
    std::vector<wide> places;
    for (const auto& xi :
         detail::convert_all<detail::mesh_scalar_t<detail::element_t<Points>>>(points)) {
      places.push_back(detail::convert<wide>(detail::checked_place(xi)));
    }
    return psiac::plan<Real, D>(std::make_shared<detail::plan_engine<Real, D>>(
        axes_of(domain), places, derivatives, options, tables_->is_total_degree));
  }

  std::shared_ptr<const detail::filter_tables<Real>> tables_;
};

/// `filter f(basis)` works in double.
template <cell_basis Basis>
filter(const Basis&, const filter_options& = {}) -> filter<double>;

template <cell_basis Basis, std::convertible_to<family> Left, std::convertible_to<family>... Right>
filter(const Basis&, const Left&, const Right&...) -> filter<double>;

}  // namespace psiac
