// Problems of the form u_t + (speed(x, t) u)_x = source(x, t), and the paper's three tests.
#pragma once

#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <psiac/psiac.hpp>
#include <stdexcept>
#include <string>

namespace advection {

enum class boundary { periodic, inflow };

template <psiac::real_scalar Real>
struct problem {
  using field = std::function<Real(const Real& x, const Real& t)>;

  Real left;
  Real right;
  boundary ends;
  Real final_time;
  field solution;  // Gives the initial data, and the data at whichever end the flow enters.
  field speed = [](const Real&, const Real&) { return Real(1); };
  field source = [](const Real&, const Real&) { return Real(0); };
  bool time_dependent = false;  // False promises that speed and source ignore t.

  [[nodiscard]] psiac::mesh<Real> uniform_mesh(std::size_t cells) const {
    return psiac::uniform_mesh(left, right, cells);
  }

  // The solution at a fixed time, as a function of x.
  [[nodiscard]] auto solution_at(const Real& time) const {
    return [u = solution, time](const Real& x) { return u(x, time); };
  }
};

// Test 1: speed 1, periodic. Test 2: speed 1, inflow. Test 3: variable speed and a source,
// periodic.
template <psiac::real_scalar Real>
problem<Real> paper_test(int number) {
  using std::cos;
  using std::sin;
  const Real& two_pi = boost::math::constants::two_pi<Real>();
  const auto wave = [](const Real& wave_number) {
    return [wave_number](const Real& x, const Real& t) { return Real(sin(wave_number * (x - t))); };
  };
  switch (number) {
    case 1:
      return {Real(0), Real(1), boundary::periodic, Real(1), wave(two_pi)};
    case 2:
      return {Real(0), two_pi, boundary::inflow, two_pi, wave(Real(1))};
    case 3:
      return {.left = Real(0),
              .right = two_pi,
              .ends = boundary::periodic,
              .final_time = two_pi,
              .solution = wave(Real(1)),
              .speed = [](const Real& x, const Real& t) { return Real(2 + sin(x + t)); },
              .source = [](const Real& x, const Real& t) { return Real(cos(x - t) + sin(2 * x)); },
              .time_dependent = true};
    default:
      throw std::invalid_argument("the paper has tests 1 to 3, not " + std::to_string(number));
  }
}

}  // namespace advection
