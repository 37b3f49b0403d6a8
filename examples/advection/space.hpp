// Piecewise polynomials on a mesh, as Legendre coefficients, cell after cell.
#pragma once

#include <cstddef>
#include <numeric>
#include <psiac/psiac.hpp>
#include <span>
#include <utility>
#include <vector>

namespace advection {

template <psiac::real_scalar Real>
class space {
 public:
  space(psiac::mesh<Real> mesh, int degree)
      : mesh_(std::move(mesh)),
        basis_(psiac::legendre(degree)),
        nodes_(psiac::gauss_nodes<Real>(degree + spare_nodes)),
        weights_(psiac::gauss_weights<Real>(degree + spare_nodes)),
        values_(tabulate(nodes_)) {}

  [[nodiscard]] const psiac::mesh<Real>& mesh() const { return mesh_; }
  [[nodiscard]] const psiac::basis& basis() const { return basis_; }
  [[nodiscard]] std::size_t modes() const { return static_cast<std::size_t>(basis_.degree) + 1; }
  [[nodiscard]] std::size_t size() const { return mesh_.cells() * modes(); }

  // The quadrature rule on [0, 1].
  [[nodiscard]] const std::vector<Real>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Real>& weights() const { return weights_; }

  // The basis or its derivative at points of [0, 1], as [point][mode].
  [[nodiscard]] std::vector<std::vector<Real>> tabulate(const std::vector<Real>& points,
                                                        int order = 0) const {
    std::vector<std::vector<Real>> table;
    table.reserve(points.size());
    for (const Real& xi : points) table.push_back(psiac::basis_values<Real>(basis_, xi, order));
    return table;
  }

  // f at the same points of every cell, cell after cell.
  [[nodiscard]] std::vector<Real> sample(const auto& f, const std::vector<Real>& points) const {
    std::vector<Real> samples;
    samples.reserve(mesh_.cells() * points.size());
    for (std::size_t cell = 0; cell < mesh_.cells(); ++cell) {
      for (const Real& xi : points) samples.push_back(f(mesh_.position(cell, xi)));
    }
    return samples;
  }

  // The piecewise polynomial u, or its derivative, at the same points of every cell.
  [[nodiscard]] std::vector<Real> evaluate(std::span<const Real> u, const std::vector<Real>& points,
                                           int order = 0) const {
    const auto table = tabulate(points, order);
    std::vector<Real> samples;
    samples.reserve(mesh_.cells() * points.size());
    for (std::size_t cell = 0; cell < mesh_.cells(); ++cell) {
      for (const auto& row : table) {
        Real value = std::inner_product(row.begin(), row.end(), &u[cell * modes()], Real(0));
        for (int i = 0; i < order; ++i) value /= mesh_.width(cell);
        samples.push_back(value);
      }
    }
    return samples;
  }

  // The L2 projection of a function that was sampled at nodes().
  [[nodiscard]] std::vector<Real> project(std::span<const Real> samples) const {
    std::vector<Real> u(size(), Real(0));
    for (std::size_t cell = 0; cell < mesh_.cells(); ++cell) {
      for (std::size_t node = 0; node < nodes_.size(); ++node) {
        const Real weighted = weights_[node] * samples[cell * nodes_.size() + node];
        for (std::size_t mode = 0; mode < modes(); ++mode) {
          u[cell * modes() + mode] += inverse_mass(mode) * weighted * values_[node][mode];
        }
      }
    }
    return u;
  }

  [[nodiscard]] std::vector<Real> projection_of(const auto& f) const {
    return project(sample(f, nodes_));
  }

  // 1 / ∫ P_mode² over [0, 1].
  [[nodiscard]] static Real inverse_mass(std::size_t mode) { return Real(2 * mode + 1); }

 private:
  // With d + 3 Gauss nodes the quadrature error stays far below the filtered error, h^(2d+1).
  static constexpr int spare_nodes = 3;

  psiac::mesh<Real> mesh_;
  psiac::basis basis_;
  std::vector<Real> nodes_;
  std::vector<Real> weights_;
  std::vector<std::vector<Real>> values_;
};

}  // namespace advection
