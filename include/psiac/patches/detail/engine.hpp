// What stands behind a `patch_plan` and a `patch_function`: the shapes of their arrays, and ways to
// fill them.
//
// Nothing here depends on the compiler's flags, so both can pass between files that differ in them.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "psiac/dg/detail/array_shape.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/mesh/point_lists.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {

template <class Range, class Real>
concept real_input = input_of<Range, Real> && std::same_as<value_t<Range>, Real>;

/// The arrays of one call, which the caller has checked. Results that are not wanted are null.
template <std::floating_point Real>
struct patch_arrays {
  const Real* u = nullptr;
  Real* values = nullptr;
  Real* gradients = nullptr;
  Real* estimates = nullptr;
  patch_size* sizes = nullptr;
  unsigned char* suspects = nullptr;  ///< one for each cell, which is only ever set
  bool has_verdicts = false;  ///< whether estimates or suspects are wanted, even of no cells
};

/// Where a plan gives its results, if not at the samples.
template <std::floating_point Real>
struct output_points {
  std::vector<position<Real>> points;
  std::optional<std::vector<index>> owners{};  ///< the cell of each, if the caller knows
};

template <std::floating_point Real, std::size_t D, point_range<Real, D> Points>
output_points<working_t<Real>> listed(const Points& points) {
  output_points<working_t<Real>> list;
  for (const auto& x : points) {
    list.points.push_back(position_of<Real, D>(x, "output ", list.points.size()));
  }
  return list;
}

template <std::floating_point Real, std::size_t D, integer_range Owners,
          point_range<Real, D> Points>
output_points<working_t<Real>> listed(const Owners& owners, const Points& points) {
  output_points<working_t<Real>> list = listed<Real, D>(points);
  list.owners.emplace();
  for (const auto cell : owners) list.owners->push_back(static_cast<index>(cell));
  if (list.owners->size() != list.points.size()) {
    fail("there are ", list.points.size(), " output points and ", list.owners->size(),
         " cells for them, but each point needs one");
  }
  return list;
}

/// For one call, or for the function of one field, only the patches that the data have use for are
/// factored.
enum class lifetime { one_call, one_field, many_calls };

/// The caller's arrays of values at samples.
struct data_shape {
  components system;
  int dimension;
  index cells;
  index samples;
  index outputs;  ///< the points that get a result

  template <std::floating_point Real>
  data_shape(const cell_samples<Real>& mesh, const components& fields,
             const output_points<Real>* apart = nullptr)
      : system(checked_components(fields)),
        dimension(mesh.dimension),
        cells(mesh.cells()),
        samples(mesh.weights.items()),
        outputs(apart != nullptr ? std::ssize(apart->points) : samples) {}

  [[nodiscard]] index values() const { return samples * system.count; }

  /// The number of sizes taken, and of error estimates.
  [[nodiscard]] index verdicts() const { return cells * system.count; }

  [[nodiscard]] index results(bool is_gradient) const {
    return outputs * system.count * (is_gradient ? dimension : 1);
  }

  template <std::floating_point Real, real_input<Real> In>
  [[nodiscard]] auto input(const In& u) const {
    return checked("the input", u, samples, system.count);
  }

  /// The arguments of a plan's `apply`, checked.
  template <std::floating_point Real, real_input<Real> In, class Out>
  requires std::floating_point<value_t<Out>> patch_arrays<Real> arrays_of(const In& u, Out& out,
                                                                          bool is_gradient)
  const {
    const auto from = input<Real>(u);
    const auto to =
        checked("the output", out, outputs, system.count * (is_gradient ? dimension : 1));
    check_apart<Real>(from, to);
    patch_arrays<Real> arrays{from.data()};
    (is_gradient ? arrays.gradients : arrays.values) = to.data();
    return arrays;
  }

  /// The points first .. first + count − 1 of one cell, as (component, point), in an array of `all`
  /// points with so many results for each component.
  template <class Element>
  requires std::floating_point<Element>
  [[nodiscard]] strided<Element> view(Element* data, index all, index first, index count,
                                      int results = 1) const {
    const index each = index{system.count} * results;
    if (system.layout == layout::whole_arrays) return {data + first, all, 1};
    if (system.layout == layout::per_cell) return {data + first * each, count, 1};
    return {data + first * each, 1, each};
  }

 private:
  /// The range's numbers, if it has `each` of them for each of so many points.
  template <class Range>
  requires std::floating_point<value_t<Range>>
  auto checked(const char* name, Range& range, index points, index each) const {
    if (static_cast<index>(std::size(range)) != points * each) {
      fail(name, " has ", std::size(range), " values, but the ", points,
           points == samples ? " samples of " : " points in ", cells, " cells with ", each,
           " each need ", points * each);
    }
    return checked_reals(name, range, 1, points * each);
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

  /// `checked_arrays` may throw. Under MPI, all ranks then do.
  template <std::invocable Checker>
  void run(const Checker& checked_arrays) const {
    patch_arrays<Real> arrays;
    const auto step = [&](int /*part*/) { arrays = checked_arrays(); };
    check(numbered_work(step));
    apply(arrays);
  }

 protected:
  virtual void check(const numbered_work& step) const { step(0); }
  virtual void apply(const patch_arrays<Real>& arrays) const = 0;

 private:
  data_shape shape_;
};

template <std::floating_point Real>
class function_engine {
 public:
  using point = position<working_t<Real>>;

  function_engine() = default;
  function_engine(const function_engine&) = delete;
  function_engine& operator=(const function_engine&) = delete;
  virtual ~function_engine() = default;

  [[nodiscard]] virtual const data_shape& shape() const = 0;
  [[nodiscard]] virtual index cell_at(const point& x) const = 0;

  /// Writes a value for each point of one cell, or its gradient as [point][axis].
  virtual void evaluate(int component, index cell, std::span<const point> points, bool is_gradient,
                        Real* out) const = 0;

  /// Fills the estimates and sizes that are wanted.
  virtual void judge(const patch_arrays<Real>& arrays) const = 0;
};

}  // namespace psiac::detail::patches
