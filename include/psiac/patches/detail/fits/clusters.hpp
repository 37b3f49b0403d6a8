// Gives each cluster a rule, so that a patch of clusters is fitted just as one of cells.
//
// A cluster's moments are those of its cells' averages against low polynomials: Qᵀb, where A = QR
// are the equations of a low fit to its children's moments b. On every polynomial that a rung may
// fit, these moments are matched by weights on a few points, which do not depend on the cells'
// number. So each rung costs a quarter of the one below.
#pragma once

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "psiac/patches/detail/fits/patch_basis.hpp"
#include "psiac/patches/detail/fits/rungs.hpp"
#include "psiac/patches/detail/mesh/grouping.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// As many points in the box |z| ≤ 2 as a degree has terms. Term xⁱyʲzᵏ has the point (ζ_i, ζ_j,
/// ζ_k) of Leja's sequence ζ, so that the first points of any number determine the first terms.
template <std::floating_point Real>
class proxy_points {
 public:
  proxy_points(int dimension, int top_degree)
      : degree(top_degree),
        count(term_count(dimension, degree)),
        packets(packets_for<Real>(count)),
        memory_((dimension + 3 * count) * packets) {
    arena<Real> room{memory_.data()};
    const rows<Real> z = room.take(dimension, packets), inverse = room.take(count, packets),
                     table = room.take(count, packets), matrix = room.take(count, packets);
    const std::vector<term> terms = graded_terms(dimension, degree);
    for (index q = 0; q < count; ++q) {
      for (int a = 0; a < dimension; ++a) reals<Real>(&z(a, 0))[q] = leja(terms[q].powers[a]);
    }
    const frame<Real> box{vector3<Real>::Zero(), matrix3<Real>::Zero(), matrix3<Real>::Identity()};
    patch_basis<Real>(box, dimension, degree)
        .tabulate({box.origin, {z.data, packets, 1}, packets}, table);
    for (index q = 0; q < count; ++q) {
      for (index t = 0; t < count; ++t)
        reals<Real>(&matrix(q, 0))[t] = reals<Real>(&table(t, 0))[q];
      reals<Real>(&inverse(q, 0))[q] = 1;
    }
    for (index k = 0; k < count; ++k) {  // Gauss and Jordan's elimination needs no pivoting here.
      const Real pivot = reals<Real>(&matrix(k, 0))[k];
      for (index q = 0; q < count; ++q) {
        const Real share = reals<Real>(&matrix(q, 0))[k] / pivot;
        if (q == k || share == 0) continue;
        add_scaled(-share, &matrix(k, 0), packets, &matrix(q, 0));
        add_scaled(-share, &inverse(k, 0), packets, &inverse(q, 0));
      }
    }
    for (index k = 0; k < count; ++k) {
      for (index p = 0; p < packets; ++p) inverse(k, p) /= reals<Real>(&matrix(k, 0))[k];
    }
    first_weight_ = dimension * packets;
  }

  int degree;
  index count;
  index packets;

  [[nodiscard]] const_rows<Real> points() const { return {memory_.data(), packets, 1}; }

  /// The weights on the points that give these moments of the terms.
  void weights_for(const Real* moments, packet<Real>* weights) const {
    combine<1, Real>({moments, 1, 1}, memory_.data() + first_weight_, packets, count, packets,
                     {weights, packets, 1});
  }

 private:
  /// 2cos θ, with θ/π = 0, 1, ½, ¼, ¾, ⅛, ⅝, ..
  static Real leja(int n) {
    Real angle = n == 1 ? 1 : 0, digit = 1;
    for (int bits = n - 1; bits > 0; bits /= 2) angle += Real(bits % 2) * (digit /= 2);
    return 2 * std::cos(std::numbers::pi_v<Real> * angle);
  }

  packet_array<Real> memory_;
  index first_weight_;
};

/// The way from one level's moments to those of the next.
template <std::floating_point Real>
struct ascent {
  grouping groups;
  index child_moments;  ///< the most that count
  /// For each cluster, as (its moment, child and child's moment). Unused moments have zeros.
  ragged<Real> transfers{};

  [[nodiscard]] index moments_of(const level<Real>& below, id child) const {
    return std::min<index>(below.shape(child).moments, child_moments);
  }

  [[nodiscard]] std::size_t bytes() const {
    return bytes_of(groups.parents) + groups.children.bytes() + transfers.bytes();
  }
};

template <std::floating_point Real>
class cluster_builder {
 public:
  cluster_builder(const level<Real>& below, const proxy_points<Real>& proxies, ascent<Real>& way_up,
                  level<Real>& above)
      : below_(below), proxies_(proxies), way_up_(way_up), above_(above) {}

  /// Fills the level above with the own clusters.
  void build(int threads) {
    const ragged<id>& children = way_up_.groups.children;
    above_.own = children.lists();
    above_.neighbours = neighbours_of(below_, way_up_.groups);
    std::vector<rule_shape> shapes;
    for (index cluster = 0; cluster < above_.own; ++cluster) {
      above_.extents.push_back(extent_of(below_, children[cluster]));
      shapes.push_back({static_cast<int>(proxies_.count),
                        static_cast<int>((std::min)(above_.moments, equations(cluster)))});
    }
    above_.add_rules(shapes);
    way_up_.transfers = {
        above_.own, [&](index cluster) { return shapes[cluster].moments * equations(cluster); }};
    share_among_threads(above_.own, threads, [&](index first, index last) {
      packet_array<Real> memory;
      for (index cluster = first; cluster < last; ++cluster) add_rule(cluster, memory);
    });
  }

 private:
  [[nodiscard]] index equations(index cluster) const {
    index count = 0;
    for (const id child : way_up_.groups.children[cluster])
      count += way_up_.moments_of(below_, child);
    return count;
  }

  void add_rule(index cluster, packet_array<Real>& memory) const {
    const int dimension = below_.dimension;
    const extent<Real>& body = above_.extents[cluster];
    std::vector<member> members;
    for (const id child : way_up_.groups.children[cluster]) members.push_back({child, 1});
    frame<Real> box{body.centre, whitening(body.inertia, dimension)};
    box.fit_box(below_, members);

    const patch_basis<Real> basis(box, dimension, proxies_.degree);
    const index count = equations(cluster), packets = proxies_.packets;
    arena<Real> room{memory.zero((count + 1) * packets + way_up_.child_moments * basis.scratch())};
    const rows<Real> matrix = room.take(count, packets), combined = room.take(1, packets);
    std::vector<Real> factors;
    for (const member& each : members) {
      const index first = std::ssize(factors), used = way_up_.moments_of(below_, each.node);
      factors.resize(first + used, std::sqrt(below_.extents[each.node].volume / body.volume));
      basis.moments_of_terms(below_.rule(each.node), below_.way(body.centre, each.node), used,
                             factors.back(), matrix.from(first, 0), room);
    }

    const rows<Real> rule = above_.rows_of(cluster);
    const index moments = above_.shape(cluster).moments;
    const strided<Real> q{way_up_.transfers[cluster].data(), count, 1};
    orthonormalise({reals<Real>(matrix.data), 1, packets * lanes<Real>}, count, moments, q);
    for (index j = 0; j < moments; ++j) {
      combine<1, Real>({&q(j, 0), 1, 1}, matrix.data, packets, count, packets, combined);
      proxies_.weights_for(reals<Real>(combined.data), &rule(dimension + j, 0));
      for (index i = 0; i < count; ++i) q(j, i) *= factors[i];
    }

    for (int a = dimension; a < max_axes; ++a) box.to_box(a, a) = 1;
    const matrix3<Real> from_box = box.to_box.inverse();
    const vector3<Real> middle = -(from_box * box.shift);
    for (int a = 0; a < dimension; ++a) {
      for (index p = 0; p < packets; ++p) {
        rule(a, p) = mapped(from_box, middle, a, dimension, proxies_.points(), p);
      }
    }
  }

  /// Gram and Schmidt's process on the first columns, into rows of q. It skips dependent ones.
  void orthonormalise(strided<const Real> columns, index length, index wanted,
                      strided<Real> q) const {
    using row = Eigen::Map<Eigen::Matrix<Real, Eigen::Dynamic, 1>>;
    constexpr Real dependent = 1e-3;
    for (index k = 0, found = 0; k < above_.moments && found < wanted; ++k) {
      row next(&q(found, 0), length);
      for (index i = 0; i < length; ++i) next[i] = columns(k, i);
      for (index j = 0; j < 2 * found; ++j) {
        const row known(&q(j % found, 0), length);
        next -= known.dot(next) * known;
      }
      const Real norm = next.norm();
      next *= norm > dependent ? 1 / norm : 0;
      if (norm > dependent) ++found;
    }
  }

  const level<Real>& below_;
  const proxy_points<Real>& proxies_;
  ascent<Real>& way_up_;
  level<Real>& above_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
