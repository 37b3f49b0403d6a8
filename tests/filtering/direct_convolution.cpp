// The function and the plan against the reference, exactly, in every cell.
#include "support/library.hpp"

namespace {

void check_against(const reference::whole_filter& direct, const psiac::filter<rational>& filter,
                   const rationals& points = {fraction(1, 5), fraction(2, 3)}) {
  const auto mesh = mesh_of(direct.space);
  const rationals u = sampler(8).integers(direct.space.size());
  const rationals expected = sampled([&](const rational& x) { return direct(u, x); }, mesh, points);
  CHECK(sampled(filter(mesh, u), mesh, points) == expected);
  CHECK(applied(filter.plan(mesh, points), u) == expected);
}

reference::whole_filter direct_filter(int d, std::size_t cells, bool periodic = false) {
  return reference::whole_filter(
      {reference::even_breaks(-1, 2, cells), reference::legendre(d), periodic});
}

}  // namespace

TEST_CASE("every family agrees with a direct convolution, for odd and even degrees", "[slow]") {
  for (int d = 0; d <= 3; ++d) {
    for (const family_case& entry : every_family()) {
      CAPTURE(entry.family.name(), d);
      auto direct = direct_filter(d, roomy_cells(d));
      direct.left = direct.right = entry.splines(d);
      check_against(direct, psiac::filter<rational>(psiac::legendre(d), entry.family));
    }
  }
}

TEST_CASE("the default filter agrees with a direct convolution at higher degrees", "[slow]") {
  for (const int d : {4, 5}) {
    CAPTURE(d);
    check_against(direct_filter(d, 3 * d + 6), psiac::filter<rational>(psiac::legendre(d)),
                  {fraction(3, 4)});
  }
}

TEST_CASE("points on breaks, midpoints and ends agree with a direct convolution") {
  for (const int d : {1, 2}) {
    CAPTURE(d);
    check_against(direct_filter(d, roomy_cells(d)), psiac::filter<rational>(psiac::legendre(d)),
                  {0, fraction(1, 2), 1});
  }
}

TEST_CASE("a periodic mesh wraps as often as the kernel needs, down to one cell") {
  for (int d = 0; d <= 3; ++d) {
    const psiac::filter<rational> filter(psiac::legendre(d));
    for (const int cells : {1, 2, 3, 3 * d + 1, 3 * d + 4}) {
      CAPTURE(d, cells);
      check_against(direct_filter(d, cells, true), filter);
    }
  }
}

TEST_CASE("each end may have a family of its own") {
  auto direct = direct_filter(2, 13);
  direct.left = reference::rlkv(2);
  direct.right = reference::srv(2);
  check_against(direct, psiac::filter<rational>(psiac::legendre(2), psiac::rlkv, psiac::srv));
}

TEST_CASE("NP_k agrees with a direct convolution when k exceeds the data's degree") {
  auto direct = direct_filter(1, 10);
  direct.left = direct.right = reference::np(3, 1);
  check_against(direct, psiac::filter<rational>(psiac::legendre(1), psiac::np(3)));
}

TEST_CASE("the symmetric kernel's number of B-splines and their degree are free", "[slow]") {
  for (const int count : {1, 4, 7}) {
    for (const int k : {0, 1, 4}) {
      for (const bool periodic : {true, false}) {
        CAPTURE(count, k, periodic);
        auto direct = direct_filter(2, periodic ? 4 : 16, periodic);
        direct.symmetric = reference::consecutive(count, k);
        check_against(direct,
                      psiac::filter<rational>(psiac::legendre(2),
                                              {.symmetric = {.splines = count, .spline_degree = k},
                                               .transition = psiac::smooth_transition(2)}));
      }
    }
  }
}

TEST_CASE("a filter for derivatives raises the symmetric kernel's spline degree") {
  for (const int order : {1, 2}) {
    CAPTURE(order);
    auto direct = direct_filter(1, 12);
    direct.symmetric = reference::consecutive(3, 1 + order);
    check_against(direct, psiac::filter<rational>(psiac::legendre(1),
                                                  {.for_derivative = order,
                                                   .transition = psiac::smooth_transition(1)}));
  }
}

TEST_CASE("the transition is the smooth blend, the paper's, or none") {
  auto direct = direct_filter(2, 13);
  const auto with = [](const auto& transition) {
    return psiac::filter<rational>(psiac::legendre(2), {.transition = transition});
  };
  for (const int rho : {1, 3}) {
    CAPTURE(rho);
    direct.alpha = reference::blend(rho + 1, rho + 1);
    check_against(direct, with(psiac::smooth_transition(rho)));
    direct.alpha = reference::blend(rho + 1, rho);
    check_against(direct, with(psiac::paper_transition(rho)));
  }
  direct.transition_width = 0;
  check_against(direct, with(psiac::no_transition), {0, fraction(1, 2), fraction(2, 3)});
}

TEST_CASE("on a short mesh the transitions narrow to fit", "[slow]") {
  for (const int d : {1, 2}) {
    for (const family_case& entry : every_family()) {
      const psiac::filter<rational> filter(psiac::legendre(d), entry.family);
      for (std::size_t cells = filter.minimum_cells(); cells <= 3U * d + 5; ++cells) {
        CAPTURE(entry.family.name(), d, cells);
        auto direct = direct_filter(d, cells);
        direct.left = direct.right = entry.splines(d);
        check_against(direct, filter);
      }
    }
  }
}

TEST_CASE("a scaled kernel agrees with a direct convolution on any mesh") {
  for (const int d : {1, 2}) {
    for (const bool periodic : {false, true}) {
      CAPTURE(d, periodic);
      const rationals breaks = sampler(9).breaks(periodic ? 4 : 6 * d + 8);
      reference::whole_filter direct({breaks, reference::legendre(d), periodic});
      direct.right = reference::rlkv(d);
      const auto with = [d](const auto& scale) {
        return psiac::filter<rational>(psiac::legendre(d), {.right = psiac::rlkv, .scale = scale});
      };
      rational largest = 0;
      for (std::size_t i = 1; i < breaks.size(); ++i) {
        largest = std::max(largest, breaks[i] - breaks[i - 1]);
      }

      direct.scale = largest;
      check_against(direct, with(psiac::largest_cell()));
      direct.scale = largest * 3 / 4;
      check_against(direct, with(psiac::largest_cell(0.75)));
      direct.scale = fraction(3, 8);
      check_against(direct, with(psiac::fixed_scale(0.375)));
    }
  }
}

TEST_CASE("a scale is honoured on a uniform mesh too") {
  auto direct = direct_filter(1, 18);
  direct.scale *= fraction(3, 2);
  check_against(direct,
                psiac::filter<rational>(psiac::legendre(1), {.scale = psiac::largest_cell(1.5)}));
}
