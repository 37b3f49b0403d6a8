// The patch filter's baseline: the symmetric kernel along one line, scaled by the cell's longest
// edge. The line is cut at every knot and every edge, so Gauss's rule is exact on each part.
#pragma once

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <psiac/symbolic/builders.hpp>
#include <psiac/symbolic/symmetric.hpp>
#include <span>
#include <vector>

#include "triangles.hpp"

namespace bench {

class line_filter {
 public:
  /// The line makes this angle with the x axis.
  line_filter(int degree, double angle)
      : degree_(degree),
        direction_(std::cos(angle), std::sin(angle)),
        nodes_(psiac::gauss_nodes<double>(degree + 1)),
        weights_(psiac::gauss_weights<double>(degree + 1)),
        rule_(degree),
        kernel_(kernel_by_span()),
        to_monomials_(fit_to_samples()) {}

  /// Values at the points of `triangle_rule(degree)` in and out, cell after cell. The result is NaN
  /// where the line leaves the domain.
  [[nodiscard]] std::vector<double> operator()(const triangle_mesh& mesh,
                                               std::span<const double> u) const {
    const Eigen::MatrixXd data =
        to_monomials_ *
        Eigen::Map<const Eigen::MatrixXd>(u.data(), to_monomials_.cols(), std::ssize(mesh));
    std::vector<double> filtered;
    filtered.reserve(u.size());
    for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
      const point step = mesh[cell].longest_edge() * direction_;
      for (const point& xi : rule_.points) {
        const point x = mesh[cell].position(xi);
        filtered.push_back(half_line(mesh, data, cell, x, step) +
                           half_line(mesh, data, cell, x, -step));
      }
    }
    return filtered;
  }

 private:
  struct crossing {
    double at = std::numeric_limits<double>::infinity();
    std::optional<std::size_t> into;
  };

  [[nodiscard]] int spans() const { return 3 * degree_ + 1; }

  /// Column k holds the kernel between knots k and k + 1, in powers of the distance from the first.
  [[nodiscard]] Eigen::MatrixXd kernel_by_span() const {
    std::vector<double> places;
    for (int span = 0; span < spans(); ++span) {
      for (const double node : nodes_) places.push_back(span + node - spans() / 2.0);
    }
    const std::vector<double> values =
        psiac::kernel_values(psiac::symmetric_splines<double>(2 * degree_ + 1, degree_), 0, places);
    Eigen::MatrixXd powers(degree_ + 1, degree_ + 1);
    for (int q = 0; q <= degree_; ++q) {
      for (int n = 0; n <= degree_; ++n) powers(q, n) = std::pow(nodes_[q], n);
    }
    return powers.inverse() *
           Eigen::Map<const Eigen::MatrixXd>(values.data(), degree_ + 1, spans());
  }

  [[nodiscard]] Eigen::MatrixXd fit_to_samples() const {
    Eigen::MatrixXd table(std::ssize(rule_.points), monomial_count(degree_));
    for (Eigen::Index q = 0; q < table.rows(); ++q)
      table.row(q) = monomials(degree_, rule_.points[q]);
    return (table.transpose() * table).inverse() * table.transpose();
  }

  /// Where x + s·step leaves the cell.
  static crossing way_out(const triangle& cell, const point& x, const point& step) {
    crossing first;
    for (int e = 0; e < 3; ++e) {
      const double outward = cross(step, cell.edge(e));
      if (outward <= 0) continue;
      const double s = cross(cell.corners[e] - x, cell.edge(e)) / outward;
      if (s < first.at) first = {s, cell.neighbours[e]};
    }
    return first;
  }

  /// ∫ K(s)·u(x + s·step) over s > 0.
  [[nodiscard]] double half_line(const triangle_mesh& mesh, const Eigen::MatrixXd& data,
                                 std::size_t cell, const point& x, const point& step) const {
    const double reach = spans() / 2.0;
    double sum = 0, s = 0;
    for (int span = spans() / 2;;) {
      const crossing exit = way_out(mesh[cell], x, step);
      const point origin = mesh[cell].reference_point(x);
      const point slope = mesh[cell].reference_direction(step);
      const double* const modes = data.col(static_cast<Eigen::Index>(cell)).data();
      while (s < exit.at) {
        const double knot = span - reach, end = std::min(exit.at, knot + 1);
        for (int q = 0; q <= degree_; ++q) {
          const double t = s + (end - s) * nodes_[q];
          sum += (end - s) * weights_[q] * horner(kernel_.col(span).data(), degree_, t - knot) *
                 value(modes, origin + t * slope);
        }
        s = end;
        if (s == knot + 1 && ++span == spans()) return sum;
      }
      if (!exit.into) return std::numeric_limits<double>::quiet_NaN();
      cell = *exit.into;
    }
  }

  static double horner(const double* coefficients, int degree, double t) {
    double sum = coefficients[degree];
    while (degree-- > 0) sum = sum * t + coefficients[degree];
    return sum;
  }

  [[nodiscard]] double value(const double* modes, const point& xi) const {
    double sum = 0, power = 1;
    for (int rest = degree_; rest >= 0; modes += rest + 1, power *= xi.y(), --rest) {
      sum += power * horner(modes, rest, xi.x());
    }
    return sum;
  }

  int degree_;
  point direction_;
  std::vector<double> nodes_;
  std::vector<double> weights_;
  triangle_rule rule_;
  Eigen::MatrixXd kernel_;
  Eigen::MatrixXd to_monomials_;
};

}  // namespace bench
