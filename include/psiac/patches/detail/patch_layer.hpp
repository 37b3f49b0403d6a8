// All patches of one size, and the blend of their polynomials at a cell's samples.
//
// A polynomial has the weight (1 − |s|²)³ in its support, and the weights are divided by their sum.
// The blend is thus one function of position, with continuous second derivatives.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "psiac/patches/detail/cell_rule.hpp"
#include "psiac/patches/detail/mesh/ragged.hpp"
#include "psiac/patches/detail/patch_basis.hpp"
#include "psiac/patches/detail/patch_method.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Which of a patch's polynomials to blend, and where.
struct blend_request {
  index first;        ///< field
  index fields;       ///< from `first` on
  index packets;      ///< of the cell's samples
  int slopes;         ///< 0 for values alone, or the dimension
  index spreads = 0;  ///< in place of slopes: how many of the fields want their spread
};

template <std::floating_point Real>
struct patch_layer {
  fit_rule rule;
  int dimension;
  index components;
  std::vector<patch_frame<Real>> frames;
  ragged<index> patches_of_cell;
  std::vector<term> terms = graded_terms(dimension, rule.top_degree());
  std::vector<int> fit_order = nested_order(dimension, rule.degree);
  std::vector<int> doubt_order = nested_order(dimension, rule.top_degree());

  /// A patch has a polynomial for each component, and then their doubts if the rule asks for them.
  [[nodiscard]] index fields() const { return components * (rule.has_doubt ? 2 : 1); }

  /// The packets that hold one polynomial, and those of all of a patch's.
  [[nodiscard]] index field_size() const { return packets_for<Real>(std::ssize(terms)); }
  [[nodiscard]] index patch_packets() const { return fields() * field_size(); }

  [[nodiscard]] rows<Real> polynomials(packet<Real>* coefficients, index patch) const {
    return {coefficients + patch * patch_packets(), field_size(), 1};
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(frames) + patches_of_cell.bytes(); }

  /// The packets of scratch memory that `blend` needs.
  [[nodiscard]] index scratch() const {
    index most = 0;
    for (index cell = 0; cell < patches_of_cell.lists(); ++cell) {
      most = (std::max)(most, patches_of_cell.length(cell));
    }
    return 2 * patch_batch<Real, max_batch<Real>>::table_size(std::ssize(terms)) +
           (most + 1) * (1 + fields()) * max_batch<Real>;
  }

  /// Writes a row of `out` for each field's values, and then as many for each axis's derivatives,
  /// or the spreads: the mean distance of the patches' polynomials from their blend.
  void blend(packet<Real>* coefficients, index cell, const cell_rule<Real>& samples,
             const blend_request& wanted, rows<Real> out, arena<Real> room) const {
    in_batches<max_batch<Real>>(wanted.packets, [&](index first, auto width) {
      blend_batch<width()>(coefficients, cell, samples.points.from(0, first), wanted,
                           out.from(0, first), room);
    });
  }

 private:
  /// out(row, p) += factor[p]·in(row, p)
  template <int Width>
  static void accumulate(rows<Real> out, const packet<Real>* factor, rows<Real> in, index count) {
    for (index row = 0; row < count; ++row) {
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) out(row, p) += factor[p] * in(row, p);
    }
  }

  /// From so many fields on, a table of the terms that they share is faster than a sum for each.
  static constexpr index shared_table_fields = 4;

  [[nodiscard]] strided<const Real> factors(packet<Real>* coefficients, index patch,
                                            index first) const {
    return {reals<Real>(&polynomials(coefficients, patch)(first, 0)), field_size() * lanes<Real>,
            1};
  }

  [[nodiscard]] std::span<const term> terms_for(const blend_request& wanted) const {
    const bool has_doubts = wanted.first + wanted.fields > components;
    return std::span(terms).first(has_doubts ? doubt_order.size() : fit_order.size());
  }

  /// The views come by reference, since copying one that was just written stalls the processor.
  template <int Width>
  [[gnu::noinline, gnu::flatten]] void evaluate(const patch_batch<Real, Width>& batch,
                                                const strided<const Real>& factors,
                                                const blend_request& wanted,
                                                const rows<Real>& values, arena<Real> room) const {
    if (wanted.fields >= shared_table_fields) {
      const std::span<const term> used = terms_for(wanted);
      return combine<Width, Real>(factors, wanted.fields, std::ssize(used),
                                  batch.tabulate(used, room.next), Width, values);
    }
    for (index field = 0; field < wanted.fields; ++field) {
      const bool is_doubt = wanted.first + field >= components;
      batch.evaluate(dimension, is_doubt ? rule.top_degree() : rule.degree,
                     (is_doubt ? doubt_order : fit_order).data(), &factors(field, 0),
                     &values(field, 0));
    }
  }

  /// Adds the gradient of weight × polynomial to `sums`, and that of the weight to `totals`.
  template <int Width>
  [[gnu::noinline]] void add_slopes(const patch_frame<Real>& frame,
                                    const patch_batch<Real, Width>& batch,
                                    strided<const Real> factors, const blend_request& wanted,
                                    rows<Real> values, rows<Real> sums, rows<Real> totals,
                                    arena<Real> room) const {
    const std::span<const term> used = terms_for(wanted);
    const index count = wanted.fields;
    const packet<Real>* const table =
        batch.tabulate(used, room.take(batch.table_size(std::ssize(used))));
    const rows<Real> slopes = room.take(count, Width);
    for (int a = 0; a < dimension; ++a) {
      combine<Width, Real>(factors, count, std::ssize(used),
                           batch.differentiate(used, a, table, room.next), Width, slopes);
      for (int b = 0; b < dimension; ++b) {  // by the chain rule, through s[a]
        const Real rate = frame.axes[a][b];
        packet<Real> of_slope[Width], of_value[Width];
        for (int p = 0; p < Width; ++p) {
          of_slope[p] = rate * frame.scale[a] * batch.weight(p);
          totals(b, p) += of_value[p] = rate * batch.weight_slope(a, p);
        }
        accumulate<Width>(sums.from(b * count, 0), of_slope, slopes, count);
        accumulate<Width>(sums.from(b * count, 0), of_value, values, count);
      }
    }
  }

  template <int Width>
  void blend_batch(packet<Real>* coefficients, index cell, const_rows<Real> points,
                   const blend_request& wanted, rows<Real> out, arena<Real> room) const {
    const std::span<const index> patches = patches_of_cell[cell];
    const index count = wanted.fields;
    const rows<Real> extra = out.from(count, 0), weights = room.take(std::ssize(patches), Width),
                     values = room.take(std::ssize(patches) * count, Width);
    packet<Real> total[Width]{}, slope_totals[max_axes][Width];
    for (int p = 0; p < Width; ++p) {
      for (index row = 0; row < (1 + wanted.slopes) * count + wanted.spreads; ++row) {
        out(row, p) = packet<Real>{};
      }
      for (int a = 0; a < wanted.slopes; ++a) slope_totals[a][p] = packet<Real>{};
    }

    for (index i = 0; i < std::ssize(patches); ++i) {
      const patch_batch<Real, Width> batch(frames[patches[i]], dimension, points);
      const strided<const Real> own = factors(coefficients, patches[i], wanted.first);
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) total[p] += weights(i, p) = batch.weight(p);
      evaluate(batch, own, wanted, values.from(i * count, 0), room);
      accumulate<Width>(out, &weights(i, 0), values.from(i * count, 0), count);
      if (wanted.slopes == 0) continue;
      add_slopes(frames[patches[i]], batch, own, wanted, values.from(i * count, 0), extra,
                 {slope_totals[0], Width, 1}, room);
    }

    for (int p = 0; p < Width; ++p) {
      const packet<Real> share = 1 / total[p];
      for (index field = 0; field < count; ++field) {
        const packet<Real> value = out(field, p) *= share;
        for (int a = 0; a < wanted.slopes; ++a) {
          packet<Real>& slope = extra(a * count + field, p);
          slope = share * (slope - value * slope_totals[a][p]);
        }
        for (index i = 0; field < wanted.spreads && i < std::ssize(patches); ++i) {
          extra(field, p) +=
              share * weights(i, p) * magnitudes<Real>(values(i * count + field, p) - value);
        }
      }
    }
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
