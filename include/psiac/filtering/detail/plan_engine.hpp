// What stands behind a `plan`: the shapes of its arrays, and a way to fill the output.
//
// Nothing here depends on the compiler's flags, so a plan can pass between files that differ in
// them.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/dg/detail/array_shape.hpp"
#include "psiac/filtering/detail/arrays/cell_shape.hpp"
#include "psiac/filtering/detail/arrays/halo.hpp"
#include "psiac/filtering/plan_options.hpp"

namespace psiac::detail {

/// The ranges as a box, if each lies within `limits`.
template <std::size_t D>
box checked_box(const block<D>& ranges, const box& limits) {
  box cells = single_cell;
  for (std::size_t a = 0; a < D; ++a) {
    const auto [first, last] = as_array<D>(ranges)[a];
    if (first > last || std::cmp_less(first, limits[a].first) ||
        std::cmp_greater(last, limits[a].last)) {
      fail<std::out_of_range>("the cell range [", first, ", ", last, ") on axis ", a,
                              " must lie within [", limits[a].first, ", ", limits[a].last, ")");
    }
    cells[a] = {static_cast<index>(first), static_cast<index>(last)};
  }
  return cells;
}

/// What a caller asks of a plan.
template <real_scalar Real, std::size_t D>
struct plan_request {
  cell_shape cell;
  std::vector<wide_t<Real>> places;
  /// Each entry gives every input component one output component.
  std::vector<std::array<int, D>> derivatives;
  plan_options<D> options;
};

template <real_scalar Real, std::size_t D>
plan_request<Real, D> gradient_of(plan_request<Real, D> request) {
  request.derivatives.assign(D, as_array<D>(request.options.derivative));
  for (std::size_t a = 0; a < D; ++a) {
    request.derivatives[a][a] = checked_order(request.derivatives[a][a]) + 1;
  }
  return request;
}

/// Replaces each number by its sum over the ranks of an MPI plan.
template <real_scalar Real>
using sum_over_ranks = std::function<void(std::span<Real>)>;

/// The arrays of one call, which the caller has checked.
template <real_scalar Real>
struct plan_arrays {
  const Real* u;
  const Real* ghosts;
  Real* out;
  index parts;  ///< 2 for complex data
  box held;     ///< by `out`
  const sum_over_ranks<Real>* sum = nullptr;
};

struct plan_shape {
  cell_shape cell;
  components system;
  int threads;
  int derivatives;
  index results;  ///< points in a cell
  halo neighbourhood;

  template <real_scalar Real, std::size_t D>
  plan_shape(const box& whole, const plan_request<Real, D>& request)
      : cell(request.cell),
        system(checked_components(request.options.components)),
        threads(checked_threads(request.options.threads)),
        derivatives(static_cast<int>(request.derivatives.size())),
        results(tensor_size(std::ssize(request.places), D)),
        neighbourhood{request.options.block ? checked_box<D>(*request.options.block, whole)
                                            : whole} {
    checked_product(checked_product(cells(), system.count), cell.tensor);
    checked_product(checked_product(cells(), checked_product(system.count, derivatives)), results);
  }

  [[nodiscard]] index cells() const { return volume(neighbourhood.own); }
  [[nodiscard]] index input_per_cell() const { return system.count * cell.values(); }
  [[nodiscard]] index output_per_cell() const { return system.count * results * derivatives; }

  [[nodiscard]] array_shape input(index parts) const {
    return {system, cells(), cell.values(), parts};
  }
  [[nodiscard]] array_shape ghosts(index parts) const {
    return {system, neighbourhood.ghost_count(), cell.values(), parts};
  }

  /// The real numbers of both arrays.
  template <class In, input_like<In> Ghosts>
  [[nodiscard]] auto checked_input(const In& u, const Ghosts& outer) const {
    constexpr index count = parts<value_t<In>>;
    return std::pair{input(count).checked("the input", u),
                     ghosts(count).checked("the ghost data", outer)};
  }

  template <real_scalar Real, input_of<Real> In, input_like<In> Ghosts, output_for<In> Out>
  [[nodiscard]] plan_arrays<Real> checked_arrays(const In& u, const Ghosts& outer, Out& out) const {
    constexpr index count = parts<value_t<In>>;
    const auto [own, others] = checked_input(u, outer);
    const auto written = output(count, neighbourhood.own).checked("the output", out);
    check_apart<Real>(own, written);
    check_apart<Real>(others, written);
    return {own.data(), others.data(), written.data(), count, neighbourhood.own};
  }

  [[nodiscard]] array_shape output(index parts, const box& held) const {
    return {{system.count * derivatives, system.layout}, volume(held), results, parts};
  }
};

template <real_scalar Real>
class plan_engine {
 public:
  explicit plan_engine(plan_shape shape) : shape_(std::move(shape)) {}
  plan_engine(const plan_engine&) = delete;
  plan_engine& operator=(const plan_engine&) = delete;
  virtual ~plan_engine() = default;

  [[nodiscard]] const plan_shape& shape() const { return shape_; }

  virtual void apply(const plan_arrays<Real>& arrays, const box& wanted) const = 0;

  /// Of its weights and scratch memory.
  [[nodiscard]] virtual std::size_t bytes() const = 0;

  /// Whether `apply` calls `plan_arrays::sum`, so that all ranks must take part.
  [[nodiscard]] virtual bool is_collective() const { return false; }

 protected:
  plan_shape shape_;
};

}  // namespace psiac::detail
