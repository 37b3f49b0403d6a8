// A benchmark here is a ratio: two workloads, timed in turn in one run.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <random>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

struct workloads {
  std::function<void()> numerator;
  std::function<void()> denominator;
  std::string note{};
};

struct comparison {
  std::string title;
  /// Called just before the timing, so that only one comparison's data is in memory.
  std::function<workloads()> prepare;
  int rounds = 30;
  double seconds = 0.01;       ///< for each timing
  bool is_summarized = false;  ///< printed only as the range of all with its title
  std::string variant{};
};

/// Returns true, so that a file can add its comparisons in an initializer.
bool add(const std::vector<comparison>& comparisons);

/// The bytes that the heap holds now, or 0 where the C library cannot tell.
std::size_t heap_bytes();

template <std::floating_point Real>
using shared_values = std::shared_ptr<std::vector<Real>>;

/// Uniform in [low, 1].
template <std::floating_point Real = double>
shared_values<Real> random_values(std::size_t count, Real low = -1) {
  std::minstd_rand engine(1);
  std::uniform_real_distribution<Real> uniform(low, 1);
  auto values = std::make_shared<std::vector<Real>>(count);
  std::generate(values->begin(), values->end(), [&] { return uniform(engine); });
  return values;
}

/// (i + ½)/count.
inline std::vector<double> midpoints(int count) {
  std::vector<double> points;
  for (int i = 0; i < count; ++i) points.push_back((i + 0.5) / count);
  return points;
}

/// A baseline counts only if it gives our values.
template <std::floating_point Real>
void require_equal(std::span<const Real> ours, std::span<const Real> theirs) {
  const Real tolerance = std::sqrt(std::numeric_limits<Real>::epsilon());
  const auto is_close = [&](Real a, Real b) { return std::abs(a - b) <= tolerance; };
  if (!std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), is_close)) {
    throw std::logic_error("a baseline's values differ from the library's");
  }
}

}  // namespace bench
