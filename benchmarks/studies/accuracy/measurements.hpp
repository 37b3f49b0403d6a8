// One DG solve each, and its largest errors at six samples a cell along each axis. The problem is
// the paper's first test at T = 1 unless said otherwise.
#pragma once

#include <cstddef>
#include <vector>

namespace accuracy_study {

// NP0 and SRV over both ends, the symmetric filter between them, all without the transitions.
struct family_errors {
  double dg;
  double symmetric;
  double np0;
  double srv;
};
family_errors in_double(int degree, std::size_t cells);
family_errors in_quad(int degree, std::size_t cells);

// Over the whole domain: filtered as periodic, and with NP0 at the ends.
struct filtered_errors {
  double periodic;
  double with_ends;
};

enum class spacing {
  graded,  // x + sin(2πx) / (4π): the widest cell is three times the narrowest.
  random   // Each inner break moves by up to a fifth of a cell.
};
struct kernel_errors {
  double dg;
  filtered_errors knots_on_breaks;
  filtered_errors scaled_kernel;
};
kernel_errors on_nonuniform_mesh(spacing kind, int degree, std::size_t cells, unsigned seed = 1);

// Four waves that enter from the left, on a mesh whose inner breaks move by up to 0.3 of a cell.
// They have settled once the start has been carried out of the domain.
struct settling_errors {
  double dg;
  double knots_on_breaks;
  double scaled_kernel;
  double before_settling;  // With knots on the breaks.
};
settling_errors with_inflow_on_random_mesh(int degree, std::size_t cells, unsigned seed = 1);

// The largest sum of |weights| of the default filter for cubics in the Bernstein basis, on 30 cells
// that each are `growth` times as wide as the one before.
double amplification_under_grading(double growth);

// A solution that is turned once round the annulus 1 < r < 2, on a block that maps onto it.
struct annulus_errors {
  double dg;
  double filtered;
  double gradient;  // Filtered, in x and y.
};
annulus_errors on_annulus(int degree, std::size_t cells);

// `raised` has for_derivative = order.
struct derivative_errors {
  double dg;
  filtered_errors plain;
  filtered_errors raised;
  double raised_without_transition;
};
derivative_errors of_derivative(int order, int degree, std::size_t cells);

// |estimate / true L2 error - 1|: the worst cell that a boundary filter reaches, the worst of the
// others, and for the norms over the whole domain.
struct estimate_defects {
  double boundary;
  double interior;
  double domain;
};
estimate_defects of_error_estimate(double time, int degree, std::size_t cells);

// u_t + u_x + u_y / 2 = 0 on the unit square: the errors at every sample (x, y).
struct grid_errors {
  std::vector<double> dg;
  std::vector<double> filtered;
  std::vector<double> x;
  std::vector<double> y;
};
grid_errors on_grid(int degree, std::size_t cells);

// NP0 next to the inflow of the paper's second test, for both ways to feed Runge–Kutta its data.
struct inflow_errors {
  double at_stage_times;
  double consistent;
};
inflow_errors next_to_inflow(double courant, int degree, std::size_t cells);

// The paper's second and third tests at a sixth of their final time, with NP0 at the ends, from two
// projections of the initial data.
struct start_errors {
  double l2;
  double radau;
};
start_errors by_initial_data(int test, int degree, std::size_t cells);

// The paper's first test on 80 cells with short time steps, but for one thing.
enum class pitfall {
  none,
  lobatto_start,
  gauss_start,
  long_steps,
  stored_as_float,
  coarse_mesh,
  long_run,
  wrong_speed
};
struct outcome {
  double dg;
  double filtered;  // Ends included.
  std::size_t suspect_cells;
};
outcome with_pitfall(pitfall kind, int degree);

}  // namespace accuracy_study
