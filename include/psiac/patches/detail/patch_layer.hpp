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
#include "psiac/patches/detail/patch_basis.hpp"
#include "psiac/patches/detail/patch_method.hpp"
#include "psiac/patches/detail/ragged.hpp"

namespace psiac::detail::patches::inline PSIAC_INSTRUCTION_SET {

/// Which of a patch's polynomials to blend, and where.
struct blend_request {
  index first;    ///< field
  index fields;   ///< from `first` on
  index packets;  ///< of the cell's samples
  int slopes;     ///< 0 for values alone, or the dimension
};

template <std::floating_point Real>
struct patch_layer {
  fit_rule rule;
  int dimension;
  index components;
  std::vector<patch_frame<Real>> frames;
  ragged<index> patches_of_cell;
  std::vector<term> terms = graded_terms(dimension, rule.top_degree());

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
    return 2 * patch_batch<Real, max_batch<Real>>::table_size(std::ssize(terms)) +
           2 * fields() * max_batch<Real>;
  }

  /// Writes a row of `out` for each field's values, and then as many for each axis's derivatives.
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

  template <int Width>
  void blend_batch(packet<Real>* coefficients, index cell, const_rows<Real> points,
                   const blend_request& wanted, rows<Real> out, arena<Real> room) const {
    using batch_type = patch_batch<Real, Width>;
    const index count = wanted.fields;
    const bool has_doubts = wanted.first + count > components;
    const auto used =
        std::span(terms).first(term_count(dimension, has_doubts ? rule.top_degree() : rule.degree));
    packet<Real>* const value_room = room.take(batch_type::table_size(std::ssize(used)));
    packet<Real>* const slope_room = room.take(batch_type::table_size(std::ssize(used)));
    const rows<Real> values = room.take(count, Width), slopes = room.take(count, Width);
    const auto sums = [&](int part) { return out.from(part * count, 0); };

    packet<Real> totals[1 + max_axes][Width]{};  // of the weights, and of their derivatives
    for (index row = 0; row < (1 + wanted.slopes) * count; ++row) {
      std::fill_n(&out(row, 0), Width, packet<Real>{});
    }
    for (const index patch : patches_of_cell[cell]) {
      const patch_frame<Real>& frame = frames[patch];
      const batch_type batch(frame, dimension, points);
      const strided<const Real> factors{
          reals<Real>(&polynomials(coefficients, patch)(wanted.first, 0)),
          field_size() * lanes<Real>, 1};
      const packet<Real>* const table = batch.tabulate(used, value_room);
      combine<Width, Real>(factors, count, std::ssize(used), table, Width, values);
      packet<Real> weight[Width], factor[Width];
      PSIAC_UNROLL
      for (int p = 0; p < Width; ++p) {
        totals[0][p] += weight[p] = batch.weight(p);
      }
      accumulate<Width>(sums(0), weight, values, count);

      for (int a = 0; a < wanted.slopes; ++a) {
        combine<Width, Real>(factors, count, std::ssize(used),
                             batch.differentiate(used, a, table, slope_room), Width, slopes);
        for (int b = 0; b < dimension; ++b) {  // by the product rule, and the chain rule via s[a]
          const Real rate = frame.axes[a][b];
          for (int p = 0; p < Width; ++p) factor[p] = rate * frame.scale[a] * weight[p];
          accumulate<Width>(sums(1 + b), factor, slopes, count);
          for (int p = 0; p < Width; ++p) {
            factor[p] = -6 * rate * batch.s[a][p] * batch.depth[p] * batch.depth[p];
            totals[1 + b][p] += factor[p];
          }
          accumulate<Width>(sums(1 + b), factor, values, count);
        }
      }
    }

    for (int p = 0; p < Width; ++p) {
      const packet<Real> share = 1 / totals[0][p];
      for (index field = 0; field < count; ++field) {
        const packet<Real> value = out(field, p) *= share;
        for (int b = 1; b <= wanted.slopes; ++b) {
          sums(b)(field, p) = share * (sums(b)(field, p) - value * totals[b][p]);
        }
      }
    }
  }
};

}  // namespace psiac::detail::patches::inline PSIAC_INSTRUCTION_SET
