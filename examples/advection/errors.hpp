// Errors of a DG solution before and after filtering, at six samples a cell as in the paper.
#pragma once

#include <cmath>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <span>
#include <vector>

#include "advection/convergence.hpp"
#include "advection/space.hpp"

namespace advection {

inline constexpr std::size_t samples_per_cell = 6;

// (i + 1/2) / count.
template <psiac::real_scalar Real>
std::vector<Real> sample_points(std::size_t count = samples_per_cell) {
  std::vector<Real> points(count);
  for (std::size_t i = 0; i < count; ++i) points[i] = Real(2 * i + 1) / Real(2 * count);
  return points;
}

// |computed - exact|, rounded to double only after the subtraction.
template <psiac::real_scalar Real>
std::vector<double> distance(const std::vector<Real>& computed, const std::vector<Real>& exact) {
  std::vector<double> errors(exact.size());
  for (std::size_t i = 0; i < errors.size(); ++i) {
    errors[i] = std::abs(static_cast<double>(computed[i] - exact[i]));
  }
  return errors;
}

template <psiac::real_scalar Real>
std::vector<Real> apply(const auto& plan, const std::vector<Real>& u) {
  std::vector<Real> values(plan.output_size());
  plan.apply(u, values);
  return values;
}

// The pointwise errors of one DG solution, or of its derivative of the given order.
template <psiac::real_scalar Real>
class pointwise_errors {
 public:
  pointwise_errors(const space<Real>& polynomials, const std::vector<Real>& u, const auto& exact,
                   int order = 0)
      : space_(polynomials), u_(u), exact_(polynomials.sample(exact, points_)), order_(order) {}

  [[nodiscard]] std::vector<double> unfiltered() const {
    return distance(space_.evaluate(u_, points_, order_), exact_);
  }

  // With boundary filters at both ends, even if the problem is periodic.
  [[nodiscard]] std::vector<double> filtered(const psiac::filter<Real>& filter) const {
    return filtered(filter, space_.mesh());
  }

  // With the symmetric kernel everywhere.
  [[nodiscard]] std::vector<double> filtered_periodically(const psiac::filter<Real>& filter) const {
    return filtered(filter, psiac::periodic(space_.mesh()));
  }

 private:
  [[nodiscard]] std::vector<double> filtered(const psiac::filter<Real>& filter,
                                             const psiac::mesh<Real>& mesh) const {
    return distance(advection::apply(filter.plan(mesh, points_, {.derivative = order_}), u_),
                    exact_);
  }

  std::vector<Real> points_ = sample_points<Real>();
  space<Real> space_;
  std::vector<Real> u_;
  std::vector<Real> exact_;
  int order_;
};

// The samples of a uniform mesh that lie within μ + `transition` cells of an end, μ = (3d + 1) / 2,
// and the rest.
struct regions {
  static constexpr std::size_t transition_cells = 2;

  regions(std::span<const double> errors, int degree, std::size_t transition = transition_cells)
      : left(errors.first(samples_per_cell * (3 * static_cast<std::size_t>(degree) + 1) / 2 +
                          samples_per_cell * transition)),
        right(errors.last(left.size())),
        interior(errors.subspan(left.size(), errors.size() - 2 * left.size())) {}

  std::span<const double> left;
  std::span<const double> right;
  std::span<const double> interior;
};

}  // namespace advection
