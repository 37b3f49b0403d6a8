// The linear map from the moments of a patch's cells to its polynomial, kept as the factors Qᵀ and
// R⁻¹ of the least-squares problem.
//
// The terms are ordered by degree, so the same factors give the fit F and its doubt F′ − F, where
// F′ has one degree more. Without a doubt, only their product is kept.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/ragged.hpp"
#include "psiac/patches/detail/packet_rows.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class patch_weights {
 public:
  /// A patch without a fit. Its coefficients are NaN, which no cell chooses.
  patch_weights() = default;

  /// q(term, equation) and inverse(term, term), with `moments` equations for each of the cells,
  /// the seed first. F has the first `terms`, and F′ `all_terms`. If those are equal, q is the
  /// product.
  patch_weights(std::vector<index> cells, index moments, index terms, index all_terms,
                strided<const Real> q, strided<const Real> inverse)
      : cells_(std::move(cells)), moments_(moments), terms_(terms), all_terms_(all_terms) {
    packets_.zero(size_of(projection()) +
                  (has_doubt() ? size_of(solution()) + size_of(doubt()) : 0));
    packet<Real>* const rest = pack(projection(), q, packets_.data());
    if (has_doubt()) pack(doubt(), inverse.from(0, terms), pack(solution(), inverse, rest));
  }

  [[nodiscard]] std::span<const index> cells() const { return cells_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(cells_) + packets_.bytes(); }

  /// The packets of scratch memory that `solve` needs.
  [[nodiscard]] index scratch(index components) const {
    return packets_for<Real>(equations() * components) + components * packets_for<Real>(all_terms_);
  }

  /// `moments` is (cell, moment·components + component). Writes a row of `out` for each
  /// component's F, and then, if there are doubts, one for each of those.
  void solve(strided<const Real> moments, index components, rows<Real> out, index fields,
             arena<Real> room) const {
    const Real unknown = cells_.empty() ? std::numeric_limits<Real>::quiet_NaN() : 0;
    std::fill_n(out.data, fields * out.first, packet<Real>{} + unknown);
    if (cells_.empty()) return;

    // Without the seed's mean, rounding follows the data's variation and not their offset.
    const Real* const mean = &moments(cells_.front(), 0);
    const index per_cell = moments_ * components;
    Real* const data = reals<Real>(room.take(packets_for<Real>(equations() * components)));
    const strided<Real> gathered{data, per_cell, 1};
    for (index i = 0; i < per_cell; ++i) {
      const Real offset = i < components ? mean[i] : 0;
      for (index k = 0; k < std::ssize(cells_); ++k)
        gathered(k, i) = moments(cells_[k], i) - offset;
    }

    const rows<Real> projected =
        has_doubt() ? room.take(components, packets_for<Real>(all_terms_)) : out;
    const strided<const Real> y{reals<Real>(projected.data), projected.first * lanes<Real>, 1};
    const packet<Real>* matrix = packets_.data();
    matrix = apply(projection(), matrix, {data, 1, components}, components, projected);
    if (has_doubt()) {
      matrix = apply(solution(), matrix, y, components, out);
      apply(doubt(), matrix, y.from(0, terms_), components, out.from(components, 0));
    }
    for (index c = 0; c < components; ++c) *reals<Real>(&out(c, 0)) += mean[c];
  }

 private:
  /// A matrix is stored in bands of rows, each column after column, in the order of use.
  struct matrix_shape {
    index height;
    index width;
    bool is_upper_triangular = false;

    [[nodiscard]] index first_column(index band) const {
      return is_upper_triangular ? band * lanes<Real> : 0;
    }
  };

  [[nodiscard]] bool has_doubt() const { return all_terms_ > terms_; }
  [[nodiscard]] index equations() const { return std::ssize(cells_) * moments_; }
  [[nodiscard]] matrix_shape projection() const { return {all_terms_, equations()}; }
  [[nodiscard]] matrix_shape solution() const { return {terms_, terms_, true}; }
  [[nodiscard]] matrix_shape doubt() const { return {all_terms_, all_terms_ - terms_}; }

  static index size_of(const matrix_shape& shape) {
    index size = 0;
    in_batches<max_batch<Real>>(packets_for<Real>(shape.height), [&](index band, index packets) {
      size += packets * (shape.width - shape.first_column(band));
    });
    return size;
  }

  static packet<Real>* pack(const matrix_shape& shape, strided<const Real> from, packet<Real>* to) {
    in_batches<max_batch<Real>>(packets_for<Real>(shape.height), [&](index band, index packets) {
      const index top = band * lanes<Real>;
      const index count = (std::min)(packets * lanes<Real>, shape.height - top);
      for (index column = shape.first_column(band); column < shape.width; ++column, to += packets) {
        for (index i = 0; i < count; ++i) reals<Real>(to)[i] = from(top + i, column);
      }
    });
    return to;
  }

  /// Multiplies `count` rows of `in` by the matrix, and returns the matrix's end.
  static const packet<Real>* apply(const matrix_shape& shape, const packet<Real>* matrix,
                                   strided<const Real> in, index count, rows<Real> out) {
    in_batches<max_batch<Real>>(packets_for<Real>(shape.height), [&](index band, auto packets) {
      const index first = shape.first_column(band), columns = shape.width - first;
      combine<packets(), Real>(in.from(0, first), count, columns, matrix, packets,
                               out.from(0, band));
      matrix += columns * packets;
    });
    return matrix;
  }

  std::vector<index> cells_;
  index moments_ = 0;
  index terms_ = 0;
  index all_terms_ = 0;
  packet_array<Real> packets_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
