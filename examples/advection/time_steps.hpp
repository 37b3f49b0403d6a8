// Equal time steps that end exactly on a given time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <stdexcept>

namespace advection {

template <psiac::real_scalar Real>
std::size_t step_count(const Real& duration, const Real& longest_step) {
  if (!(duration >= 0)) throw std::invalid_argument("the solver cannot go back in time");
  if (!(longest_step > 0)) throw std::invalid_argument("the time step must be positive");
  if (duration == 0) return 0;
  const double steps = std::ceil(static_cast<double>(duration / longest_step));
  if (!(steps < 1e12)) throw std::invalid_argument("the time step is too short to ever finish");
  return std::max<std::size_t>(1, static_cast<std::size_t>(steps));
}

}  // namespace advection
