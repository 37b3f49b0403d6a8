// Built with -fno-exceptions: a static plan works, and bad input prints its cause and aborts.
#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <psiac/compile_time.hpp>

int main() {
  constexpr auto plan = psiac::static_filter<double, psiac::bernstein(1)>::plan<std::array{0.5}>();
  std::array<double, 16> u{};
  std::array<double, 8> out{};
  u.fill(3);
  if (!plan.apply(u, out)) return 1;
  for (const double value : out) {
    if (std::abs(value - 3) > 1e-14) return 1;
  }

  std::signal(SIGABRT, [](int) { std::_Exit(0); });
  psiac::smooth_transition(-1);
  return 1;
}
