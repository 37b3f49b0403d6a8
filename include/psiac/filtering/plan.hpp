// Filtered values at the same points in every cell: set up once, applied at every time step.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/filtering/detail/analyst.hpp"
#include "psiac/filtering/grid_result.hpp"

namespace psiac {

/// Made by `filter::plan`. It is immutable and owns all that it needs, so threads can share it and
/// copies are cheap.
///
/// Arrays hold cell after cell, with x running fastest among cells and within a cell. They are
/// contiguous ranges of Real, or all of std::complex<Real>, and the output must not overlap an
/// input. `apply` checks all this before it writes. It does not allocate, unless Real does, more
/// threads than planned need scratch memory at once, or an adaptive filter keeps both constraints.
template <real_scalar Real, std::size_t D = 1>
class plan {
 protected:
  template <detail::input_of<Real> In>
  using ghost_span = std::span<const detail::value_t<In>>;

 public:
  plan(std::shared_ptr<const detail::analyst<Real, D>> analyst, detail::task own)
      : analyst_(std::move(analyst)), engine_(&analyst_->engine(own)) {}

  [[nodiscard]] std::size_t input_size() const {
    return shape().cells() * shape().input_per_cell();
  }
  [[nodiscard]] std::size_t output_size() const {
    return shape().cells() * shape().output_per_cell();
  }
  [[nodiscard]] std::size_t ghost_size() const { return ghost_count() * shape().input_per_cell(); }

  /// The coefficients of one component in one cell.
  [[nodiscard]] std::size_t values_per_cell() const { return shape().cell.values(); }

  /// The cells outside the plan's block that it reads, by their numbers in the whole mesh,
  /// ascending.
  [[nodiscard]] std::vector<std::size_t> ghost_cells() const {
    return shape().neighbourhood.ghost_cells();
  }

  /// The memory that the plan holds, scratch included. The first `analyze` or `error_estimate` adds
  /// to it.
  [[nodiscard]] std::size_t bytes() const { return analyst_->bytes(); }

  template <detail::input_of<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    run(u, ghost_span<In>(), out, own_cells());
  }

  /// Writes only the given cells of `out`, with the bits that a whole `apply` gives them.
  template <detail::input_of<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out, const block<D>& cells) const {
    run(u, ghost_span<In>(), out, detail::checked_box<D>(cells, own_cells()));
  }

  /// For a plan on a block. `ghosts` holds the `ghost_cells()`, laid out like `u`.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts, detail::output_for<In> Out>
  void apply(const In& u, const Ghosts& ghosts, Out&& out) const {
    run(u, ghosts, out, own_cells());
  }

  template <detail::input_of<Real> In, detail::input_like<In> Ghosts, detail::output_for<In> Out>
  void apply(const In& u, const Ghosts& ghosts, Out&& out, const block<D>& cells) const {
    run(u, ghosts, out, detail::checked_box<D>(cells, own_cells()));
  }

  /// What `apply` writes, in a new array. Here and below, only a plan on a block needs `ghosts`.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts = ghost_span<In>>
  [[nodiscard]] std::vector<detail::value_t<In>> operator()(const In& u,
                                                            const Ghosts& ghosts = {}) const {
    std::vector<detail::value_t<In>> out(output_size());
    run(u, ghosts, out, own_cells());
    return out;
  }

  /// The values and the gradients at the plan's points, and what else can be told of `u`.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts = ghost_span<In>>
  [[nodiscard]] grid_result<detail::value_t<In>> analyze(
      const In& u, const Ghosts& ghosts = {}) const requires detail::floating_scalar<Real> {
    return analyst_->template analyze<detail::value_t<In>>(checked_input(u, ghosts));
  }

  /// As `grid_result::error_estimate`.
  template <detail::input_of<Real> In, detail::input_like<In> Ghosts = ghost_span<In>>
  [[nodiscard]] std::vector<Real> error_estimate(
      const In& u, const Ghosts& ghosts = {}) const requires detail::floating_scalar<Real> {
    return analyst_->findings(checked_input(u, ghosts)).error_estimate;
  }

  friend const detail::analyst<Real, D>& analyst_of(const plan& whole) { return *whole.analyst_; }
  friend const detail::plan_engine<Real>& engine_of(const plan& whole) { return *whole.engine_; }

 private:
  [[nodiscard]] const detail::plan_shape& shape() const { return engine_->shape(); }
  [[nodiscard]] const detail::box& own_cells() const { return shape().neighbourhood.own; }
  [[nodiscard]] detail::index ghost_count() const { return shape().neighbourhood.ghost_count(); }

  template <detail::input_of<Real> In, detail::input_like<In> Ghosts>
  [[nodiscard]] detail::plan_input<Real> checked_input(const In& u, const Ghosts& ghosts) const {
    const auto [own, outer] = shape().checked_input(u, ghosts);
    return {own.data(), outer.data(), detail::parts<detail::value_t<In>>, ghost_cells()};
  }

  template <detail::input_of<Real> In, detail::input_like<In> Ghosts, detail::output_for<In> Out>
  void run(const In& u, const Ghosts& ghosts, Out& out, const detail::box& cells) const {
    engine_->apply(shape().template checked_arrays<Real>(u, ghosts, out), cells);
  }

  std::shared_ptr<const detail::analyst<Real, D>> analyst_;
  const detail::plan_engine<Real>* engine_;  ///< one of the analyst's
};

}  // namespace psiac
