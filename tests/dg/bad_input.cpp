#include "support/library.hpp"
#include "support/refusal.hpp"

TEST_CASE("bad uniform meshes are refused") {
  const auto mesh = [](double a, double b, long long cells) {
    return [=] { (void)psiac::uniform_mesh(a, b, cells); };
  };
  check_refusal(mesh(2.5, 1.5, 10), {"2.5", "1.5", "a < b"});
  check_refusal(mesh(2.5, 2.5, 10), {"2.5", "a < b"});
  check_refusal(mesh(std::nan(""), 1, 10), {"nan", "finite"});
  check_refusal(mesh(0, HUGE_VAL, 10), {"inf", "finite"});
  check_refusal(mesh(0, 1, 0), {"0 cells", "at least 1"});
  check_refusal(mesh(0, 1, -3), {"-3 cells", "at least 1"});
  check_refusal<std::length_error>(mesh(-1e308, 1e308, 10), {"1e+308", "overflow"});
  check_refusal<std::length_error>([] { (void)psiac::uniform_mesh(0.0, 1.0, SIZE_MAX); },
                                   {std::to_string(SIZE_MAX), "overflow"});
}

TEST_CASE("bad breaks are refused") {
  const auto mesh = [](const std::vector<double>& breaks) {
    return [=] { (void)psiac::nonuniform_mesh(breaks); };
  };
  check_refusal(mesh({}), {"0 breaks", "needs 2"});
  check_refusal(mesh({1}), {"1 break", "needs 2"});
  check_refusal(mesh({0, 1.5, 1.5, 2}), {"break 2", "1.5", "increase"});
  check_refusal(mesh({0, 1.5, 1.25, 2}), {"break 2", "1.25", "increase"});
  check_refusal(mesh({0, std::nan(""), 2}), {"break 1", "nan", "finite"});
  check_refusal(mesh({0, 1, HUGE_VAL}), {"break 2", "inf", "finite"});
  check_refusal<std::length_error>(mesh({-1e308, 1, 1e308}), {"1e+308", "overflow"});
}

TEST_CASE("a jump that is not on a break is refused") {
  const auto jump_at = [](double x) {
    return [=] { (void)psiac::with_jumps(unit_cells<double>(20), std::vector{x}); };
  };
  check_refusal(jump_at(7.25), {"7.25", "not on a break"});
  check_refusal(jump_at(7.000001), {"7.000001", "not on a break"});
  check_refusal(jump_at(21), {"21", "not on a break"});
  check_refusal(jump_at(std::nan("")), {"nan", "finite"});
}

TEST_CASE("cells and axes that do not exist, and grids too large to number, are refused") {
  const auto mesh = unit_cells<double>(5);
  check_refusal<std::out_of_range>([&] { (void)mesh.width(5); }, {"cell 5"});
  check_refusal<std::out_of_range>([&] { (void)mesh.break_point(6); }, {"6"});
  check_refusal<std::out_of_range>([&] { (void)psiac::grid(mesh, mesh).axis(2); }, {"axis 2"});
  const auto vast = unit_cells<double>(std::size_t{1} << 32);
  check_refusal<std::length_error>([&] { (void)psiac::grid(vast, vast); },
                                   {"4294967296", "overflow"});
}

TEST_CASE("bad bases are refused") {
  const auto nodes = [](const std::vector<double>& values) {
    return [=] { (void)psiac::lagrange(values); };
  };
  check_refusal(nodes({}), {"nodes", "0"});
  check_refusal(nodes({0, 0.25, 0.25}), {"0.25", "differ"});
  check_refusal(nodes({-0.5, 0.5}), {"-0.5", "[0, 1]"});
  check_refusal(nodes({0, std::nan("")}), {"nan", "[0, 1]"});
  check_refusal(nodes(converted<double>(reference::even_breaks(0, 1, 17))), {"18", "17"});
  check_refusal([] { (void)psiac::total_degree(psiac::gauss(2)); }, {"Legendre"});
  check_refusal([] { (void)psiac::gauss_nodes<double>(0); }, {"nodes", "0"});
  check_refusal([] { (void)psiac::basis_values(psiac::legendre(17), 0.5); }, {"17", "16"});
  check_refusal([] { (void)psiac::basis_values(psiac::legendre(2), 0.5, -1); }, {"-1", "negative"});
}

TEST_CASE("polynomials that are no basis are refused") {
  const auto own = [](const std::vector<std::vector<double>>& polynomials) {
    return [=] { (void)psiac::polynomial_basis(polynomials); };
  };
  check_refusal(own({}), {"polynomials", "0"});
  check_refusal(own({{1}, {0, 0, 1}}), {"polynomial 1", "degree 2"});
  check_refusal(own({{1}, {0, HUGE_VAL}}), {"polynomial 1", "finite"});
  check_refusal(own({{0}}), {"singular"});
  check_refusal(own({{1}, {0, 1}, {2, 3}}), {"singular"});
  check_refusal(own({{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}}), {"singular"});
  check_refusal(
      [] {
        (void)psiac::polynomial_basis(
            std::vector<rationals>{{fraction(1, 3), fraction(1, 7)}, {7, 3}});
      },
      {"singular"});
  check_refusal([] { (void)psiac::polynomial_basis({{1}}, 2, 2); }, {"2 to 2", "differ"});
}

TEST_CASE("bad lists of modes are refused") {
  const auto list = [](const psiac::basis& basis, const std::vector<std::vector<int>>& modes) {
    return [=] { (void)psiac::with_modes(basis, modes); };
  };
  const psiac::basis linear = psiac::legendre(1);
  check_refusal(list(linear, {}), {"empty"});
  check_refusal(list(linear, {{0}, {1}}), {"mode 0", "2 or 3"});
  check_refusal(list(linear, {{0, 0}, {0, 0, 1}}), {"mode 1 has 3", "mode 0 has 2"});
  check_refusal(list(linear, {{0, 0}, {2, 0}}), {"function 2", "0 to 1"});
  check_refusal(list(linear, {{0, -1}}), {"function -1"});
  check_refusal(list(linear, {{0, 1}, {1, 0}, {0, 1}}), {"mode 2 repeats mode 0"});
  check_refusal(list(psiac::total_degree(linear), {{0, 0}}), {"total_degree"});
  check_refusal(list(psiac::gauss(1), {{0, 0}, {1, 0}, {0, 1}}), {"3 of the 4 nodes"});
  const psiac::filter<double> planar(psiac::with_modes(linear, {{0, 0}, {1, 0}}));
  check_refusal([&] { (void)planar.plan(unit_cells<double>(9), {0.5}); }, {"2 axes", "has 1"});
}

TEST_CASE("exact arithmetic refuses a basis that is not rational") {
  for (const psiac::basis& basis :
       {psiac::gauss(1), psiac::gauss_lobatto(3), psiac::orthonormal_legendre(2),
        psiac::unit_orthonormal_legendre(2)}) {
    check_refusal([&] { (void)psiac::filter<rational>(basis); }, {"not rational"});
    check_refusal([&] { (void)end_weights(psiac::np0, basis, basis.degree); }, {"not rational"});
  }
  CHECK(end_weights(psiac::rlkv, psiac::gauss_lobatto(2), 2) ==
        end_weights(psiac::rlkv, psiac::equispaced(2), 2));
}
