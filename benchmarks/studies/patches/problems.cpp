#include "problems.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "block_matrix.hpp"

namespace patch_study {
namespace {

using complex = std::complex<double>;
using std::numbers::pi;

const point wind(1, 0.6);

/// The cells, each after those that flow into it.
std::vector<Eigen::Index> downwind_order(const bench::triangle_mesh& mesh) {
  const auto outflow = [&](Eigen::Index cell, int side) {
    return mesh[cell].neighbours[side] ? bench::cross(wind, mesh[cell].edge(side)) : 0;
  };
  std::vector<int> waiting(mesh.size());
  std::vector<Eigen::Index> order;
  for (Eigen::Index cell = 0; cell < std::ssize(mesh); ++cell) {
    for (int side = 0; side < 3; ++side) waiting[cell] += outflow(cell, side) < 0 ? 1 : 0;
    if (waiting[cell] == 0) order.push_back(cell);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (int side = 0; side < 3; ++side) {
      if (!(outflow(order[done], side) > 0)) continue;
      const std::size_t next = *mesh[order[done]].neighbours[side];
      if (--waiting[next] == 0) order.push_back(static_cast<Eigen::Index>(next));
    }
  }
  return order;
}

/// wind · grad u = 0, with the upwind flux, in one sweep.
MatrixXd solve_advection(const triangle_space& space, const field& inflow) {
  MatrixXd u = MatrixXd::Zero(space.modes(), space.cells());
  for (const Eigen::Index c : downwind_order(space.mesh)) {
    const piece cell = space.cell(c);
    MatrixXd matrix = cell.form(cell.basis.values, cell.basis.along(wind));
    VectorXd load = VectorXd::Zero(space.modes());
    for (int side = 0; side < 3; ++side) {
      const edge_piece edge = space.edge(c, side);
      const double entering = -wind.dot(edge.normal);
      if (entering <= 0) continue;
      const VectorXd upwind =
          edge.neighbour ? edge.outside.values * u.col(static_cast<Eigen::Index>(*edge.neighbour))
                         : edge.sample(inflow);
      matrix += entering * edge.form(edge.basis.values, edge.basis.values);
      load += entering * edge.form(edge.basis.values, upwind);
    }
    u.col(c) = matrix.partialPivLu().solve(load);
  }
  return u;
}

/// An eigenfunction of the Laplacian that vanishes on the boundary.
const point wave_numbers(2 * pi, 3 * pi);
complex square_mode(const Eigen::Vector2cd& x) {
  return std::sin(wave_numbers.x() * x.x()) * std::sin(wave_numbers.y() * x.y());
}

/// One period of p_t + div v = 0, v_t + grad p = 0 from rest, with p = 0 on the walls: Maxwell's
/// equations in a cavity, with p = E_z. The flux is upwind, and the steps are classical RK4.
MatrixXd solve_cavity(const triangle_space& space, const field& start) {
  const Eigen::Index modes = space.modes();
  block_matrix rate(space.mesh, 3 * modes);  // of (p, v_x, v_y)
  // Adds the block for fields i and j, times test[i] · trial[j].
  const auto add = [&](auto to, const Eigen::Vector3d& test, const Eigen::Vector3d& trial,
                       const MatrixXd& block) {
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) {
        to.block(i * modes, j * modes, modes, modes) += test[i] * trial[j] * block;
      }
    }
  };
  double least_height = 1;
  for (Eigen::Index c = 0; c < space.cells(); ++c) {
    const piece cell = space.cell(c);
    for (int a = 0; a < 2; ++a) {
      const MatrixXd volume = cell.form(cell.basis.slopes[a], cell.basis.values);
      const Eigen::Vector3d p = Eigen::Vector3d::Unit(0), v = Eigen::Vector3d::Unit(a + 1);
      add(rate.own(c), p, v, volume);
      add(rate.own(c), v, p, volume);
    }
    for (int side = 0; side < 3; ++side) {
      // The wave p + v·n leaves, and p − v·n enters. A wall sends the first back, negated.
      const edge_piece edge = space.edge(c, side);
      const Eigen::Vector3d leaving(1, edge.normal.x(), edge.normal.y()),
          entering(1, -edge.normal.x(), -edge.normal.y());
      const MatrixXd inside = edge.form(edge.basis.values, edge.basis.values) / 2;
      add(rate.own(c), -leaving, leaving, inside);
      if (edge.neighbour) {
        add(rate.across(c, side), entering, entering,
            edge.form(edge.basis.values, edge.outside.values) / 2);
      } else {
        add(rate.own(c), -entering, leaving, inside);
      }
      least_height = std::min(least_height, edge.height);
    }
  }

  constexpr double courant = 2;
  const double period = 2 * pi / wave_numbers.norm();
  const double longest_step = courant * least_height / ((space.degree + 1) * (space.degree + 2));
  const int steps = static_cast<int>(std::ceil(period / longest_step));
  MatrixXd fields = MatrixXd::Zero(3 * modes, space.cells());
  fields.topRows(modes) = space.projection(start);
  for (int step = 0; step < steps; ++step) {
    // On a linear problem RK4 is Taylor's polynomial, here by Horner's rule.
    MatrixXd next = fields;
    for (int order = 4; order > 0; --order) next = fields + period / (steps * order) * rate(next);
    fields = next;
  }
  return fields.topRows(modes);
}

/// −Δu = |k|² · mode, with u = 0 on the boundary, by the symmetric interior penalty method.
MatrixXd solve_poisson(const triangle_space& space, const field& mode) {
  constexpr double penalty_factor = 3;
  MatrixXd corner_functions(std::ssize(space.rule.points), 3);
  for (Eigen::Index q = 0; q < corner_functions.rows(); ++q) {
    const point& xi = space.rule.points[q];
    corner_functions.row(q) << 1 - xi.sum(), xi.x(), xi.y();
  }
  block_matrix matrix(space.mesh, space.modes());
  std::vector<MatrixXd> hats;
  for (Eigen::Index c = 0; c < space.cells(); ++c) {
    const piece cell = space.cell(c);
    hats.push_back(cell.form(cell.basis.values, corner_functions));
    for (const MatrixXd& slope : cell.basis.slopes) matrix.own(c) += cell.form(slope, slope);
    for (int side = 0; side < 3; ++side) {
      const edge_piece edge = space.edge(c, side);
      const double penalty = penalty_factor * space.degree * (space.degree + 1) / edge.height;
      const double share = edge.neighbour ? 0.5 : 1;  // of each side in a mean
      const MatrixXd &test = edge.basis.values, test_slope = share * edge.basis.along(edge.normal);
      const auto coupling = [&](const basis_table& trial, double sign) {
        const MatrixXd jump = sign * trial.values, slope = share * trial.along(edge.normal);
        return MatrixXd(edge.form(test, penalty * jump - slope) - edge.form(test_slope, jump));
      };
      matrix.own(c) += coupling(edge.basis, 1);
      if (edge.neighbour) matrix.across(c, side) = coupling(edge.outside, -1);
    }
  }
  return matrix.solve(wave_numbers.squaredNorm() * space.projection(mode), hats);
}

complex across_wind(const Eigen::Vector2cd& x) { return wind.x() * x.y() - wind.y() * x.x(); }

complex smooth_wave(const Eigen::Vector2cd& x) { return std::sin(2 * pi * across_wind(x)); }

complex wave_with_step(const Eigen::Vector2cd& x) {
  constexpr double offset = 0.2, width = 0.005;
  return std::tanh((across_wind(x) - offset) / width) + smooth_wave(x);
}

}  // namespace

const problem advection{"advection", smooth_wave, solve_advection};
const problem front{"front", wave_with_step, solve_advection};
const problem poisson{"poisson", square_mode, solve_poisson};
const problem cavity{"cavity", square_mode, solve_cavity};

}  // namespace patch_study
