// What stands behind a `patch_plan`: the shapes of its arrays, and a way to fill them.
//
// Nothing here depends on the compiler's flags, so a plan can pass between files that differ in
// them.
#pragma once

#include <concepts>
#include <cstddef>

#include "psiac/dg/detail/array_shape.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"

namespace psiac::detail::patches {

template <class Range, class Real>
concept real_input = input_of<Range, Real> && std::same_as<value_t<Range>, Real>;

/// The arrays of one call, which the caller has checked. Results that are not wanted are null.
template <std::floating_point Real>
struct patch_arrays {
  const Real* u;
  Real* values = nullptr;
  Real* gradients = nullptr;
  Real* estimates = nullptr;
  patch_size* sizes = nullptr;
};

/// The caller's arrays of values at samples.
struct data_shape {
  components system;
  int dimension;
  index cells;
  index samples;

  template <std::floating_point Real>
  data_shape(const cell_samples<Real>& mesh, const components& fields)
      : system(checked_components(fields)),
        dimension(mesh.dimension),
        cells(mesh.cells()),
        samples(mesh.weights.items()) {}

  [[nodiscard]] index values() const { return samples * system.count; }

  /// The number of sizes taken, and of error estimates.
  [[nodiscard]] index verdicts() const { return cells * system.count; }

  /// The range's numbers, if it has `results` of them for each value of the data.
  template <class Range>
  requires std::floating_point<value_t<Range>>
  auto checked(const char* name, Range& range, int results = 1) const {
    const index each = index{system.count} * results;
    if (static_cast<index>(std::size(range)) != samples * each) {
      fail(name, " has ", std::size(range), " values, but the ", samples, " samples of ", cells,
           " cells with ", each, " each need ", samples * each);
    }
    return checked_reals(name, range, 1, samples * each);
  }

  /// The output's numbers for each value of the data.
  [[nodiscard]] int results(bool is_gradient) const { return is_gradient ? dimension : 1; }

  /// The arguments of a plan's `apply`, checked.
  template <std::floating_point Real, real_input<Real> In, class Out>
  requires std::floating_point<value_t<Out>> patch_arrays<Real> arrays_of(const In& u, Out& out,
                                                                          bool is_gradient)
  const {
    const auto input = checked("the input", u);
    const auto output = checked("the output", out, results(is_gradient));
    check_apart<Real>(input, output);
    patch_arrays<Real> arrays{input.data()};
    (is_gradient ? arrays.gradients : arrays.values) = output.data();
    return arrays;
  }

  /// The samples first .. first + count − 1 of one cell, as (component, sample).
  template <class Element>
  requires std::floating_point<Element>
  [[nodiscard]] strided<Element> view(Element* data, index first, index count,
                                      int results = 1) const {
    const index each = index{system.count} * results;
    if (system.layout == layout::whole_arrays) return {data + first, samples, 1};
    if (system.layout == layout::per_cell) return {data + first * each, count, 1};
    return {data + first * each, 1, each};
  }
};

template <std::floating_point Real>
class patch_engine {
 public:
  explicit patch_engine(const data_shape& shape) : shape_(shape) {}
  patch_engine(const patch_engine&) = delete;
  patch_engine& operator=(const patch_engine&) = delete;
  virtual ~patch_engine() = default;

  [[nodiscard]] const data_shape& shape() const { return shape_; }

  [[nodiscard]] virtual std::size_t bytes() const = 0;
  virtual void apply(const patch_arrays<Real>& arrays) const = 0;

 private:
  data_shape shape_;
};

}  // namespace psiac::detail::patches
