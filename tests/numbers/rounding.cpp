#include "support/library.hpp"

TEST_CASE("a rational rounds as IEEE division does") {
  sampler random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const int top = random.integer(-1'000'000, 1'000'000);
    const int bottom = random.integer(1, 1'000'000);
    CAPTURE(top, bottom);
    const rational exact = fraction(top, bottom);
    REQUIRE(psiac::round_to<float>(exact) == static_cast<float>(top) / static_cast<float>(bottom));
    REQUIRE(psiac::round_to<double>(exact) == static_cast<double>(top) / bottom);
    REQUIRE(psiac::round_to<long double>(exact) == static_cast<long double>(top) / bottom);
  }
}

TEST_CASE("a rational is rounded once, not through a wider type") {
  const rational half_ulp(double_epsilon / 2);
  const rational speck(0x1p-200);
  CHECK(psiac::round_to<double>(1 + half_ulp + speck) == 1 + double_epsilon);
  CHECK(psiac::round_to<double>(1 + half_ulp - speck) == 1);
  CHECK(psiac::round_to<double>(-1 - half_ulp - speck) == -1 - double_epsilon);
  CHECK(psiac::round_to<float>(1 + rational(0x1p-24) + speck) == 1 + 0x1p-23F);
}

TEST_CASE("a rational rounds well when its two parts overflow the scalar") {
  const rational huge = rational(1e300) * rational(1e300);
  CHECK(psiac::round_to<double>((huge + 1) / (3 * huge + 7)) == 1.0 / 3);
  CHECK(psiac::round_to<float>((huge + 1) / (3 * huge + 7)) == 1.0F / 3);
  CHECK(psiac::round_to<double>(rational(0)) == 0);
}
