// Factors the equations of a patch, up to the highest degree whose fit is sound.
//
// A fit is sound if its equations are well conditioned, and it does not amplify the moments much
// anywhere in its support.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "psiac/patches/detail/fits/patch.hpp"
#include "psiac/patches/detail/fits/patch_basis.hpp"
#include "psiac/patches/detail/progress.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
class fitter {
 public:
  fitter(const level<Real>& nodes, const fit_rule& rule) : nodes_(nodes), rule_(rule) {}

  /// `reach` has the nodes of the support. A fixed size must reach its degree if it can, so its
  /// patch grows until then.
  void fit(patch<Real>& fitted, std::span<influence> reach) {
    constexpr int attempts = 4;
    constexpr double wider = 1.5;
    factor(fitted, reach);
    for (int attempt = 1; rule_.is_fixed && attempt < attempts; ++attempt) {
      if (fitted.degree == rule_.degree) break;
      if (!grown_) grown_.emplace(nodes_);
      patch<Real> larger{fitted.box};
      grow_patch(*grown_, nodes_, fitted.members[0].node, rule_, std::pow(wider, attempt));
      larger.enrol(*grown_);
      factor(larger, reach);
      if (larger.degree > fitted.degree) fitted = std::move(larger);
      if (grown_->is_exhausted()) break;
    }
  }

 private:
  /// Of the equations' errors, at a point, times its depth in the support. Corners of ordinary
  /// meshes stay below it up to high degrees.
  static constexpr Real most_amplification = 50;

  void factor(patch<Real>& fitted, std::span<influence> reach) {
    const int dimension = nodes_.dimension;
    fitted.is_factored = true;
    index equations = 0;
    for (const member& each : fitted.members) equations += moments_of(each.node);
    // On the ladder, the equations that a fit leaves unmet tell how sure it is.
    const index most_terms = rule_.is_fixed ? equations : 3 * equations / 4;
    const int top = (std::min)(rule_.degree, degree_within(dimension, most_terms));
    if (top < rule_.least_degree) return;

    fitted.box.fit_box(nodes_, fitted.members);
    const patch_basis<Real> basis(fitted.box, dimension, top);
    // One more column holds random signs, whose image under L⁻¹ measures the condition.
    const index count = std::ssize(reach), packets = packets_for<Real>(count + 1);
    normal_.start(assemble(fitted, basis, equations), equations, basis.terms(), packets);
    arena<Real> room{probes_.zero((top + 2 + max_axes) * packets)};
    const rows<Real> squares = room.take(top + 1, packets);  // by degree
    packet<Real>* const depths = room.take(packets);
    place_probes(fitted.box, basis, reach, room.take(max_axes, packets), depths);

    // A step of refinement must gain two digits.
    const Real worst_condition = Real(0.1) / std::sqrt(std::numeric_limits<Real>::epsilon());
    int degree = 0;
    for (index k = 0; degree <= top && normal_.eliminate(k); ++k) {
      for (index p = 0; p < packets; ++p) {
        squares(degree, p) += normal_.extra()(k, p) * normal_.extra()(k, p);
      }
      if (k + 1 < term_count(dimension, degree)) continue;
      packet<Real> worst{};
      for (index p = 0; p < packets; ++p) {
        if (degree > 0) squares(degree, p) += squares(degree - 1, p);
        worst = larger(depths[p] * depths[p] * squares(degree, p), worst);
      }
      const Real condition =
          std::sqrt(reals<Real>(&squares(degree, 0))[count]) * normal_.upper()(0, 0);
      if (!(std::sqrt(largest_lane<Real>(worst)) <= most_amplification &&
            condition < worst_condition)) {
        break;
      }
      fitted.condition = condition;
      ++degree;
    }
    if (--degree < rule_.least_degree) return;
    fitted.degree = degree;
    fitted.factor = {normal_.upper(), term_count(dimension, degree)};

    const int kept = degree - rule_.spare_degrees;
    const Real mean = reals<Real>(squares.data)[0] * Real(term_count(dimension, kept));
    set_leverages(fitted, reals<Real>(&squares(kept, 0)), mean, reach);
  }

  /// From the squares of the amplification at the probes, and their mean on the patch. A smooth
  /// misfit is there even where noise averages out, and on a graded patch it gathers in the large
  /// cells: without that power, most boundary layers of boxes are harmed at their outer edge.
  void set_leverages(const patch<Real>& fitted, const Real* squares, Real mean,
                     std::span<influence> reach) const {
    constexpr Real least = 0.25, usual_ratio = 4, power = 0.2;
    Real smallest = std::numeric_limits<Real>::infinity();
    for (const member& each : fitted.members) {
      smallest = (std::min)(smallest, nodes_.extents[each.node].volume);
    }
    for (influence& each : reach) {
      const Real grading = nodes_.extents[each.other].volume / (usual_ratio * smallest);
      each.leverage = static_cast<float>(std::sqrt(least + *squares++ / mean) *
                                         (grading > 1 ? std::pow(grading, power) : 1));
    }
  }

  [[nodiscard]] index moments_of(id node) const {
    return std::min<index>(nodes_.shape(node).moments, rule_.moments);
  }

  /// A row for each moment of each member.
  rows<Real> assemble(const patch<Real>& fitted, const patch_basis<Real>& basis, index equations) {
    const index length = packets_for<Real>(basis.terms());
    const index size = equations * length + rule_.moments * basis.scratch();
    arena<Real> room{size > capacity_ ? memory_.zero(capacity_ = size) : memory_.data()};
    const rows<Real> matrix = room.take(equations, length);
    index row = 0;
    for (const member& each : fitted.members) {
      basis.moments_of_terms(nodes_.rule(each.node), nodes_.way(fitted.box.origin, each.node),
                             moments_of(each.node), std::sqrt(fitted.weight(nodes_, each)),
                             matrix.from(row, 0), room);
      row += moments_of(each.node);
    }
    return matrix;
  }

  /// Most of the way from a node's centre to its outermost point in some direction.
  [[nodiscard]] vector3<Real> outermost(id node, const vector3<Real>& direction) const {
    const extent<Real>& body = nodes_.extents[node];
    if (rule_.cells > 0) {  // A cluster's points fill a box around it, so take its ellipsoid.
      constexpr Real deviations = 1.5;  // 1.8 costs 7% of the gain on coarse meshes.
      return deviations / body.deviation(direction) * (body.inertia * direction);
    }
    // All the way, triangles at a boundary lose a third of their gain. Less than that in 3D, and
    // the corners of a mesh of boxes are harmed.
    const Real share = nodes_.dimension == 3 ? 1 : Real(0.85);
    const node_rule<Real> rule = nodes_.rule(node);
    const strided<const Real> points{reals<Real>(rule.points.data), rule.packets * lanes<Real>, 1};
    index best = 0;
    Real furthest = 0;
    for (index q = 0; q < rule.samples; ++q) {
      Real along = 0;
      for (int a = 0; a < rule.dimension; ++a) along += direction[a] * points(a, q);
      best = along > furthest ? q : best;
      furthest = (std::max)(along * Real(1 + tie), furthest);
    }
    vector3<Real> x = vector3<Real>::Zero();
    for (int a = 0; a < rule.dimension; ++a) x[a] = share * points(a, best);
    return x;
  }

  /// One in each node, near its corner that lies furthest out in the box. A value's weights on the
  /// equations have the same norm as L⁻¹ times the terms' values.
  void place_probes(const frame<Real>& box, const patch_basis<Real>& basis,
                    std::span<const influence> reach, rows<Real> points, packet<Real>* depths) {
    for (index i = 0; i < std::ssize(reach); ++i) {
      const vector3<Real> way = nodes_.way(box.origin, reach[i].other);
      // The small bias keeps rounding from deciding in the middle.
      const vector3<Real> sides = ((box.to_box * way + box.shift).array() + Real(tie)).sign();
      const vector3<Real> outwards = box.to_box.transpose() * sides;
      const vector3<Real> x = way + outermost(reach[i].other, outwards);
      for (int a = 0; a < max_axes; ++a) reals<Real>(&points(a, 0))[i] = x[a];
      reals<Real>(depths)[i] = (std::max)(1 - (box.to_support * x).squaredNorm(), Real(0));
    }
    basis.tabulate({vector3<Real>::Zero(), {points.data, points.first, 1}, points.first},
                   normal_.extra());
    std::uint32_t random = 1;
    for (index k = 0; k < basis.terms(); ++k) {
      random = 1664525 * random + 1013904223;
      reals<Real>(&normal_.extra()(k, 0))[reach.size()] = Real(random >> 31) * 2 - 1;
    }
  }

  const level<Real>& nodes_;
  fit_rule rule_;
  std::optional<growth<Real>> grown_;
  normal_equations<Real> normal_;
  packet_array<Real> memory_, probes_;
  index capacity_ = 0;
};

/// Factors those of a rung's patches that `is_wanted`.
template <std::floating_point Real, std::predicate<patch<Real>> Wanted>
void factor_rung(const level<Real>& nodes, rung<Real>& step, int threads, progress_meter& progress,
                 const Wanted& is_wanted) {
  const index count = std::ssize(step.patches), rounds = progress.rounds();
  for (int round = 0; round < rounds; ++round) {
    const index start = count * round / rounds, end = count * (round + 1) / rounds;
    share_among_threads(end - start, threads, [&](index first, index last) {
      fitter<Real> each(nodes, step.rule);
      for (index i = start + first; i < start + last; ++i) {
        patch<Real>& next = step.patches[i];
        if (!next.is_factored && is_wanted(next)) each.fit(next, step.reach[i]);
      }
    });
    progress.end_round(round);
  }
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
