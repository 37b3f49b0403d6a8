// A least-squares problem A·c ≈ b, of which a plan keeps only the factor L in AᵀA = L·Lᵀ.
//
// The columns are ordered by degree. So the leading part of L serves every lower degree, and
// y = L⁻¹Aᵀb holds the data's coefficients in a basis that is orthonormal on the patch.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/patches/detail/mesh/packet_rows.hpp"
#include "psiac/patches/detail/mesh/ragged.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// L, row after row without padding, and with the reciprocals on its diagonal.
template <std::floating_point Real>
class cholesky_factor {
 public:
  cholesky_factor() = default;

  /// From the first `size` rows and columns of Lᵀ.
  cholesky_factor(strided<const Real> upper, index size) : entries_(start(size) + lanes<Real>) {
    for (index k = 0; k < size; ++k) {
      Real* const row = &entries_[start(k)];
      for (index j = 0; j < k; ++j) row[j] = upper(j, k);
      row[k] = 1 / upper(k, k);
    }
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(entries_); }

  /// y = L⁻¹b, for the first `size` entries.
  void forward(const Real* b, index size, packet<Real>* y) const {
    for (index first = 0, p = 0; first < size; first += lanes<Real>, ++p) {
      packet<Real> rests[lanes<Real>]{}, known;
      const index count = std::min<index>(lanes<Real>, size - first);
      for (index i = 0; i < count; ++i) {
        const Real* const row = &entries_[start(first + i)];
        for (index q = 0; q < p; ++q) rests[i] += load_packet(row + q * lanes<Real>) * y[q];
      }
      lane_sums<Real>(rests, 1, 1, &known);
      y[p] = packet<Real>{};
      Real* const block = reals<Real>(y + p);
      for (index i = 0; i < count; ++i) {
        const Real* const row = &entries_[start(first + i) + first];
        Real rest = b[first + i] - reals<Real>(&known)[i];
        for (index j = 0; j < i; ++j) rest -= row[j] * block[j];
        block[i] = rest * row[i];
      }
    }
  }

  /// y = L⁻ᵀy, for the first `size` entries.
  void backward(packet<Real>* y, index size) const {
    for (index k = size - 1; k >= 0; --k) {
      const Real* const row = &entries_[start(k)];
      const Real found = reals<Real>(y)[k] *= row[k];
      const index whole = k / lanes<Real>;
      for (index j = k - 1; j >= whole * lanes<Real>; --j) reals<Real>(y)[j] -= found * row[j];
      for (index p = 0; p < whole; ++p) y[p] -= found * load_packet(row + p * lanes<Real>);
    }
  }

 private:
  static index start(index row) { return row * (row + 1) / 2; }

  std::vector<Real> entries_;
};

/// Factors AᵀA row by row. Further columns P beside it turn into L⁻¹P on the way.
template <std::floating_point Real>
class normal_equations {
 public:
  /// `a` has so many rows, with a lane for each term.
  void start(rows<Real> a, index equations, index terms, index extra_packets) {
    constexpr int height = (std::min)(max_rows<Real>, 4) == 3 ? 2 : (std::min)(max_rows<Real>, 4);
    packets_ = packets_for<Real>(terms);
    const index length = packets_ + extra_packets;
    matrix_ = {memory_.zero((packets_ * lanes<Real> + 1) * length), length, 1};
    for (index k = 0; k < terms; k += height) {
      const index first = k / lanes<Real>;
      combine<height, Real>({reals<Real>(a.data) + k, a.first * lanes<Real>, 1}, &a(0, first),
                            a.first, equations, packets_ - first, matrix_.from(k, first));
    }
  }

  /// As (term, packet).
  [[nodiscard]] rows<Real> extra() const { return matrix_.from(0, packets_); }

  /// Lᵀ, as far as it is known.
  [[nodiscard]] strided<const Real> upper() const {
    return {reals<Real>(matrix_.data), matrix_.first * lanes<Real>, 1};
  }

  /// Finds row k of Lᵀ after those before it. False if that column depends on the others.
  bool eliminate(index k) {
    const index first = k / lanes<Real>, count = matrix_.first - first;
    packet<Real>* const row = &matrix_(k, first);
    if (k > 0) {
      const rows<Real> spare = matrix_.from(packets_ * lanes<Real>, 0);
      combine<1, Real>(upper().from(0, k), &matrix_(0, first), matrix_.first, k, count, spare);
      for (index p = 0; p < count; ++p) row[p] -= spare(0, p);
    }
    if (!(upper()(k, k) > 0)) return false;
    const Real scale = 1 / std::sqrt(upper()(k, k));
    for (index p = 0; p < count; ++p) row[p] *= scale;
    return true;
  }

 private:
  packet_array<Real> memory_;
  rows<Real> matrix_{};
  index packets_ = 0;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
