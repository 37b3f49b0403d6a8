// Baseline (a): Gauss quadrature at each point. Near an end it also solves for the NP0 kernel at
// each point. It works in cells of width 1 on Legendre data, and allocates nothing at a point.
#pragma once

#include <Eigen/Dense>
#include <algorithm>
#include <array>
#include <cmath>
#include <psiac/psiac.hpp>
#include <vector>

namespace bench {

class quadrature_filter {
  static constexpr int most = 20;
  using small_matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, most, most>;
  using small_vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most, 1>;

 public:
  explicit quadrature_filter(int degree)
      : degree_(degree),
        width_(3 * degree + 1),
        nodes_(psiac::gauss_nodes<double>(degree + 1)),
        weights_(psiac::gauss_weights<double>(degree + 1)),
        symmetric_(
            psiac::kernel_coefficients(psiac::symmetric_splines<double>(2 * degree + 1, degree))
                .col(0)) {}

  /// Without the mirrored case of the right end: the benchmark times the left one.
  [[nodiscard]] double near_left_end(const double* u, double x) const {
    const double z = std::min((x - width_ / 2.0) / 2, 1.0);
    if (z <= 0) return one_sided(u, x);
    double alpha = 0, binomial = 1;
    for (int i = 0; i <= degree_; binomial = binomial * (2 * degree_ + 1 - i) / (i + 1), ++i) {
      alpha += binomial * integer_power(1 - z, i) * integer_power(z, 2 * degree_ + 1 - i);
    }
    return (1 - alpha) * one_sided(u, x) + alpha * symmetric(u, x);
  }

  [[nodiscard]] double symmetric(const double* u, double x) const {
    double sum = 0;
    for (int piece = 0; piece < width_; ++piece) {
      const double from = x - width_ / 2.0 + piece, cell = std::floor(from);
      const auto integrand = [&](double y) { return kernel(piece, y - from) * data(u, y); };
      sum += integral(from, cell + 1, integrand);
      if (from > cell) sum += integral(cell + 1, from + 1, integrand);
    }
    return sum;
  }

 private:
  static double integer_power(double x, int n) {
    double result = 1;
    while (n-- > 0) result *= x;
    return result;
  }

  template <std::invocable<double> Integrand>
  [[nodiscard]] double integral(double from, double to, const Integrand& f) const {
    double sum = 0;
    for (int q = 0; q <= degree_; ++q) sum += weights_[q] * f(from + (to - from) * nodes_[q]);
    return (to - from) * sum;
  }

  [[nodiscard]] double data(const double* u, double y) const {
    const auto cell = static_cast<std::ptrdiff_t>(y);
    const double t = 2 * (y - static_cast<double>(cell)) - 1;
    double sum = 0, previous = 0, legendre = 1;
    for (int n = 0; n <= degree_; ++n) {
      sum += u[cell * (degree_ + 1) + n] * legendre;
      previous = std::exchange(legendre, ((2 * n + 1) * t * legendre - n * previous) / (n + 1));
    }
    return sum;
  }

  /// De Boor's algorithm, at t in [0, 1] of one knot interval.
  [[nodiscard]] double kernel(int piece, double t) const {
    std::array<double, most> c;
    for (int i = 0; i <= degree_; ++i) {
      const int j = piece - degree_ + i;
      c[i] = j < 0 || j >= symmetric_.size() ? 0 : symmetric_[j];
    }
    for (int level = degree_; level > 0; --level) {
      for (int i = 0; i < level; ++i) c[i] += (t + level - 1 - i) / level * (c[i + 1] - c[i]);
    }
    return c[0];
  }

  [[nodiscard]] double one_sided(const double* u, double x) const {
    small_matrix moments(width_, width_);
    for (int j = 0; j < width_; ++j) {
      double from = j - x, to = from + 1;
      for (int n = 0; n < width_; ++n, from *= j - x, to *= j + 1 - x) {
        moments(n, j) = (to - from) / (n + 1);
      }
    }
    const small_vector c = moments.partialPivLu().solve(small_vector::Unit(width_, 0));
    double sum = 0;
    for (int j = 0; j < width_; ++j) {
      sum += c[j] * integral(j, j + 1, [&](double y) { return data(u, y); });
    }
    return sum;
  }

  int degree_;
  int width_;
  std::vector<double> nodes_;
  std::vector<double> weights_;
  Eigen::VectorXd symmetric_;
};

}  // namespace bench
