// Filtered values at the same points in every cell: set up once, applied at every time step.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "psiac/dg/detail/data_range.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"

namespace psiac {

/// Made by `filter::plan`. It is immutable and owns all that it needs, so threads can share it and
/// copies are cheap.
///
/// Arrays hold cell after cell, with x running fastest among cells and within a cell. They are
/// contiguous ranges of Real, or all of std::complex<Real>, and the output must not overlap an
/// input. `apply` checks all this before it writes. It does not allocate, unless more
/// threads than planned need scratch memory at once.
template <real_scalar Real, std::size_t D = 1>
class plan {
 public:
  explicit plan(std::shared_ptr<const detail::plan_engine<Real>> engine)
      : engine_(std::move(engine)) {}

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

  template <detail::input_of<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out) const {
    run(u, no_ghosts<In>(), out, own_cells());
  }

  /// Writes only the given cells of `out`, with the bits that a whole `apply` gives them.
  template <detail::input_of<Real> In, detail::output_for<In> Out>
  void apply(const In& u, Out&& out, const block<D>& cells) const {
    run(u, no_ghosts<In>(), out, detail::checked_box<D>(cells, own_cells()));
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

 private:
  [[nodiscard]] const detail::plan_shape& shape() const { return engine_->shape(); }
  [[nodiscard]] const detail::box& own_cells() const { return shape().neighbourhood.own; }
  [[nodiscard]] detail::index ghost_count() const { return shape().neighbourhood.ghost_count(); }

  template <detail::input_of<Real> In>
  static std::span<const detail::value_t<In>> no_ghosts() {
    return {};
  }

  template <detail::input_of<Real> In, detail::input_like<In> Ghosts, detail::output_for<In> Out>
  void run(const In& u, const Ghosts& ghosts, Out& out, const detail::box& cells) const {
    constexpr detail::index parts = detail::parts<detail::value_t<In>>;
    const auto [own, outer] = shape().checked_input(u, ghosts);
    const auto results = shape().output(parts, own_cells()).checked("the output", out);
    detail::check_apart<Real>(own, results);
    detail::check_apart<Real>(outer, results);
    engine_->apply({own.data(), outer.data(), results.data(), parts, own_cells()}, cells);
  }

  std::shared_ptr<const detail::plan_engine<Real>> engine_;
};

}  // namespace psiac
