#include "problems.hpp"

#include <Eigen/SparseLU>
#include <array>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace bench {
namespace {

using complex = std::complex<double>;
using Eigen::VectorXd;
using std::numbers::pi;

/// The matrix of ∫ test · trial.
sparse_matrix form(const sparse_matrix& test, const VectorXd& weights, const sparse_matrix& trial) {
  return sparse_matrix(test.transpose() * weights.asDiagonal()) * trial;
}

sparse_matrix scaled(const VectorXd& factors, const sparse_matrix& table) {
  return factors.asDiagonal() * table;
}

VectorXd load(const sparse_matrix& test, const quadrature& rule, const field& f) {
  return test.transpose() * rule.weights.cwiseProduct(rule.sample(f));
}

VectorXd solved(const sparse_matrix& matrix, const VectorXd& right_side) {
  const Eigen::SparseLU<sparse_matrix> factors(matrix.pruned());
  if (factors.info() != Eigen::Success) throw std::runtime_error(factors.lastErrorMessage());
  return factors.solve(right_side);
}

const point wind(1, 0.6);

/// wind · grad u = 0, with the upwind flux.
VectorXd steady_advection(const cell_quadrature& cells, const edge_quadrature& edges,
                          int /*degree*/, const field& inflow) {
  const VectorXd flow = wind.x() * edges.normal[0] + wind.y() * edges.normal[1];
  const VectorXd leaving = flow.cwiseMax(0), entering = flow.cwiseMin(0);
  const sparse_matrix along_wind =
      wind.x() * cells.basis.slopes[0] + wind.y() * cells.basis.slopes[1];
  const sparse_matrix flux =
      scaled(leaving, edges.inside.values) + scaled(entering, edges.outside.values);
  const sparse_matrix inlet =
      scaled(-entering.cwiseProduct(edges.on_boundary), edges.inside.values);
  return solved(form(edges.inside.values - edges.outside.values, edges.weights, flux) -
                    form(along_wind, cells.weights, cells.basis.values),
                load(inlet, edges, inflow));
}

/// An eigenfunction of the Laplacian that vanishes on the boundary.
const point wave_numbers(2 * pi, 3 * pi);
complex square_mode(const Eigen::Vector2cd& x) {
  return std::sin(wave_numbers.x() * x.x()) * std::sin(wave_numbers.y() * x.y());
}

/// One period of p_t + div v = 0, v_t + grad p = 0 from rest, with p = 0 on the walls: Maxwell's
/// equations in a cavity, with p = E_z. The flux is upwind, and the steps are classical RK4.
VectorXd cavity(const cell_quadrature& cells, const edge_quadrature& edges, int degree,
                const field& start) {
  // Behind a wall p is odd and v even, so there p has the mean 0 and v no jump.
  const sparse_matrix &inside = edges.inside.values, &outside = edges.outside.values;
  const sparse_matrix mirrored = scaled(edges.on_boundary, inside), jump = inside - outside;
  const sparse_matrix mean_p = (inside + outside - mirrored) / 2,
                      half_jump_p = (jump + mirrored) / 2;
  const sparse_matrix mean_v = (inside + outside + mirrored) / 2,
                      half_jump_v = (jump - mirrored) / 2;

  // The rate of field i of (p, v_x, v_y) is the sum of coupling[i][j] · field j.
  std::array<std::array<sparse_matrix, 3>, 3> coupling;
  coupling[0][0] = -form(jump, edges.weights, half_jump_p);
  for (int a = 0; a < 2; ++a) {
    const VectorXd weights = edges.weights.cwiseProduct(edges.normal[a]);
    const sparse_matrix volume = form(cells.basis.slopes[a], cells.weights, cells.basis.values);
    coupling[0][a + 1] = volume - form(jump, weights, mean_v);
    coupling[a + 1][0] = volume - form(jump, weights, mean_p);
    for (int b = 0; b < 2; ++b) {
      coupling[a + 1][b + 1] = -form(jump, weights.cwiseProduct(edges.normal[b]), half_jump_v);
    }
  }
  const auto rate = [&](const Eigen::MatrixX3d& fields) {
    Eigen::MatrixX3d rates = Eigen::MatrixX3d::Zero(fields.rows(), 3);
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) rates.col(i).noalias() += coupling[i][j] * fields.col(j);
    }
    return rates;
  };

  constexpr double courant = 2;
  const double period = 2 * pi / wave_numbers.norm();
  const double longest_step = courant * edges.height.minCoeff() / ((degree + 1) * (degree + 2));
  const int steps = static_cast<int>(std::ceil(period / longest_step));
  Eigen::MatrixX3d fields = Eigen::MatrixX3d::Zero(jump.cols(), 3);
  fields.col(0) = load(cells.basis.values, cells, start);
  for (int step = 0; step < steps; ++step) {
    // On a linear problem RK4 is Taylor's polynomial, here by Horner's rule.
    Eigen::MatrixX3d next = fields;
    for (int order = 4; order > 0; --order) next = fields + period / (steps * order) * rate(next);
    fields = next;
  }
  return fields.col(0);
}

/// −Δu = |k|² · mode, with u = 0 on the boundary, by the symmetric interior penalty method.
VectorXd poisson(const cell_quadrature& cells, const edge_quadrature& edges, int degree,
                 const field& mode) {
  constexpr double penalty_factor = 3;
  const VectorXd penalty = penalty_factor * degree * (degree + 1) * edges.height.cwiseInverse();
  const VectorXd share = (edges.on_boundary.array() + 1) / 2;
  const sparse_matrix jump = edges.inside.values - edges.outside.values;
  sparse_matrix matrix = form(jump, edges.weights.cwiseProduct(penalty), jump);
  for (int a = 0; a < 2; ++a) {
    const sparse_matrix mean_slope = scaled(share.cwiseProduct(edges.normal[a]),
                                            edges.inside.slopes[a] + edges.outside.slopes[a]);
    matrix += form(cells.basis.slopes[a], cells.weights, cells.basis.slopes[a]) -
              form(jump, edges.weights, mean_slope) - form(mean_slope, edges.weights, jump);
  }
  return solved(matrix, wave_numbers.squaredNorm() * load(cells.basis.values, cells, mode));
}

complex across_wind(const Eigen::Vector2cd& x) { return wind.x() * x.y() - wind.y() * x.x(); }

complex smooth_wave(const Eigen::Vector2cd& x) { return std::sin(2 * pi * across_wind(x)); }

/// Thinner than the cells of the study's meshes.
complex front(const Eigen::Vector2cd& x) {
  constexpr double offset = 0.2, width = 0.005;
  return std::tanh((across_wind(x) - offset) / width) + smooth_wave(x);
}

}  // namespace

std::vector<problem> problems() {
  return {{"advection", smooth_wave, steady_advection},
          {"cavity", square_mode, cavity},
          {"poisson", square_mode, poisson},
          {"front", front, steady_advection}};
}

}  // namespace bench
