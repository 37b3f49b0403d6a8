// The rules of all cells, checked and laid out in packets.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/cell_rule.hpp"
#include "psiac/patches/detail/mesh/cell_samples.hpp"
#include "psiac/patches/detail/patch_method.hpp"
#include "psiac/simd/detail/lookahead.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class cell_tables {
 public:
  struct entry {
    index first;  ///< among all samples
    index start;  ///< among the tables' packets
    int samples;
    int weighted;  ///< packets
    Real volume;
  };

  /// Refuses a cell whose rule is too coarse for the method.
  cell_tables(const cell_samples<Real>& mesh, const patch_method& method, int threads)
      : dimension_(mesh.dimension),
        epsilon_(mesh.epsilon),
        terms_(graded_terms(dimension_, method.degree + (method.is_adaptive() ? 1 : 0))),
        moments_(method.rule(method.sizes().front(), dimension_).moments),
        kept_(method.is_adaptive() ? term_count(dimension_, method.degree) : moments_) {
    entries_.reserve(mesh.cells());
    index size = 0;
    for (index cell = 0; cell < mesh.cells(); ++cell) {
      const std::span<const Real> weights = mesh.weights[cell];
      index used = std::ssize(weights);
      while (weights[used - 1] == 0) --used;
      entries_.push_back({mesh.weights.start(cell), size, static_cast<int>(weights.size()),
                          static_cast<int>(packets_for<Real>(used)),
                          std::accumulate(weights.begin(), weights.end(), Real(0))});
      most_packets_ = (std::max)(most_packets_, packets(cell));
      size += size_of(cell);
    }
    packets_.zero(size);
    share_among_threads(mesh.cells(), threads, [&](index first, index last) {
      packet_array<Real> scratch(std::ssize(terms_) * most_packets_);
      for (index cell = first; cell < last; ++cell) fill(mesh, cell, method, scratch.data());
    });
  }

  [[nodiscard]] index cells() const { return std::ssize(entries_); }
  [[nodiscard]] const entry& operator[](index cell) const { return entries_[cell]; }
  [[nodiscard]] index most_packets() const { return most_packets_; }

  /// The most that any of the method's sizes matches in a cell.
  [[nodiscard]] index moments() const { return moments_; }

  /// Those that every rule can tell apart: to degree d, or d + 1 for the adaptive method.
  [[nodiscard]] std::span<const term> terms() const { return terms_; }
  [[nodiscard]] Real epsilon() const { return epsilon_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(entries_) + packets_.bytes(); }

  /// Its basis has the `moments`, or all of degree d for the adaptive method.
  [[nodiscard]] cell_rule<Real> rule(index cell) const {
    const index all = packets(cell), weighted = entries_[cell].weighted;
    const packet<Real>* const points = packets_.data() + entries_[cell].start;
    const packet<Real>* const weights = points + dimension_ * all;
    return {dimension_,       all,     weighted,
            {points, all, 1}, weights, {weights + weighted, weighted, 1}};
  }

  /// Each stage reads only a part of a rule, which the processor's own prefetcher cannot follow.
  [[gnu::always_inline]] void prefetch_rule(index cell) const {
    constexpr index step = std::max<index>(cache_line_bytes / sizeof(packet<Real>), 1);
    const packet<Real>* const first = packets_.data() + entries_[cell].start;
    for (index p = 0, size = size_of(cell); p < size; p += step) prefetch(first + p);
  }

  /// Frees the rules of a halo that starts at this cell, once the fits have read them.
  void drop_rules_from(index cell) {
    if (cell == cells()) return;
    packet_array<Real> kept(entries_[cell].start);
    std::copy_n(packets_.data(), entries_[cell].start, kept.data());
    packets_ = std::move(kept);
  }

 private:
  [[nodiscard]] index packets(index cell) const {
    return packets_for<Real>(entries_[cell].samples);
  }

  /// The packets of a cell's points, weights and basis.
  [[nodiscard]] index size_of(index cell) const {
    return dimension_ * packets(cell) + (1 + kept_) * entries_[cell].weighted;
  }

  void fill(const cell_samples<Real>& mesh, index cell, const patch_method& method,
            packet<Real>* scratch) {
    const cell_rule<Real> laid_out = rule(cell);
    const index last = entries_[cell].samples - 1, weighted = laid_out.weighted;
    arena<Real> room{packets_.data() + entries_[cell].start};
    for (int a = 0; a < dimension_; ++a) {
      Real* const row = reals<Real>(room.take(laid_out.packets));
      for (index q = 0; q < laid_out.packets * lanes<Real>; ++q) {
        row[q] = mesh.points(cell)((std::min)(q, last), a);
      }
    }
    Real* const weights = reals<Real>(room.take(weighted));
    for (index q = 0; q <= last && q < weighted * lanes<Real>; ++q) {
      weights[q] = mesh.weights[cell][q] / entries_[cell].volume;
    }
    const index found =
        orthonormalise<Real>(laid_out, terms_, epsilon_, weighted, 0, {scratch, weighted, 1});
    if (found < std::ssize(terms_)) refuse(cell, mesh.weights[cell], found, method);
    std::copy_n(scratch, kept_ * weighted, room.next);
  }

  [[noreturn]] void refuse(index cell, std::span<const Real> weights, index found,
                           const patch_method& method) const {
    const index points = std::ssize(weights) - std::ranges::count(weights, Real(0));
    if (found <= dimension_ && points > dimension_) {
      fail("cell ", cell, " has no volume: the ", points, " points of its rule span only ",
           found - 1, " of ", dimension_, " dimensions, or rounding blurs them");
    }
    const int d = method.degree;
    fail("cell ", cell, " has too coarse a rule: its ", points,
         " points determine polynomials only to degree ", degree_within(dimension_, found),
         ", but data of degree ", d, " need a rule that is exact to degree ", 2 * d + 2,
         " for the adaptive filter, and ", 2 * d, " for a fixed size");
  }

  int dimension_;
  Real epsilon_;
  std::vector<term> terms_;
  index moments_;
  index kept_;
  index most_packets_ = 1;
  std::vector<entry> entries_;
  packet_array<Real> packets_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
