// A patch's polynomials at a node's points: products of Chebyshev's of the second kind, which are
// well conditioned on a ball and follow from U_(n+1) = z·U_n − U_(n−1).
#pragma once

#include <algorithm>
#include <array>
#include <concepts>

#include "psiac/patches/detail/fits/frame.hpp"
#include "psiac/patches/detail/mesh/terms.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// Points about a centre, which lies at `way` from a frame's origin.
template <std::floating_point Real>
struct point_rows {
  vector3<Real> way;
  const_rows<Real> offsets;
  index packets;
};

template <std::floating_point Real>
class patch_basis {
 public:
  static constexpr int no_slope = -1;

  patch_basis(const frame<Real>& box, int dimension, int degree)
      : box_(box), dimension_(dimension), degree_(degree) {
    for (int g = 0; g <= degree; ++g) first_[g] = term_count(dimension, g - 1);
  }

  [[nodiscard]] index terms() const { return term_count(dimension_, degree_); }

  /// A polynomial's values, or its derivative by z[slope].
  [[gnu::noinline]] void evaluate(const Real* coefficients, const point_rows<Real>& at,
                                  packet<Real>* out, int slope = no_slope) const {
    for_each_batch<max_batch<Real>>(at.packets, [&](index first, auto constant) {
      constexpr int width = constant();
      const factors<width> u(*this, at, first, slope);
      const index* const end = first_.data() + degree_ + 1;
      packet<Real> sum[width]{};
      for_each_cross_term(dimension_, degree_, [&](int j, int k, int place) {
        packet<Real> along[width]{};
        const Real* const column = in_register(coefficients + place);
        const packet<Real>* x = u.of[0][0];
        for (const index* start = &first_[j + k]; start != end; ++start, x += width) {
          PSIAC_UNROLL
          for (int p = 0; p < width; ++p) along[p] += column[*start] * x[p];
        }
        PSIAC_UNROLL
        for (int p = 0; p < width; ++p) sum[p] += along[p] * u.of[1][j][p] * u.of[2][k][p];
      });
      PSIAC_UNROLL
      for (int p = 0; p < width; ++p) out[first + p] = sum[p];
    });
  }

  /// The transpose: adds Σ_p tests(r, p)·(term t at packet p) to sums(r, t), for r < count.
  [[gnu::noinline]] void add_moments(const_rows<Real> tests, index count,
                                     const point_rows<Real>& at, rows<Real> sums) const {
    for_each_batch<max_batch<Real>>(at.packets, [&](index first, auto constant) {
      constexpr int width = constant();
      const factors<width> u(*this, at, first, no_slope);
      const int degree = degree_;
      const index* const end = first_.data() + degree + 1;
      for (index r = 0; r < count; ++r) {
        packet<Real>* const row = &sums(r, 0);
        const packet<Real>* const test = &tests(r, first);
        for_each_cross_term(dimension_, degree, [&](int j, int k, int place) {
          packet<Real> across[width];
          PSIAC_UNROLL
          for (int p = 0; p < width; ++p) across[p] = test[p] * u.of[1][j][p] * u.of[2][k][p];
          packet<Real>* const column = in_register(row + place);
          const packet<Real>* x = u.of[0][0];
          for (const index* start = &first_[j + k]; start != end; ++start, x += width) {
            packet<Real>& to = column[*start];
            packet<Real> sum = to;
            PSIAC_UNROLL
            for (int p = 0; p < width; ++p) sum += across[p] * x[p];
            to = sum;
          }
        });
      }
    });
  }

  /// out(t, p) is term t at packet p.
  void tabulate(const point_rows<Real>& at, rows<Real> out) const {
    for (index p = 0; p < at.packets; ++p) {
      const factors<1> u(*this, at, p, no_slope);
      for_each_cross_term(dimension_, degree_, [&](int j, int k, int place) {
        for (int i = 0; i <= degree_ - j - k; ++i) {
          out(first_[i + j + k] + place, p) = u.of[0][i][0] * u.of[1][j][0] * u.of[2][k][0];
        }
      });
    }
  }

  /// The packets of scratch memory that `moments_of_terms` needs for each row.
  [[nodiscard]] index scratch() const { return packets_for<Real>(terms()) * lanes<Real>; }

  /// Lane t of row j of `out` is `factor` times a node's moment j of term t, for j < count. The
  /// rule is the one that measures the data, so a fit reproduces polynomials whatever its degree.
  void moments_of_terms(const node_rule<Real>& rule, const vector3<Real>& way, index count,
                        Real factor, rows<Real> out, arena<Real> room) const {
    const rows<Real> sums = room.take(count, scratch());
    std::fill_n(sums.data, count * scratch(), packet<Real>{});
    add_moments(rule.tests, count, {way, rule.points, rule.packets}, sums);
    for (index j = 0; j < count; ++j) {
      lane_sums<Real>(&sums(j, 0), packets_for<Real>(terms()), factor, &out(j, 0));
    }
  }

 private:
  static constexpr int highest_degree = 3 * max_degree + 1;

  /// U_n along each axis, at Width packets. Axes that the mesh lacks have only U_0.
  template <int Width>
  struct factors {
    packet<Real> of[max_axes][highest_degree + 1][Width];

    [[gnu::always_inline]] factors(const patch_basis& basis, const point_rows<Real>& at,
                                   index first, int slope) {
      const vector3<Real> centre = times(basis.box_.to_box, at.way) + basis.box_.shift;
      const int dimension = basis.dimension_, degree = basis.degree_;
      for (int a = 0; a < max_axes; ++a) {
        PSIAC_UNROLL
        for (int p = 0; p < Width; ++p) of[a][0][p] = packet<Real>{} + 1;
        if (a >= dimension) continue;
        packet<Real> z[Width], before[Width]{}, last[Width];
        PSIAC_UNROLL
        for (int p = 0; p < Width; ++p) {
          z[p] = mapped(basis.box_.to_box, centre, a, dimension, at.offsets, first + p);
          last[p] = of[a][0][p];
        }
        for (int n = 1; n <= degree; ++n) {
          PSIAC_UNROLL
          for (int p = 0; p < Width; ++p) {
            const packet<Real> next = z[p] * last[p] - before[p];
            before[p] = last[p];
            of[a][n][p] = last[p] = next;
          }
        }
        if (a == slope) differentiate(of[a], z, degree);
      }
    }

    /// By U′_(n+1) = U_n + z·U′_n − U′_(n−1).
    static void differentiate(packet<Real> (*u)[Width], const packet<Real>* z, int degree) {
      for (int p = 0; p < Width; ++p) {
        packet<Real> before{}, last{};
        for (int n = 0; n <= degree; ++n) {
          const packet<Real> next = u[n][p] + z[p] * last - before;
          u[n][p] = before = last;
          last = next;
        }
      }
    }
  };

  const frame<Real>& box_;
  int dimension_;
  int degree_;
  std::array<index, highest_degree + 1> first_;  ///< the number of each degree's first term
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
