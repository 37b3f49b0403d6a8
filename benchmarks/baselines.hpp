// Baselines (b) to (e). (b) and (c) do only the interior, which spares them a little work.
#pragma once

#include <Eigen/Core>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <psiac/psiac.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "comparison.hpp"
#include "quadrature_filter.hpp"

namespace bench {

/// The symmetric filter's weights for the same points in each cell, found by quadrature.
template <std::floating_point Real>
struct window_weights {
  using index = Eigen::Index;

  index modes;
  index reach;  ///< cells read on each side
  Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> weights;  ///< [point][term]

  window_weights(int degree, const std::vector<double>& points)
      : modes(degree + 1),
        reach((3 * degree + 2) / 2),
        weights(points.size(), (2 * reach + 1) * modes) {
    const quadrature_filter quadrature(degree);
    for (index term = 0; term < weights.cols(); ++term) {
      const Eigen::VectorXd impulse = Eigen::VectorXd::Unit(weights.cols(), term);
      for (index p = 0; p < weights.rows(); ++p) {
        weights(p, term) = static_cast<Real>(
            quadrature.symmetric(impulse.data(), static_cast<double>(reach) + points[p]));
      }
    }
  }

  /// (b)
  [[gnu::noinline]] void plain_loop(const std::vector<Real>& u, std::vector<Real>& out) const {
    const index cells = std::ssize(u) / modes, points = weights.rows(), terms = weights.cols();
    for (index cell = reach; cell < cells - reach; ++cell) {
      const Real* const window = u.data() + (cell - reach) * modes;
      for (index p = 0; p < points; ++p) {
        Real sum = 0;
        for (index k = 0; k < terms; ++k) sum += weights(p, k) * window[k];
        out[cell * points + p] = sum;
      }
    }
  }

  /// (c)
  [[gnu::noinline]] void matrix_product(const std::vector<Real>& u, std::vector<Real>& out) const {
    using matrix = Eigen::MatrixX<Real>;
    const index cells = std::ssize(u) / modes - 2 * reach;
    const Eigen::Map<const matrix, 0, Eigen::OuterStride<>> windows(u.data(), weights.cols(), cells,
                                                                    Eigen::OuterStride<>(modes));
    Eigen::Map<matrix>(out.data() + reach * weights.rows(), weights.rows(), cells).noalias() =
        weights * windows;
  }

  /// The results past the transitions.
  [[nodiscard]] std::span<const Real> interior(const std::vector<Real>& out) const {
    const auto skipped = static_cast<std::size_t>((reach + 2) * weights.rows());
    return std::span(out).subspan(skipped, out.size() - 2 * skipped);
  }
};

/// (d): reads In values and writes Out values at a time, with ordinary loads and stores.
template <int In, int Out>
requires(In <= Out && Out <= 2 * In)
    [[gnu::noinline]] void read_and_write(const std::vector<double>& u, std::vector<double>& out) {
  for (std::size_t i = 0; i < u.size() / In; ++i) {
    const Eigen::Array<double, In, 1> values =
        2 * Eigen::Map<const Eigen::Array<double, In, 1>>(&u[i * In]);
    Eigen::Map<Eigen::Array<double, Out, 1>> to(&out[i * Out]);
    to.template head<In>() = values;
    if constexpr (Out > In) to.template tail<Out - In>() = values.template head<Out - In>();
  }
}

/// (e): `count` multiply-adds in full registers, with no load or store.
[[gnu::noinline]] inline void multiply_adds(std::size_t count) {
  using packet = psiac::detail::packet<double>;
  constexpr std::size_t in_flight = 12;
  static volatile double operand = 0.5;
  const packet factor = packet{} + operand;
  packet sums[in_flight];
  PSIAC_UNROLL
  for (packet& sum : sums) sum = packet{} + operand;
  for (std::size_t i = 0; i < count / (in_flight * psiac::detail::lanes<double>); ++i) {
    PSIAC_UNROLL
    for (packet& sum : sums) sum = sum * factor + factor;
  }
  packet total{};
  PSIAC_UNROLL
  for (const packet& sum : sums) total += sum;
  operand = total[0] / (2 * in_flight);
}

/// A plan with data to apply it to.
template <std::floating_point Real, std::size_t D = 1>
struct plan_run {
  psiac::plan<Real, D> plan;
  shared_values<Real> u = random_values<Real>(plan.input_size());
  shared_values<Real> out = std::make_shared<std::vector<Real>>(plan.output_size());

  void operator()() const { plan.apply(*u, *out); }
};

/// Baseline (b) or (c) over the plan, on 4096 cells.
template <std::floating_point Real>
workloads against_weights(int degree, int points,
                          decltype(&window_weights<Real>::plain_loop) baseline) {
  const psiac::filter<Real> filter(psiac::legendre(degree));
  const plan_run<Real> ours{filter.plan(psiac::uniform_mesh(0.0, 1.0, 4096), midpoints(points))};
  const window_weights<Real> windows(degree, midpoints(points));
  const auto theirs = [=] { (windows.*baseline)(*ours.u, *ours.out); };
  ours();
  const std::vector<Real> expected = std::exchange(*ours.out, std::vector<Real>(ours.out->size()));
  theirs();
  require_equal(windows.interior(expected), windows.interior(*ours.out));
  return {theirs, ours};
}

/// The mesh x + sin(2πx)/(4π) on [0, 1].
inline psiac::mesh<double> graded_mesh(int cells) {
  std::vector<double> breaks;
  for (int i = 0; i <= cells; ++i) {
    const double x = static_cast<double>(i) / cells;
    breaks.push_back(x + std::sin(2 * std::numbers::pi * x) / (4 * std::numbers::pi));
  }
  return psiac::nonuniform_mesh(breaks);
}

inline std::string kibibytes(std::size_t bytes) { return std::to_string(bytes / 1024) + " KiB"; }

}  // namespace bench
