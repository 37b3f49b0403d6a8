// Needs neither Eigen nor Boost: g++ -std=c++20 -Iinclude examples/compile_time.cpp
#include <array>
#include <cstdio>
#include <psiac/compile_time.hpp>

using filter = psiac::static_filter<double, psiac::bernstein(3), psiac::np0>;

// The largest weight at the left end, as Nguyen and Peters print it.
static_assert(filter::left_vector[18] == 70381.0 / 10080.0);

int main() {
  std::printf("70381/10080 = %.17g\n", filter::left_vector[18]);

  // u(x) = x on 12 cells of width 1. A line's Bernstein coefficients are equispaced values.
  std::array<double, 48> u{};
  for (std::size_t cell = 0; cell < 12; ++cell) {
    for (std::size_t n = 0; n < 4; ++n) u[4 * cell + n] = static_cast<double>(3 * cell + n) / 3;
  }

  static constexpr auto plan = filter::plan<std::array{0.25, 0.75}>();
  std::array<double, 24> out{};
  plan.apply(u, out);
  std::printf("filtered x at 0.25 and 11.75: %.12g %.12g\n", out.front(), out.back());
}
