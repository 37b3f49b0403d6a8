// A curvilinear block, filtered in its logical coordinates: r = 1 + ξ and θ = 2πη.
#include <cmath>
#include <numbers>
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/plane.hpp"
#include "studies/accuracy/measurements.hpp"

namespace accuracy_study {
namespace {

struct annulus_point {
  static constexpr double turn = 2 * std::numbers::pi;

  annulus_point(double xi, double eta) : radius(1 + xi), angle(turn * eta) {}

  [[nodiscard]] Eigen::Vector2d position() const {
    return radius * Eigen::Vector2d(std::cos(angle), std::sin(angle));
  }

  // J⁻ᵀ for J = ∂(x, y) / ∂(ξ, η), whose columns are orthogonal here.
  [[nodiscard]] Eigen::Matrix2d inverse_transposed_jacobian() const {
    return Eigen::Matrix2d{{std::cos(angle), -std::sin(angle) / (turn * radius)},
                           {std::sin(angle), std::cos(angle) / (turn * radius)}};
  }

  double radius;
  double angle;
};

}  // namespace

annulus_errors on_annulus(int degree, std::size_t cells) {
  const Eigen::Vector2d wave_vector(0.4, 0.3);
  const auto phase = [&](double xi, double eta) {
    return wave_vector.dot(annulus_point(xi, eta).position());
  };
  const auto solution = [&](double xi, double eta) { return std::sin(phase(xi, eta)); };

  // A rigid rotation is advection along η.
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, cells);
  const advection::plane<double> plane({mesh, degree});
  const auto turned = plane.advect(plane.project(solution), 0, 1, 1);
  const std::vector<double> u = plane.cell_after_cell(turned);

  const auto points = advection::sample_points<double>();
  const psiac::filter<double> filter(psiac::legendre(degree));
  const psiac::grid block(mesh, psiac::periodic(mesh));
  const auto values = advection::apply(filter.plan(block, points), u);
  const auto along_xi = advection::apply(filter.plan(block, points, {.derivative = {1, 0}}), u);
  const auto along_eta = advection::apply(filter.plan(block, points, {.derivative = {0, 1}}), u);

  const auto sampled = [&](const auto& f) {
    return plane.cell_after_cell(plane.sample(f, points));
  };
  const auto xi = sampled([](double first, double) { return first; });
  const auto eta = sampled([](double, double second) { return second; });
  std::vector<double> gradient_errors;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Eigen::Vector2d gradient = annulus_point(xi[i], eta[i]).inverse_transposed_jacobian() *
                                     Eigen::Vector2d(along_xi[i], along_eta[i]);
    gradient_errors.push_back((gradient - std::cos(phase(xi[i], eta[i])) * wave_vector).norm());
  }

  using advection::distance, advection::largest;
  const std::vector<double> exact = sampled(solution);
  return {largest(distance(plane.cell_after_cell(plane.evaluate(turned, points)), exact)),
          largest(distance(values, exact)), largest(gradient_errors)};
}

}  // namespace accuracy_study
