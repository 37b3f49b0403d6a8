// A filter for meshes of any kind. It is ours, not the paper's: NP0's idea, fitted by least
// squares.
//
// On each of many overlapping patches of cells, one polynomial matches the data's low moments as
// well as it can, and a partition of unity blends these polynomials. A fixed size is linear in the
// data, reproduces polynomials of its degree, and gives a function with continuous first
// derivatives. On irregular meshes it lowers DG's error by a factor, and does not reach order
// 2d + 1.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "psiac/patches/detail/patch_core.hpp"
#include "psiac/patches/patch_options.hpp"
#include "psiac/patches/patch_plan.hpp"
#include "psiac/patches/sampled_mesh.hpp"
#include "psiac/splines/spline_set.hpp"

namespace psiac {

/// All that the patch filter can tell of some data.
template <std::floating_point Real>
struct patch_result {
  std::vector<Real> values;
  /// The derivative of component c along axis a is component c·D + a.
  std::vector<Real> gradients;
  /// The L2 norm of the data's error in each cell, as [cell][component].
  std::vector<Real> error_estimate;
  /// The size that each cell took, as [cell][component].
  std::vector<patch_size> sizes;
};

/// Filters DG data of one degree, on any `sampled_mesh`. It is immutable, so threads can share it.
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
/// A direct call keeps no weights, so its memory follows the data. It costs as much as making a
/// plan.
template <std::floating_point Real>
class patch_filter {
  using core = detail::patches::patch_core<Real>;

 public:
  /// Each cell takes the widest size that the data support, and otherwise keeps DG's polynomial.
  explicit patch_filter(int degree)
      : method_{detail::checked("the degree", degree, 0, max_degree)} {}

  /// One size everywhere, for smooth data. Where the mesh is too small or too thin for the size's
  /// degree it takes a lower one, and refuses the mesh if that is not above the data's.
  patch_filter(int degree, patch_size size) : patch_filter(degree) {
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
    return run(cells, u, options, {.values = true}).values;
  }

  /// As `patch_result::gradients`.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] std::vector<Real> gradient(const sampled_mesh<Real, D>& cells, const In& u,
                                           const patch_options& options = {}) const {
    return run(cells, u, options, {.gradients = true}).gradients;
  }

  /// Everything, for the price of one call.
  template <std::size_t D, detail::patches::real_input<Real> In>
  [[nodiscard]] patch_result<Real> analyze(const sampled_mesh<Real, D>& cells, const In& u,
                                           const patch_options& options = {}) const {
    return run(cells, u, options, {.values = true, .gradients = true, .verdicts = true});
  }

  template <std::size_t D>
  [[nodiscard]] patch_plan<Real> plan(const sampled_mesh<Real, D>& cells,
                                      const patch_options& options = {}) const {
    return {core::engine(samples_of(cells), method_, options), false};
  }

  template <std::size_t D>
  [[nodiscard]] patch_plan<Real> gradient_plan(const sampled_mesh<Real, D>& cells,
                                               const patch_options& options = {}) const {
    return {core::engine(samples_of(cells), method_, options), true};
  }

 private:
  /// For the MPI plans, as `method_of(filter)`.
  friend const detail::patches::patch_method& method_of(const patch_filter& filter) {
    return filter.method_;
  }

  struct wanted_parts {
    bool values = false;
    bool gradients = false;
    bool verdicts = false;
  };

  template <std::size_t D, detail::patches::real_input<Real> In>
  patch_result<Real> run(const sampled_mesh<Real, D>& cells, const In& u,
                         const patch_options& options, wanted_parts wanted) const {
    const detail::patches::data_shape shape(samples_of(cells), options.components);
    const Real* const input = shape.checked("the input", u).data();
    const auto room = [](auto& array, bool is_wanted, std::size_t size) {
      array.resize(is_wanted ? size : 0);
      return is_wanted ? array.data() : nullptr;
    };
    patch_result<Real> result;
    core::filter(samples_of(cells), method_, options,
                 {input, room(result.values, wanted.values, shape.values()),
                  room(result.gradients, wanted.gradients, shape.values() * D),
                  room(result.error_estimate, wanted.verdicts, shape.verdicts()),
                  room(result.sizes, wanted.verdicts, shape.verdicts())});
    return result;
  }

  detail::patches::patch_method method_;
};

patch_filter(int)->patch_filter<double>;
patch_filter(int, patch_size)->patch_filter<double>;

}  // namespace psiac
