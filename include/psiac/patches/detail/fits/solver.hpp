// Fits one patch's polynomial to the data's moments.
//
// The equations A are not stored: each product with A or Aᵀ is worked out from the members' rules.
// Normal equations square the condition, so the fit is refined wherever rounding could show.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <utility>

#include "psiac/patches/detail/field.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// It works on the data less the seed's mean, over their largest magnitude.
template <std::floating_point Real>
class patch_solver {
 public:
  static index scratch(const ladder<Real>& steps, const rung<Real>& step) {
    std::size_t members = 0;
    for (const patch<Real>& each : step.patches) members = (std::max)(members, each.members.size());
    const index terms = packets_for<Real>(term_count(steps.dimension, step.rule.degree));
    return 3 * packets_for<Real>(index(members) * step.rule.moments) +
           terms * (4 + lanes<Real>)+steps.levels[step.level].most_packets();
  }

  patch_solver(const field<Real>& u, const rung<Real>& step, const patch<Real>& own,
               arena<Real> room)
      : nodes_(u.steps.levels[step.level]),
        own_(own),
        moments_(step.rule.moments),
        packets_(packets_for<Real>(terms_to(own.degree))),
        weights_(reals<Real>(room.take(packets_for<Real>(members())))),
        data_(take_rows(room)),
        misses_(take_rows(room)),
        modes_(room.take(packets_)),
        kept_(room.take(packets_)),
        coefficients_(room.take(packets_)),
        spare_(room.take(packets_)),
        sums_(room.take(packets_ * lanes<Real>)),
        values_(room.take(nodes_.most_packets())) {
    const strided<Real> given = u.moments(step.level);
    offset_ = given(own.members[0].node, 0);
    for (index i = 0; i < members(); ++i) {
      weights_[i] = own.weight(nodes_, own.members[i]);
      total_weight_ += weights_[i];
      equations_ += count(i);
      for (index j = 0; j < count(i); ++j) {
        data_(i, j) = given(own.members[i].node, j) - (j == 0 ? offset_ : 0);
        scale_ = (std::max)(scale_, std::abs(data_(i, j)));
      }
    }
    const Real shrink = 1 / scale_;
    for (index i = 0; i < members(); ++i) {
      for (index j = 0; j < count(i); ++j) misses_(i, j) = data_(i, j) *= shrink;
    }
    std::fill_n(kept_, packets_, packet<Real>{});
    std::fill_n(coefficients_, packets_, packet<Real>{});
  }

  [[nodiscard]] index terms_to(int degree) const { return term_count(nodes_.dimension, degree); }
  [[nodiscard]] index equations() const { return equations_; }
  [[nodiscard]] Real scale() const { return scale_; }

  /// Finds the coefficients of all degrees in the orthonormal basis, from what the fit so far
  /// misses.
  void find_modes() {
    const patch_basis<Real> basis(own_.box, nodes_.dimension, own_.degree);
    std::fill_n(sums_, packets_ * lanes<Real>, packet<Real>{});
    for (index i = 0; i < members(); ++i) {
      const node_rule<Real> rule = nodes_.rule(own_.members[i].node);
      for (index p = 0; p < rule.packets; ++p) {
        packet<Real> sum{};
        for (index j = 0; j < count(i); ++j) sum += misses_(i, j) * rule.tests(j, p);
        values_[p] = weights_[i] * sum;
      }
      basis.add_moments({values_, 0, 1}, 1, points_of(i, rule), {sums_, 0, 1});
    }
    lane_sums<Real>(sums_, packets_, 1, spare_);
    own_.factor.forward(reals<Real>(spare_), basis.terms(), modes_);
    add_scaled<Real>(1, kept_, packets_, modes_);
  }

  /// The mean square of the fit's part of one degree.
  [[nodiscard]] Real energy(int degree) const {
    Real sum = 0;
    for (index k = terms_to(degree - 1); k < terms_to(degree); ++k) {
      sum += reals<Real>(modes_)[k] * reals<Real>(modes_)[k];
    }
    return sum / total_weight_;
  }

  /// Makes the fit that of the modes up to a degree.
  void keep(int degree) {
    const index size = terms_to((std::max)(degree, degree_));
    std::fill(reals<Real>(modes_) + terms_to(degree), reals<Real>(modes_ + packets_), Real(0));
    for (index p = 0; p < packets_; ++p) spare_[p] = modes_[p] - std::exchange(kept_[p], modes_[p]);
    own_.factor.backward(spare_, size);
    add_scaled<Real>(1, spare_, packets_, coefficients_);
    degree_ = degree;
  }

  /// Finds what the fit misses of each moment, and returns the mean square.
  Real find_misses() {
    const patch_basis<Real> basis(own_.box, nodes_.dimension, degree_);
    Real sum = 0;
    for (index i = 0; i < members(); ++i) {
      const node_rule<Real> rule = nodes_.rule(own_.members[i].node);
      basis.evaluate(reals<Real>(coefficients_), points_of(i, rule), values_);
      for (index j = 0; j < count(i); ++j) misses_(i, j) = data_(i, j) - rule.moment(j, values_);
      sum += weights_[i] * squared_miss(i);
    }
    return sum / total_weight_;
  }

  [[nodiscard]] Real squared_miss(index member) const {
    Real sum = 0;
    for (index j = 0; j < count(member); ++j) sum += misses_(member, j) * misses_(member, j);
    return sum;
  }

  /// In the data's own unit.
  void write(fit_record<Real>& record) const {
    record.degree = Real(degree_);
    Real* const out = record.coefficients();
    for (index k = 0; k < terms_to(degree_); ++k) out[k] = scale_ * reals<Real>(coefficients_)[k];
    out[0] += offset_;
  }

 private:
  [[nodiscard]] index members() const { return std::ssize(own_.members); }

  [[nodiscard]] index count(index member) const {
    return std::min<index>(nodes_.shape(own_.members[member].node).moments, moments_);
  }

  strided<Real> take_rows(arena<Real>& room) const {
    return {reals<Real>(room.take(packets_for<Real>(members() * moments_))), moments_, 1};
  }

  [[nodiscard]] point_rows<Real> points_of(index member, const node_rule<Real>& rule) const {
    return {nodes_.way(own_.box.origin, own_.members[member].node), rule.points, rule.packets};
  }

  const level<Real>& nodes_;
  const patch<Real>& own_;
  index moments_;
  index packets_;
  Real* weights_;
  strided<Real> data_, misses_;  ///< (member, moment)
  packet<Real>*modes_, *kept_, *coefficients_, *spare_, *sums_, *values_;
  Real offset_;
  Real scale_ = (std::numeric_limits<Real>::min)();
  Real total_weight_ = 0;
  index equations_ = 0;
  int degree_ = 0;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
