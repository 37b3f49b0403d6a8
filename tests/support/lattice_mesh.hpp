// Meshes of simplices or boxes on a lattice, with rules and DG data, for the patch filter.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <psiac/patches.hpp>
#include <random>
#include <vector>

namespace lattice {

/// Axes beyond the mesh's dimension hold zeros.
using point = std::array<double, 3>;
using field = std::function<double(const point&)>;
using mapping = std::function<point(const point&)>;

enum class shape { simplex, box };

/// On the reference cell.
struct rule {
  std::vector<point> points;
  std::vector<double> weights;
};

/// Calls `action` with every index below `counts`, the first running fastest.
inline void for_each_index(const std::array<int, 3>& counts,
                           const std::function<void(const std::array<int, 3>&)>& action) {
  for (int n = 0; n < counts[0] * counts[1] * counts[2]; ++n) {
    action({n % counts[0], n / counts[0] % counts[1], n / (counts[0] * counts[1])});
  }
}

inline std::array<int, 3> along_each(int dimension, int count) {
  return {count, dimension > 1 ? count : 1, dimension > 2 ? count : 1};
}

/// The library's, with `count` points an axis.
inline rule gauss_rule(int dimension, shape form, int count) {
  using enum psiac::cell_shape;
  const auto widened = [](const auto& narrow) {
    rule result{{}, narrow.weights};
    for (const auto& xi : narrow.points)
      std::ranges::copy(xi, result.points.emplace_back().begin());
    return result;
  };
  const bool is_box = form == shape::box;
  const int degree = 2 * count - 1;
  if (dimension == 1) return widened(psiac::quadrature<double, 1>(interval, degree));
  if (dimension == 2)
    return widened(psiac::quadrature<double, 2>(is_box ? quadrilateral : triangle, degree));
  return widened(psiac::quadrature<double, 3>(is_box ? hexahedron : tetrahedron, degree));
}

struct cell {
  shape form;
  std::vector<std::int64_t> vertices;
  std::vector<point> corners;  ///< a box's in binary order
  std::int64_t region = 0;

  [[nodiscard]] point centre() const {
    point sum{};
    for (const point& corner : corners) {
      for (int a = 0; a < 3; ++a) sum[a] += corner[a] / double(corners.size());
    }
    return sum;
  }
};

struct mesh {
  int dimension;
  std::vector<cell> cells{};
  mapping bend = [](const point& x) { return x; };  ///< applied after the cells' own maps

  [[nodiscard]] point position(const cell& in, const point& xi) const {
    point x{};
    for (std::size_t k = 0; k < in.corners.size(); ++k) {
      double share = 1;
      if (in.form == shape::simplex) {
        share = k == 0 ? 1 - xi[0] - xi[1] - xi[2] : xi[k - 1];
      } else {
        for (int a = 0; a < dimension; ++a) share *= (k >> a & 1) != 0 ? xi[a] : 1 - xi[a];
      }
      for (int a = 0; a < dimension; ++a) x[a] += share * in.corners[k][a];
    }
    return bend(x);
  }

  /// By central differences, which are exact unless the mesh is bent.
  [[nodiscard]] double jacobian(const cell& in, const point& xi) const {
    constexpr double step = 0.01;
    std::array<point, 3> m{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int a = 0; a < dimension; ++a) {
      point ahead = xi, behind = xi;
      ahead[a] += step;
      behind[a] -= step;
      const point to = position(in, ahead), from = position(in, behind);
      for (int b = 0; b < dimension; ++b) m[a][b] = (to[b] - from[b]) / (2 * step);
    }
    double determinant = 0;
    for (int a = 0; a < 3; ++a) {
      const int b = (a + 1) % 3, c = (a + 2) % 3;
      determinant += m[0][a] * (m[1][b] * m[2][c] - m[1][c] * m[2][b]);
    }
    return std::abs(determinant);
  }
};

/// Boxes of edge 1/counts[0], or D! simplices in each. Vertices move at random by up to `jitter`
/// edges, but stay on the boundary and on the planes through the middle.
inline mesh make_mesh(int dimension, shape form, std::array<int, 3> counts, double jitter = 0) {
  std::mt19937 random;  // Its numbers are the same everywhere, unlike a distribution's.
  std::array<int, 3> lines{1, 1, 1};
  for (int a = 0; a < dimension; ++a) lines[a] = counts[a] + 1;
  std::vector<point> nodes;
  for_each_index(lines, [&](const std::array<int, 3>& i) {
    point& x = nodes.emplace_back();
    for (int a = 0; a < dimension; ++a) {
      const double shift = 2 * double(random()) / double(std::mt19937::max()) - 1;
      x[a] = (i[a] + (2 * i[a] % counts[a] == 0 ? 0 : jitter * shift)) / counts[0];
    }
  });

  mesh result{dimension};
  for_each_index(counts, [&](const std::array<int, 3>& i) {
    const auto add_corner = [&](cell& to, int bits) {
      const int node =
          i[0] + (bits & 1) + lines[0] * (i[1] + (bits >> 1 & 1) + lines[1] * (i[2] + (bits >> 2)));
      to.vertices.push_back(node);
      to.corners.push_back(nodes[node]);
    };
    std::array order{0, 1, 2};
    do {
      cell& next = result.cells.emplace_back(cell{form, {}, {}});
      if (form == shape::box) {
        for (int bits = 0; bits < 1 << dimension; ++bits) add_corner(next, bits);
        return;
      }
      int bits = i[0] % 2 + i[1] % 2 * 2 + i[2] % 2 * 4;  // mirrored from box to box
      add_corner(next, bits);
      for (int a = 0; a < dimension; ++a) add_corner(next, bits ^= 1 << order[a]);
    } while (std::next_permutation(order.begin(), order.begin() + dimension));
  });
  return result;
}

/// The unit interval, square or cube.
inline mesh unit_mesh(int dimension, shape form, int count, double jitter = 0) {
  return make_mesh(dimension, form, along_each(dimension, count), jitter);
}

/// A mesh with a rule in each cell, for data of one degree.
class space {
 public:
  using rule_for = std::function<rule(shape)>;

  space(mesh cells, int degree, const rule_for& rules = {})
      : mesh_(std::move(cells)), degree_(degree) {
    for (const shape form : {shape::simplex, shape::box}) {
      rules_.push_back(rules ? rules(form) : gauss_rule(mesh_.dimension, form, degree + 2));
    }
    for (const cell& each : mesh_.cells) {
      starts.push_back(points.size());
      const rule& own = rules_[static_cast<int>(each.form)];
      for (std::size_t q = 0; q < own.points.size(); ++q) {
        points.push_back(mesh_.position(each, own.points[q]));
        weights.push_back(own.weights[q] * mesh_.jacobian(each, own.points[q]));
      }
    }
    starts.push_back(points.size());
  }

  template <std::size_t D, std::floating_point Real = double>
  [[nodiscard]] psiac::sampled_mesh<Real, D> sampled() const {
    psiac::sampled_mesh<Real, D> result;
    for (std::size_t c = 0; c < mesh_.cells.size(); ++c) {
      const std::size_t count = starts[c + 1] - starts[c];
      result.add_cell(mesh_.cells[c].vertices, std::span(&points[starts[c]], count),
                      std::span(&weights[starts[c]], count), mesh_.cells[c].region);
    }
    return result;
  }

  [[nodiscard]] std::vector<double> values_of(const field& f) const {
    std::vector<double> values(points.size());
    std::transform(points.begin(), points.end(), values.begin(), f);
    return values;
  }

  /// The L2 projection in each reference cell, onto total degree d in a simplex and onto degree d
  /// along each axis in a box.
  [[nodiscard]] std::vector<double> projection_of(const field& f) const {
    std::vector<double> values;
    for (const cell& each : mesh_.cells) {
      const projector& onto = projector_for(each.form);
      std::vector<double> fine;
      for (const point& xi : onto.points) fine.push_back(f(mesh_.position(each, xi)));
      for (const std::vector<double>& row : onto.rows) {
        values.push_back(std::inner_product(row.begin(), row.end(), fine.begin(), 0.0));
      }
    }
    return values;
  }

  /// The L2 norm of a − b.
  [[nodiscard]] double distance(const std::vector<double>& a, const std::vector<double>& b) const {
    double sum = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * std::pow(a[i] - b[i], 2);
    return std::sqrt(sum);
  }

  std::vector<point> points;
  std::vector<double> weights;
  std::vector<std::size_t> starts;  ///< of each cell's samples, and their end

 private:
  struct projector {
    std::vector<point> points;
    std::vector<std::vector<double>> rows;
  };

  /// A row for each point.
  [[nodiscard]] Eigen::MatrixXd monomials(shape form, const std::vector<point>& at) const {
    std::vector<double> entries;
    for_each_index(along_each(mesh_.dimension, degree_ + 1), [&](const std::array<int, 3>& e) {
      if (form == shape::simplex && e[0] + e[1] + e[2] > degree_) return;
      for (const point& xi : at) {
        entries.push_back(std::pow(xi[0] - 0.4, e[0]) * std::pow(xi[1] - 0.4, e[1]) *
                          std::pow(xi[2] - 0.4, e[2]));
      }
    });
    return Eigen::MatrixXd::Map(entries.data(), std::ssize(at),
                                std::ssize(entries) / std::ssize(at));
  }

  const projector& projector_for(shape form) const {
    projector& onto = projectors_[static_cast<int>(form)];
    if (!onto.rows.empty()) return onto;
    const rule fine = gauss_rule(mesh_.dimension, form, degree_ + 3);
    const Eigen::MatrixXd basis = monomials(form, fine.points);
    const Eigen::MatrixXd weighted =
        Eigen::VectorXd::Map(fine.weights.data(), basis.rows()).asDiagonal() * basis;
    const Eigen::LDLT<Eigen::MatrixXd> mass(basis.transpose().lazyProduct(weighted));
    for (const point& xi : rules_[static_cast<int>(form)].points) {
      const Eigen::VectorXd modes = mass.solve(Eigen::VectorXd(monomials(form, {xi}).transpose()));
      const Eigen::VectorXd row = weighted.lazyProduct(modes);
      onto.rows.emplace_back(row.begin(), row.end());
    }
    onto.points = fine.points;
    return onto;
  }

  mesh mesh_;
  int degree_;
  std::vector<rule> rules_;
  mutable std::array<projector, 2> projectors_;
};

}  // namespace lattice
