// Irregular triangles on the unit square, and the places where data on them are sampled.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <psiac/patches/quadrature.hpp>
#include <random>
#include <utility>
#include <vector>

namespace bench {

using point = Eigen::Vector2d;

inline double cross(const point& a, const point& b) { return a.x() * b.y() - a.y() * b.x(); }

/// Corners run anticlockwise, and edge e runs from corner e to the next.
struct triangle {
  std::array<std::size_t, 3> vertices{};
  std::array<point, 3> corners;
  std::array<std::optional<std::size_t>, 3> neighbours;

  [[nodiscard]] point edge(int e) const { return corners[(e + 1) % 3] - corners[e]; }
  [[nodiscard]] double area() const { return cross(edge(0), edge(1)) / 2; }
  [[nodiscard]] double longest_edge() const {
    return std::max({edge(0).norm(), edge(1).norm(), edge(2).norm()});
  }

  /// The reference triangle has the corners (0, 0), (1, 0) and (0, 1).
  [[nodiscard]] point position(const point& xi) const {
    return corners[0] + xi.x() * edge(0) - xi.y() * edge(2);
  }
  [[nodiscard]] point reference_direction(const point& direction) const {
    return point(cross(edge(2), direction), cross(edge(0), direction)) / (2 * area());
  }
  [[nodiscard]] point reference_point(const point& x) const {
    return reference_direction(x - corners[0]);
  }
};

using triangle_mesh = std::vector<triangle>;

inline void link_neighbours(triangle_mesh& mesh) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> left_of;
  for (std::size_t cell = 0; cell < mesh.size(); ++cell) {
    const auto& vertices = mesh[cell].vertices;
    for (int e = 0; e < 3; ++e) left_of[{vertices[e], vertices[(e + 1) % 3]}] = cell;
  }
  for (triangle& cell : mesh) {
    for (int e = 0; e < 3; ++e) {
      const auto found = left_of.find({cell.vertices[(e + 1) % 3], cell.vertices[e]});
      if (found != left_of.end()) cell.neighbours[e] = found->second;
    }
  }
}

/// 2n² triangles: the inner coordinates of an n × n lattice move at random by up to `jitter` cells,
/// and each quadrilateral, convex for a jitter up to ¼, is cut along its shorter diagonal.
inline triangle_mesh irregular_triangles(std::size_t n, double jitter = 0.25) {
  std::mt19937 random;  // Its numbers are the same everywhere, unlike a distribution's.
  const auto coordinate = [&](std::size_t i) {
    const double shift = 2 * static_cast<double>(random()) / std::mt19937::max() - 1;
    return (static_cast<double>(i) + (i % n == 0 ? 0 : jitter * shift)) / static_cast<double>(n);
  };
  std::vector<point> lattice;
  for (std::size_t j = 0; j <= n; ++j) {
    for (std::size_t i = 0; i <= n; ++i) lattice.push_back(point{coordinate(i), coordinate(j)});
  }

  triangle_mesh mesh;
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t below = j * (n + 1) + i, above = below + n + 1;
      std::array quad{below, below + 1, above + 1, above};
      const auto diagonal = [&](int from) {
        return (lattice[quad[from]] - lattice[quad[from + 2]]).norm();
      };
      if (diagonal(1) < diagonal(0)) std::rotate(quad.begin(), quad.begin() + 1, quad.end());
      for (const int half : {1, 2}) {
        const std::size_t a = quad[0], b = quad[half], c = quad[half + 1];
        mesh.push_back({{a, b, c}, {lattice[a], lattice[b], lattice[c]}, {}});
      }
    }
  }
  link_neighbours(mesh);
  return mesh;
}

/// The rule of degree 2d + 2 for data of degree d, on the reference triangle.
struct triangle_rule {
  explicit triangle_rule(int degree) {
    const auto rule = psiac::quadrature<double, 2>(psiac::cell_shape::triangle, 2 * degree + 2);
    for (const auto& [x, y] : rule.points) points.emplace_back(x, y);
    for (const double weight : rule.weights) shares.push_back(2 * weight);
  }

  [[nodiscard]] std::vector<point> points_in(const triangle& cell) const {
    std::vector<point> mapped;
    for (const point& xi : points) mapped.push_back(cell.position(xi));
    return mapped;
  }

  [[nodiscard]] std::vector<double> weights_in(const triangle& cell) const {
    std::vector<double> weights;
    for (const double share : shares) weights.push_back(share * cell.area());
    return weights;
  }

  std::vector<point> points;
  std::vector<double> shares;  ///< of the area
};

inline Eigen::Index monomial_count(int degree) { return (degree + 1) * (degree + 2) / 2; }

/// ξⁱηʲ for i + j ≤ degree, with i running fastest, or their slopes along one axis.
inline Eigen::RowVectorXd monomials(int degree, const point& xi, std::optional<int> along = {}) {
  const auto factor = [&](int axis, int n) {
    return along == axis ? n * std::pow(xi[axis], std::max(n - 1, 0)) : std::pow(xi[axis], n);
  };
  Eigen::RowVectorXd values(monomial_count(degree));
  Eigen::Index mode = 0;
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i + j <= degree; ++i) values[mode++] = factor(0, i) * factor(1, j);
  }
  return values;
}

}  // namespace bench
