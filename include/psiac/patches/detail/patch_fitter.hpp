// Fits a polynomial to the moments of a patch's cells.
//
// A fit is sound if it does not amplify the moments much at any sample of its support. A patch
// grows until its fit is sound, and failing that takes the highest degree that is.
#pragma once

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/cell_tables.hpp"
#include "psiac/patches/detail/least_squares.hpp"
#include "psiac/patches/detail/patch_basis.hpp"
#include "psiac/patches/detail/patch_cover.hpp"
#include "psiac/patches/detail/patch_weights.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
struct fitted_patch {
  patch_frame<Real> frame{};
  patch_weights<Real> weights{};
};

template <std::floating_point Real>
class patch_fitter {
 public:
  patch_fitter(const mesh_geometry<Real>& geometry, const cell_tables<Real>& tables,
               const fit_rule& rule)
      : geometry_(geometry),
        tables_(tables),
        rule_(rule),
        terms_(graded_terms(geometry.dimension, rule.top_degree())),
        growth_(geometry),
        table_(2 * patch_batch<Real, max_batch<Real>>::table_size(std::ssize(terms_))) {}

  /// `reach` has the cells of the support. Where no fit is sound, a fixed size refuses, and the
  /// adaptive method gets a patch without cells.
  fitted_patch<Real> fit(const patch_site<Real>& site, std::span<const index> reach) {
    constexpr int attempts = 4;
    constexpr Real wider = 1.1;
    const int extra = rule_.top_degree() - rule_.degree;
    fitted_patch<Real> best;
    int degree = rule_.least_degree - 1;
    growth_.start(site.seed, site.metric);
    growth_.grow(rule_.cells, site.support);
    for (int attempt = 1;; ++attempt) {
      const patch_frame<Real> frame = frame_of(site);
      const int sound = sound_degree(frame, reach) - extra;
      if (attempt == 1 || sound > degree) best.frame = frame;
      if (sound > degree) best.weights = weights_for(degree = sound, sound + extra);
      if (degree == rule_.degree || attempt == attempts || growth_.is_exhausted()) break;
      growth_.grow(members() * 3 / 2, wider * growth_.radius());
    }
    if (degree < rule_.least_degree && !rule_.has_doubt) {
      fail("cell ", site.seed, " lies in a part of the mesh that is too small or too thin: the ",
           members(), " cells around it determine no polynomial of degree ", rule_.least_degree,
           " or more. The adaptive filter accepts such parts");
    }
    return best;
  }

 private:
  /// Of the equations' errors, at a sample, times its depth in the support. Corners of ordinary
  /// meshes stay below it up to high degrees.
  static constexpr Real most_amplification = 50;

  [[nodiscard]] index members() const { return std::ssize(growth_.members()); }
  [[nodiscard]] index count_to(int degree) const { return term_count(geometry_.dimension, degree); }

  /// The weight of a cell's equations.
  [[nodiscard]] Real taper(index member) const {
    const Real share = growth_.members()[member].first / growth_.radius();
    return 1 - share * share;
  }

  /// Along the patch's principal axes, so that a flat patch fills its box too.
  [[nodiscard]] patch_frame<Real> frame_of(const patch_site<Real>& site) const {
    const int dimension = geometry_.dimension;
    vector3<Real> mean = vector3<Real>::Zero();
    matrix3<Real> spread = matrix3<Real>::Zero();
    for (const auto& [distance, cell] : growth_.members()) {
      const vector3<Real> s = growth_.offset(geometry_.extents[cell].centre) / site.support;
      mean += s;
      spread += s.lazyProduct(s.transpose());
    }
    spread -= mean.lazyProduct(mean.transpose()) / Real(members());
    for (int a = dimension; a < max_axes; ++a) spread(a, a) = -1;  // Unused axes sort first.
    const Eigen::SelfAdjointEigenSolver<matrix3<Real>> principal(spread);

    patch_frame<Real> frame{};
    const vector3<Real>& origin = geometry_.extents[site.seed].centre;
    for (int a = 0; a < dimension; ++a) {
      const vector3<Real> axis =
          site.metric.transpose() * principal.eigenvectors().col(max_axes - 1 - a) / site.support;
      Real low = 0, high = 0;
      for (const auto& [distance, cell] : growth_.members()) {
        const cell_extent<Real>& extent = geometry_.extents[cell];
        const Real middle = axis.dot(extent.centre - origin);
        const Real half = std::sqrt(3 * std::abs(axis.dot(extent.inertia * axis)));
        low = (std::min)(low, middle - half);
        high = (std::max)(high, middle + half);
      }
      frame.origin[a] = origin[a];
      std::copy_n(axis.data(), max_axes, frame.axes[a].begin());
      frame.scale[a] = 4 / (high - low);
      frame.shift[a] = -frame.scale[a] * (high + low) / 2;
    }
    return frame;
  }

  /// Factors the patch's equations, and returns the highest degree whose fit is sound.
  int sound_degree(const patch_frame<Real>& frame, std::span<const index> reach) {
    const int dimension = geometry_.dimension;
    const index equations = members() * rule_.moments;
    const index wanted =
        count_to((std::min)(rule_.top_degree(), degree_within(dimension, equations)));
    length_ = packets_for<Real>(equations);
    assemble(frame, std::span(terms_).first(wanted));
    int degree = degree_within(dimension, solver_.factor(matrix_.data(), wanted, length_));

    // The amplification is smooth, so some batches of the support serve, with all of the seed's.
    constexpr index probes = 16;
    const index batches = (tables_.most_packets() + max_batch<Real> - 1) / max_batch<Real>;
    const index step = (std::ssize(reach) * batches + probes - 1) / probes;
    for (index i = 0; i < std::ssize(reach); ++i) {
      const cell_rule<Real> rule = tables_.rule(reach[i]);
      in_batches<max_batch<Real>>(rule.weighted, [&](index first, auto width) {
        if (degree < 0 || (i > 0 && (i + first / max_batch<Real>) % step != 0)) return;
        degree = sound_degree_at<width()>(frame, rule, first, degree);
      });
    }
    return degree;
  }

  /// Each term's moments, under the same rule as the data's: then the fit reproduces polynomials
  /// whatever the rule's degree.
  void assemble(const patch_frame<Real>& frame, std::span<const term> terms) {
    matrix_.zero(std::ssize(terms) * length_);
    const strided<Real> entries{reals<Real>(matrix_.data()), length_ * lanes<Real>, 1};
    for (index member = 0; member < members(); ++member) {
      const cell_rule<Real> rule = tables_.rule(growth_.members()[member].second);
      in_batches<max_batch<Real>>(rule.weighted, [&](index first, auto width) {
        constexpr int packets = width();
        const patch_batch<Real, packets> batch(frame, rule.dimension, rule.points.from(0, first));
        const rows<Real> values{batch.tabulate(terms, table_.data()), packets, 1};
        for (index j = 0; j < rule_.moments; ++j) {
          packet<Real> test[packets];
          for (int p = 0; p < packets; ++p) {
            test[p] = taper(member) * rule.weights[first + p] * rule.basis(j, first + p);
          }
          for (index k = 0; k < std::ssize(terms); ++k) {
            packet<Real> sum = test[0] * values(k, 0);
            PSIAC_UNROLL
            for (int p = 1; p < packets; ++p) sum += test[p] * values(k, p);
            entries(k, member * rule_.moments + j) += lane_sum<Real>(sum);
          }
        }
      });
    }
  }

  /// The highest degree up to `most` that is sound at a batch of samples. A value's weights on the
  /// equations have the same norm as the terms' values times R⁻¹.
  template <int Width>
  int sound_degree_at(const patch_frame<Real>& frame, const cell_rule<Real>& rule, index first,
                      int most) {
    const patch_batch<Real, Width> batch(frame, rule.dimension, rule.points.from(0, first));
    const index count = count_to(most);
    const rows<Real> shares{table_.data() + batch.table_size(count), Width, 1};
    solver_.template orthonormalise<Width>(
        batch.tabulate(std::span(terms_).first(count), table_.data()), Width, count, shares);
    packet<Real> squares[Width]{};
    for (int degree = 0, k = 0; degree <= most; ++degree) {
      for (const index end = count_to(degree); k < end; ++k) {
        PSIAC_UNROLL
        for (int p = 0; p < Width; ++p) squares[p] += shares(k, p) * shares(k, p);
      }
      packet<Real> worst{};
      for (int p = 0; p < Width; ++p) {
        const packet<Real> counted = batch.depth[p] * batch.depth[p] * squares[p];
        worst = larger(rule.weights[first + p] != 0 ? counted : packet<Real>{}, worst);
      }
      if (!(largest_lane<Real>(worst) <= most_amplification * most_amplification))
        return degree - 1;
    }
    return most;
  }

  /// From the factors last found.
  patch_weights<Real> weights_for(int degree, int top_degree) {
    const index count = count_to(top_degree);
    q_.zero(count * length_);
    in_batches<max_batch<Real>>(length_, [&](index first, auto width) {
      solver_.template orthonormalise<width()>(matrix_.data() + first, length_, count,
                                               {q_.data() + first, length_, 1});
      if (degree < top_degree) return;
      // The equations have served, so their memory takes R⁻¹Qᵀ.
      combine<width(), Real>(solver_.inverse(), count, count, q_.data() + first, length_,
                             {matrix_.data() + first, length_, 1});
    });
    if (degree == top_degree) std::swap(q_, matrix_);
    const strided<Real> q{reals<Real>(q_.data()), length_ * lanes<Real>, 1};
    std::vector<index> cells(members());
    for (index member = 0; member < members(); ++member) {
      cells[member] = growth_.members()[member].second;
      const Real weight = taper(member);
      for (index j = 0; j < rule_.moments; ++j) {
        for (index k = 0; k < count; ++k) q(k, member * rule_.moments + j) *= weight;
      }
    }
    return {std::move(cells),     rule_.moments,    count_to(degree), count,
            {q.data, q.first, 1}, solver_.inverse()};
  }

  const mesh_geometry<Real>& geometry_;
  const cell_tables<Real>& tables_;
  fit_rule rule_;
  std::vector<term> terms_;
  patch_growth<Real> growth_;
  least_squares<Real> solver_;
  packet_array<Real> table_, matrix_, q_;
  index length_ = 0;  ///< of a column of the matrix, in packets
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
