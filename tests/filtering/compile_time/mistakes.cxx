// Each value of MISTAKE is a misuse that must not compile. With 0 the file is correct.
#include <array>
#include <psiac/compile_time.hpp>

constexpr int degree = MISTAKE == 1 ? 17 : MISTAKE == 2 ? -1 : 1;
constexpr double point = MISTAKE == 3 ? 1.5 : 0.5;
constexpr int cells = MISTAKE == 4 ? 3 : 8;

int main() {
  using filter = psiac::static_filter<double, psiac::legendre(degree)>;
  constexpr auto plan = filter::plan<std::array{point}>();
  const std::array<double, 2 * cells + (MISTAKE == 5)> u{};
  std::array<double, cells + (MISTAKE == 6)> out{};
  return plan.apply(u, out) ? 0 : 1;
}
