#include "support/library.hpp"
#include "support/refusal.hpp"

TEST_CASE("a family that cannot be placed on the cells is refused") {
  const auto own = [](const rationals& knots) {
    return [=] {
      (void)psiac::filter<double>(psiac::legendre(1), psiac::spline_set<rational>(0, knots));
    };
  };
  check_refusal(own({-2, 0, 1}), {"-2", "negative"});
  check_refusal(own({0, 1, 1'000'000'000'000}), {"1000000000000", "limit"});
  check_refusal([] { (void)psiac::np(-1); }, {"NP_k", "-1"});
  check_refusal([] { (void)psiac::left_prototype<double>(psiac::np0, 17); }, {"17", "16"});
  check_refusal(
      [] {
        (void)psiac::left_prototype<double>(psiac::srv, 1, std::vector{0.0, 1.0, 3.0});
      },
      {"2 cells", "6"});
  check_refusal(
      [] {
        (void)psiac::right_prototype<double>(psiac::np0, 0, std::vector{2.5, 1.5});
      },
      {"1.5", "increase"});
}
