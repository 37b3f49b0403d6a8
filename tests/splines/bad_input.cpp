#include "support/library.hpp"
#include "support/refusal.hpp"

TEST_CASE("bad knots and index sets are refused") {
  const auto splines = [](int degree, const std::vector<double>& knots,
                          const std::vector<int>& indices) {
    return [=] { (void)psiac::spline_set<double>(degree, knots, indices); };
  };
  check_refusal(splines(0, {0, 2.5, 1.5, 3}, {0}), {"1.5", "2.5", "decrease"});
  check_refusal(splines(0, {0, std::nan(""), 2}, {0}), {"nan", "finite"});
  check_refusal(splines(0, {0, 1, HUGE_VAL}, {0}), {"inf", "finite"});
  check_refusal(splines(3, {0, 1, 2}, {0}), {"3 knots", "needs 5"});
  check_refusal(splines(-1, {0, 1}, {0}), {"degree", "-1"});
  check_refusal(splines(0, {0, 1, 2}, {}), {"index set", "empty"});
  check_refusal(splines(0, {0, 1, 2}, {0, 7}), {"index", "7"});
  check_refusal(splines(0, {0, 1, 2}, {-1, 0}), {"index", "-1"});
  check_refusal(splines(0, {0, 1, 2}, {1, 0}), {"increase"});
  check_refusal(splines(0, {0, 1, 2}, {1, 1}), {"index 1", "singular"});
  check_refusal(splines(1, {0, 4.5, 4.5, 4.5, 6}, {0, 1}), {"4.5", "singular"});
}

TEST_CASE("a B-spline that is not in the set, or a point that is not finite, is refused") {
  const psiac::spline_set<double> splines(0, std::vector{0.0, 1.0, 2.0});
  check_refusal<std::out_of_range>([&] { (void)psiac::bspline(splines, 5, 0.5); }, {"B-spline 5"});
  check_refusal<std::domain_error>([&] { (void)psiac::bspline(splines, 0, std::nan("")); },
                                   {"nan", "finite"});
  check_refusal([&] { (void)psiac::kernel_values(splines, HUGE_VAL, {0.0}); }, {"inf", "finite"});
}
