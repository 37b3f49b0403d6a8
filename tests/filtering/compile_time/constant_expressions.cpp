#include <array>
#include <psiac/compile_time.hpp>
#include <type_traits>
#include <vector>

#include "support/catch.hpp"

namespace {

using cubic = psiac::static_filter<double, psiac::bernstein(3), psiac::np0, psiac::np0>;
static_assert(cubic::left_vector[18] == 70381.0 / 10080 &&
              cubic::left_vector[21] == -56627.0 / 10080);
static_assert(cubic::symmetric_coefficients[3] == 12223.0 / 7560);
static_assert(cubic::minimum_cells == 10);

using linear = psiac::static_filter<float, psiac::gauss_lobatto(1), psiac::np0, psiac::rlkv>;
constexpr auto midpoints = linear::plan<std::array{0.5F}>();
static_assert(std::is_trivially_copyable_v<linear>);
static_assert(std::is_trivially_copyable_v<decltype(midpoints)>);
static_assert(std::is_trivially_copyable_v<decltype(linear::left_matrix)>);
static_assert(noexcept(midpoints.apply(std::span<const float>(), std::span<float>())));

constexpr bool keeps_a_straight_line() {
  constexpr int cells = 9;
  std::array<float, 2 * cells> u{};
  std::array<float, cells> out{};
  for (int i = 0; i < 2 * cells; ++i) u[i] = static_cast<float>((i + 1) >> 1);
  if (!midpoints.apply(u, out)) return false;
  for (int cell = 0; cell < cells; ++cell) {
    const float error = out[cell] - (static_cast<float>(cell) + 0.5F);
    if (error < -1e-5F || error > 1e-5F) return false;
  }
  return true;
}
static_assert(keeps_a_straight_line());

}  // namespace

TEST_CASE("a compile-time plan returns false, and writes nothing, when sizes are wrong") {
  const auto refuses = [](std::size_t input_size, std::size_t output_size, bool periodic) {
    const std::vector<float> u(input_size, 1);
    std::vector<float> out(output_size, -7);
    const bool done = periodic ? midpoints.apply_periodic(u, out) : midpoints.apply(u, out);
    return !done && out == std::vector<float>(output_size, -7);
  };
  for (const bool periodic : {false, true}) {
    CAPTURE(periodic);
    CHECK_FALSE(refuses(8, 4, periodic));
    CHECK(refuses(9, 4, periodic));
    CHECK(refuses(8, 3, periodic));
    CHECK(refuses(8, 5, periodic));
    CHECK(refuses(0, 0, periodic));
  }
  CHECK(refuses(6, 3, false));
}
