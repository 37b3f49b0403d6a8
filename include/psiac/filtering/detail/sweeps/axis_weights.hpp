// A plan's weights along one axis, for the same points in each of a range of cells.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/sweeps/mirror.hpp"
#include "psiac/filtering/detail/weights/stencil.hpp"
#include "psiac/simd/detail/products.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// Zeroes the weights from `first` on that lie below ε³ of the largest. Wide arithmetic leaves such
/// traces where the exact weight is zero. In float they or their products are subnormal, and each
/// such product takes an Intel processor over a hundred cycles.
template <real_scalar Real>
void drop_negligible(std::vector<Real>& weights, index first = 0) {
  if constexpr (std::floating_point<Real>) {
    constexpr Real epsilon = std::numeric_limits<Real>::epsilon();
    const std::span<Real> part = std::span(weights).subspan(first);
    Real largest = 0;
    for (const Real weight : part) largest = (std::max)(largest, magnitude(weight));
    for (Real& weight : part) {
      if (magnitude(weight) < epsilon * epsilon * epsilon * largest) weight = 0;
    }
  }
}

enum class method {
  convolution,  ///< uniform interior: shared weights, in two stages
  averages,     ///< non-uniform interior and NP0's ends: own weights of the averages nearby
  dense         ///< elsewhere: each cell's own weights of all coefficients nearby
};

/// One cell's own weights: [term][point], from `offset` on.
struct record {
  interval reads;
  index offset;
};

/// Consecutive cells with one method.
template <real_scalar Real>
struct cell_run {
  interval cells;
  method how;
  std::vector<record> records{};
  std::vector<Real> weights = zeros<Real>(lanes<Real>);  ///< ends in a packet of zeros

  [[nodiscard]] const record& record_of(index cell) const { return records[cell - cells.first]; }
};

/// Consecutive points that read the same cells.
struct point_batch {
  index first;
  index count;
  index first_cell;  ///< read by the convolution, counted from the points' own cell
};

/// The weights that all cells of a `method::convolution` run share, as two factors.
template <real_scalar Real>
struct shared_weights {
  interval reads;          ///< by both factors together, counted from a cell
  std::vector<Real> taps;  ///< symmetric; they combine whole cells
  int order;               ///< of the derivative
  /// The other factor at each point. All are equally long, and start where the first tap applies.
  std::vector<stencil<wide_t<Real>>> points{};
};

template <real_scalar Real>
struct axis_weights {
  using wide = wide_t<Real>;
  using run = cell_run<Real>;

  index modes;
  index points;
  std::vector<run> runs;
  std::vector<point_batch> batches;
  index widest = 1;  ///< the most cells that one cell reads, itself included

  std::vector<Real> taps;           ///< see shared_weights
  std::vector<Real> point_weights;  ///< [term][point]
  std::optional<mirrored_weights<Real>> mirrored;
  index terms = 0;
  interval convolution_reads;  ///< counted from a cell

  std::vector<Real> averages;

  /// Runs are added next, from left to right.
  axis_weights(index modes_per_cell, const shared_weights<Real>& shared)
      : modes(modes_per_cell), points(std::ssize(shared.points)), taps(shared.taps) {
    if (points > 0) set_convolution(shared);
  }

  /// Whether the taps change anything.
  [[nodiscard]] bool has_taps() const { return taps.size() != 1 || taps[0] != Real(1); }

  /// A run without shared weights then needs a record for each of its cells.
  void add_run(const interval& cells, method how) {
    if (cells.size() <= 0) return;
    runs.push_back({cells, how});
    if (how == method::averages) {
      runs.back().weights.reserve(cells.size() * convolution_reads.size() * points + lanes<Real>);
    }
  }

  /// The same for the next cell, which joins the last run if it can.
  void extend_runs(index cell, method how) {
    if (runs.empty() || runs.back().how != how) return add_run({cell, cell + 1}, how);
    ++runs.back().cells.last;
  }

  /// The next cell's weights, a stencil for each point.
  template <real_scalar T>
  void add_record(index cell, const std::vector<stencil<T>>& stencils) {
    const index per_cell = runs.back().how == method::averages ? 1 : modes;
    std::vector<Real>& own_weights = runs.back().weights;
    record own{stencils.front().cells, std::ssize(own_weights) - lanes<Real>};
    for (const stencil<T>& each : stencils) own.reads = hull(own.reads, each.cells);
    own_weights.resize(own_weights.size() + own.reads.size() * per_cell * points, Real(0));
    for (index p = 0; p < points; ++p) {
      index k = (stencils[p].cells.first - own.reads.first) * per_cell;
      for (const T& weight : stencils[p].weights) {
        own_weights[own.offset + k++ * points + p] = convert<Real>(weight);
      }
    }
    drop_negligible(own_weights, own.offset);
    runs.back().records.push_back(own);
    widest = (std::max)(widest, hull(own.reads, {cell, cell + 1}).size());
  }

  /// Calls action(run, part) for each run that has a part of `cells`.
  template <std::invocable<const run&, interval> Action>
  void for_each_run(const interval& cells, const Action& action) const {
    auto each = std::partition_point(runs.begin(), runs.end(),
                                     [&](const run& r) { return r.cells.last <= cells.first; });
    for (; each != runs.end() && each->cells.first < cells.last; ++each) {
      action(*each, overlap(each->cells, cells));
    }
  }

  /// The cells that `cells` read, and themselves.
  [[nodiscard]] interval reads(const interval& cells) const {
    interval all = cells;
    for_each_run(cells, [&](const run& each, const interval& part) {
      if (each.how == method::convolution) {
        all = hull(all,
                   {part.first + convolution_reads.first, part.last - 1 + convolution_reads.last});
        return;
      }
      for (index cell = part.first; cell < part.last; ++cell) {
        all = hull(all, each.record_of(cell).reads);
      }
    });
    return all;
  }

  /// The most cells that a tile of up to `size` cells reads.
  [[nodiscard]] index capacity(index size) const { return size + widest; }

  /// The first tile of `cells`: `size` cells, or fewer if those would read past the capacity.
  [[nodiscard]] interval tile(const interval& cells, index size) const {
    interval part{cells.first, (std::min)(cells.last, cells.first + size)};
    while (reads(part).size() > capacity(size)) part.last -= part.size() / 2;
    return part;
  }

  template <std::invocable<interval> Action>
  void for_each_tile(interval cells, index size, const Action& action) const {
    while (cells.size() > 0) {
      const interval part = tile(cells, size);
      action(part);
      cells.first = part.last;
    }
  }

 private:
  void set_convolution(const shared_weights<Real>& shared) {
    terms = std::ssize(shared.points[0].weights);
    point_weights = zeros<Real>(terms * points);
    convolution_reads = shared.reads;
    auto centered =
        zero_table<wide>(points, (shared.reads.size() - std::ssize(shared.taps) + 1) * modes);
    for (index p = 0; p < points; ++p) {
      const index first = shared.points[p].cells.first;
      const std::vector<wide>& weights = shared.points[p].weights;
      std::copy(weights.begin(), weights.end(), centered[p] + (first - shared.reads.first) * modes);
      for (index k = 0; k < terms; ++k) point_weights[k * points + p] = convert<Real>(weights[k]);
      if (batches.empty() || batches.back().first_cell != first) batches.push_back({p, 0, first});
      ++batches.back().count;
    }
    mirrored = find_mirror<Real>(centered, modes, shared.order);
    drop_negligible(point_weights);
    if (mirrored) drop_negligible(mirrored->weights);
    widest = convolution_reads.size();
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
