// A nodal DG solver for u_t + u_x = 0 on [0, 1] with an inflow, and what filtering gains on it.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <vector>

namespace {

constexpr int d = 2;
constexpr double omega = 5.0;
constexpr double final_time = 1.5;  // The start-up error has left the domain by then.

double exact(double x) { return std::sin(omega * (x - final_time)); }
double exact_slope(double x) { return omega * std::cos(omega * (x - final_time)); }

Eigen::VectorXd shapes(double xi, int order = 0) {
  const auto values = psiac::basis_values(psiac::gauss(d), xi, order);
  return Eigen::VectorXd::Map(values.data(), d + 1);
}

// One cell a column. Column 0 carries the inflow value and its rate through the Runge-Kutta
// stages, which keeps them consistent with the cells.
Eigen::MatrixXd solve(const psiac::mesh<double>& mesh) {
  const auto nodes = psiac::gauss_nodes<double>(d + 1);
  const auto weights = psiac::gauss_weights<double>(d + 1);
  const Eigen::VectorXd at_left = shapes(0), at_right = shapes(1);
  const int cells = static_cast<int>(mesh.cells());

  Eigen::MatrixXd u = Eigen::MatrixXd::Zero(d + 1, cells + 1), slopes(d + 1, d + 1);
  u(1, 0) = -omega;
  for (int i = 0; i <= d; ++i) {
    slopes.col(i) = shapes(nodes[i], 1);
    for (int c = 0; c < cells; ++c) u(i, c + 1) = std::sin(omega * mesh.position(c, nodes[i]));
  }

  const auto rate = [&](const Eigen::MatrixXd& v) {
    Eigen::MatrixXd r = Eigen::MatrixXd::Zero(d + 1, cells + 1);
    r(0, 0) = v(1, 0);
    r(1, 0) = -omega * omega * v(0, 0);
    double upwind = v(0, 0);
    for (int c = 1; c <= cells; ++c) {
      const double jump = upwind - at_left.dot(v.col(c));
      for (int i = 0; i <= d; ++i) {
        r(i, c) =
            (jump * at_left[i] / weights[i] - slopes.col(i).dot(v.col(c))) / mesh.width(c - 1);
      }
      upwind = at_right.dot(v.col(c));
    }
    return r;
  };

  const int steps = 25 * cells;
  const double dt = final_time / steps;
  for (int step = 0; step < steps; ++step) {
    const Eigen::MatrixXd k1 = rate(u), k2 = rate(u + dt / 2 * k1), k3 = rate(u + dt / 2 * k2);
    u += dt / 6 * (k1 + 2 * k2 + 2 * k3 + rate(u + dt * k3));
  }
  return u.rightCols(cells);
}

const std::vector<double> points{0.0, 0.3, 1.0};

struct errors {
  double dg = 0, filtered = 0, slope = 0;
};

errors largest_errors(const psiac::filter<double>& filter, const psiac::mesh<double>& mesh) {
  const Eigen::MatrixXd u = solve(mesh);
  const auto values = filter.plan(mesh, points);
  const auto slopes = filter.plan(mesh, points, {.derivative = 1});
  std::vector<double> value(values.output_size()), slope(slopes.output_size());
  values.apply(u, value);
  slopes.apply(u, slope);

  errors largest;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const std::size_t cell = i / points.size();
    const double xi = points[i % points.size()], x = mesh.position(cell, xi);
    if (!std::isfinite(value[i] + slope[i])) throw std::runtime_error("an output is not finite");
    largest.dg = std::max(largest.dg, std::abs(shapes(xi).dot(u.col(cell)) - exact(x)));
    largest.filtered = std::max(largest.filtered, std::abs(value[i] - exact(x)));
    largest.slope = std::max(largest.slope, std::abs(slope[i] - exact_slope(x)));
  }
  return largest;
}

int failures = 0;

void expect(bool holds, const char* claim) {
  std::printf("%s %s\n", holds ? "ok    " : "FAILED", claim);
  failures += !holds;
}

psiac::mesh<double> even(int cells) { return psiac::uniform_mesh(0.0, 1.0, cells); }

psiac::mesh<double> graded(int cells) {
  std::vector<double> breaks;
  for (int i = 0; i <= cells; ++i) breaks.push_back(std::expm1(0.5 * i / cells) / std::expm1(0.5));
  return psiac::nonuniform_mesh(breaks);
}

void check_orders(const psiac::filter<double>& filter, psiac::mesh<double> (*mesh_of)(int)) {
  const errors coarse = largest_errors(filter, mesh_of(20));
  const errors fine = largest_errors(filter, mesh_of(40));
  expect(std::abs(std::log2(coarse.dg / fine.dg) - (d + 1)) < 0.25, "DG has order d+1");
  expect(std::log2(coarse.filtered / fine.filtered) > 2 * d + 0.75, "the filter has order 2d+1");
  expect(std::log2(coarse.slope / fine.slope) > 2 * d - 0.25, "its slope has order 2d");
  expect(fine.filtered < fine.dg / 10, "it gains a digit or more");
}

void check_function(const psiac::filter<double>& filter, const Eigen::MatrixXd& u) {
  const auto mesh = even(40);
  const auto smooth = filter(mesh, u);
  const auto inflow = smooth.left_polynomial(), outflow = smooth.right_polynomial();
  expect(inflow.degree() == 3 * d, "NP0's polynomial has degree 3d");
  expect(std::abs(inflow(0.01) - smooth(0.01)) < 1e-12, "it is the result near the inflow");
  expect(std::abs(outflow.derivative(1.0) - smooth.derivative(1.0)) < 1e-9, "and the outflow");

  const auto nodes = psiac::gauss_nodes<double>(8), weights = psiac::gauss_weights<double>(8);
  double true_square = 0, estimated_square = 0;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const double error = shapes(nodes[i]).dot(u.col(cell)) - exact(mesh.position(cell, nodes[i]));
      true_square += weights[i] * mesh.width(cell) * error * error;
    }
  }
  for (double estimate : smooth.error_estimate()) estimated_square += estimate * estimate;
  expect(std::abs(std::sqrt(estimated_square / true_square) - 1) < 0.01, "the estimate is sharp");
}

void check_block(const psiac::filter<double>& filter, const Eigen::MatrixXd& u) {
  const auto mesh = even(40);
  const auto whole = filter.plan(mesh, points);
  const auto part = filter.plan(mesh, points, {.block = psiac::cell_range{2, 20}});
  const Eigen::MatrixXd mine = u.middleCols(2, 18), ghosts = u(Eigen::all, part.ghost_cells());
  std::vector<double> all(whole.output_size()), some(part.output_size());
  whole.apply(u, all);
  part.apply(mine, ghosts, some);
  expect(std::equal(some.begin(), some.end(), &all[2 * points.size()]),
         "a block has the same bits");
}

void check_jump(const psiac::filter<double>& filter) {
  const auto mesh = psiac::with_jumps(even(40), {0.5});
  Eigen::MatrixXd step = Eigen::MatrixXd::Zero(d + 1, 40);
  step.rightCols(20).setOnes();
  const auto smooth = filter(mesh, step);
  expect(std::abs(smooth(0.499)) + std::abs(smooth(0.5) - 1) < 1e-13, "a named jump stays sharp");
}

template <class Exception>
bool throws(auto mistake) {
  try {
    mistake();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

void check_refusals(const psiac::filter<double>& filter) {
  const Eigen::MatrixXd u = Eigen::MatrixXd::Ones(d + 1, 10);
  expect(filter.degree() == d && filter.minimum_cells() == 3 * d + 1, "NP0 reads 3d+1 cells");
  expect(throws<std::invalid_argument>([&] { return filter(even(11), u); }), "sizes must agree");
  expect(throws<std::domain_error>([&] { return filter(even(10), u)(1.1); }), "x must be inside");
  expect(throws<std::out_of_range>([&] { return even(10).width(10); }), "a cell must exist");
}

}  // namespace

int main() {
  const psiac::filter<double> filter(psiac::gauss(d));
  check_orders(filter, even);
  check_orders(filter, graded);
  check_orders(psiac::filter<double>(psiac::gauss(d), psiac::srv), even);
  const Eigen::MatrixXd u = solve(even(40));
  check_function(filter, u);
  check_block(filter, u);
  check_jump(filter);
  check_refusals(filter);
  return failures == 0 ? 0 : 1;
}
