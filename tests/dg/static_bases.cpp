#include <psiac/compile_time.hpp>

#include "support/catch.hpp"

TEST_CASE("the centred bases and one's own serve at compile time") {
  // Each holds u = x on cells of width 1, where x = cell + 1/2 + s.
  const auto check_line = []<psiac::cell_basis auto Basis>(double first, double second) {
    static constexpr auto plan =
        psiac::static_filter<double, Basis>::template plan<std::array{0.25}>();
    std::array<double, 12> u{};
    std::array<double, 6> out{};
    for (std::size_t cell = 0; cell < out.size(); ++cell) {
      u[2 * cell] = static_cast<double>(cell) + first;
      u[2 * cell + 1] = second;
    }
    REQUIRE(plan.apply(u, out));
    for (std::size_t cell = 0; cell < out.size(); ++cell) {
      CHECK_THAT(out[cell], WithinAbs(static_cast<double>(cell) + 0.25, 1e-14));
    }
  };
  check_line.operator()<psiac::centered_monomial(1)>(0.5, 1);
  check_line.operator()<psiac::monic_legendre(1)>(0.5, 1);
  check_line.operator()<psiac::polynomial_basis({{1}, {3, 2}}, -1, 1)>(-0.25, 0.25);
}
