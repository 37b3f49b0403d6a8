// A filter for meshes of any kind. It is ours, not the paper's: NP0's idea, fitted by least
// squares.
//
// On each of many overlapping patches of cells, one polynomial matches the data's low moments as
// well as it can. The patches come in a ladder of ever larger sizes, each says how sure it is, and
// the result is their weighted mean. Larger patches win as the mesh is refined, so the gain grows.
// The cost is linear in the number of cells. Start reading at detail/stages.hpp.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "psiac/dg/constraints.hpp"
#include "psiac/patches/detail/core.hpp"
#include "psiac/patches/patch_function.hpp"
#include "psiac/patches/patch_options.hpp"
#include "psiac/patches/patch_plan.hpp"
#include "psiac/patches/patch_result.hpp"
#include "psiac/patches/sampled_mesh.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// Filters DG data on any `sampled_mesh`. It is immutable, so threads can share it.
///
///     psiac::sampled_mesh<double, 2> cells;
///     for (const auto& cell : my_cells) cells.add_cell(cell.vertices, cell.points, cell.weights);
///
///     const psiac::patch_filter<double> filter(2);
///     const std::vector<double> smooth = filter(cells, u);  // both hold values at the samples
///
///     const psiac::patch_plan<double> plan = filter.plan(cells);
///     plan.apply(u, out);
///
/// A direct call has the bits of a plan, and costs less than making one.
template <std::floating_point Real>
class patch_filter {
  using core = detail::patches::patch_core<Real>;
  using lifetime = detail::patches::lifetime;
  using output_points = detail::patches::output_points<detail::working_t<Real>>;

 public:
  /// The whole ladder. Where no patch can help, it keeps DG's polynomial.
  explicit patch_filter(int degree) : patch_filter(degree, constraints{}) {}

  patch_filter(int degree, const constraints& kept)
      : method_{detail::checked("the degree", degree, 0, max_degree),
                {},
                detail::checked_constraints(kept)} {}

  /// One size everywhere, for smooth data. Without constraints it is linear, reproduces polynomials
  /// of its degree, and has continuous first derivatives. Where the mesh is too small or too thin
  /// for the size's degree it takes a lower one, and refuses the mesh if that is not above the
  /// data's.
  patch_filter(int degree, patch_size size, const constraints& kept = {})
      : patch_filter(degree, kept) {
    if (size < patch_size::compact || size > patch_size::wide) {
      detail::fail("a fixed patch size must be compact, medium or wide");
    }
    method_.fixed_size = size;
  }

  [[nodiscard]] int degree() const { return method_.degree; }

  /// The filtered values at the samples.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> operator()(const sampled_mesh<Real, D>& cells, const In& u,
                                             const patch_options& options = {}) const {
    return for_one_call(cells, u, options, false)(u);
  }

  /// As `patch_result::gradients`.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> gradient(const sampled_mesh<Real, D>& cells, const In& u,
                                           const patch_options& options = {}) const {
    return for_one_call(cells, u, options, true)(u);
  }

  /// Everything, for the price of one call.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] patch_result<Real> analyze(const sampled_mesh<Real, D>& cells, const In& u,
                                           const patch_options& options = {}) const {
    return for_one_call(cells, u, options, false).analyze(u);
  }

  /// As `patch_plan::suspect_cells`.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<std::size_t> suspect_cells(const sampled_mesh<Real, D>& cells,
                                                       const In& u,
                                                       const patch_options& options = {}) const {
    return for_one_call(cells, u, options, false).suspect_cells(u);
  }

  /// The result, to be evaluated anywhere in the mesh.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] patch_function<Real, D> function(const sampled_mesh<Real, D>& cells, const In& u,
                                                 const patch_options& options = {}) const {
    return patch_function<Real, D>(
        core::function(samples_of(cells), method_, options, check(cells, u, options)));
  }

  template <std::size_t D>
  [[nodiscard]] patch_plan<Real> plan(const sampled_mesh<Real, D>& cells,
                                      const patch_options& options = {}) const {
    return {core::plan(samples_of(cells), method_, options, nullptr, lifetime::many_calls), false};
  }

  /// With its results at these points, as [point][component], or [component][point] for
  /// `layout::whole_arrays`.
  template <std::size_t D, detail::patches::point_range<Real, D> Points>
  [[nodiscard]] patch_plan<Real> plan(const sampled_mesh<Real, D>& cells, const Points& points,
                                      const patch_options& options = {}) const {
    return plan_at(cells, detail::patches::listed<Real, D>(points), options, false);
  }

  /// The same, where `owners` has the cell of each point.
  template <std::size_t D, detail::patches::integer_range Owners,
            detail::patches::point_range<Real, D> Points>
  [[nodiscard]] patch_plan<Real> plan(const sampled_mesh<Real, D>& cells, const Owners& owners,
                                      const Points& points,
                                      const patch_options& options = {}) const {
    return plan_at(cells, detail::patches::listed<Real, D>(owners, points), options, false);
  }

  template <std::size_t D>
  [[nodiscard]] patch_plan<Real> gradient_plan(const sampled_mesh<Real, D>& cells,
                                               const patch_options& options = {}) const {
    return {core::plan(samples_of(cells), method_, options, nullptr, lifetime::many_calls), true};
  }

  template <std::size_t D, detail::patches::point_range<Real, D> Points>
  [[nodiscard]] patch_plan<Real> gradient_plan(const sampled_mesh<Real, D>& cells,
                                               const Points& points,
                                               const patch_options& options = {}) const {
    return plan_at(cells, detail::patches::listed<Real, D>(points), options, true);
  }

  template <std::size_t D, detail::patches::integer_range Owners,
            detail::patches::point_range<Real, D> Points>
  [[nodiscard]] patch_plan<Real> gradient_plan(const sampled_mesh<Real, D>& cells,
                                               const Owners& owners, const Points& points,
                                               const patch_options& options = {}) const {
    return plan_at(cells, detail::patches::listed<Real, D>(owners, points), options, true);
  }

 private:
  /// For the MPI plans, as `method_of(filter)`.
  friend const detail::patches::patch_method& method_of(const patch_filter& filter) {
    return filter.method_;
  }

  /// Before any set-up. Returns the data.
  template <std::size_t D, detail::patches::real_input<Real> In>
  static const Real* check(const sampled_mesh<Real, D>& cells, const In& u,
                           const patch_options& options) {
    const detail::patches::data_shape shape(samples_of(cells), options.components);
    return shape.input<Real>(u).data();
  }

  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] patch_plan<Real> for_one_call(const sampled_mesh<Real, D>& cells, const In& u,
                                              const patch_options& options,
                                              bool is_gradient) const {
    check(cells, u, options);
    return {core::plan(samples_of(cells), method_, options, nullptr, lifetime::one_call),
            is_gradient};
  }

  template <std::size_t D>
  [[nodiscard]] patch_plan<Real> plan_at(const sampled_mesh<Real, D>& cells,
                                         const output_points& points, const patch_options& options,
                                         bool is_gradient) const {
    return {core::plan(samples_of(cells), method_, options, &points, lifetime::many_calls),
            is_gradient};
  }

  detail::patches::patch_method method_;
};

patch_filter(int)->patch_filter<double>;
patch_filter(int, const constraints&)->patch_filter<double>;
patch_filter(int, patch_size)->patch_filter<double>;
patch_filter(int, patch_size, const constraints&)->patch_filter<double>;

}  // namespace psiac
