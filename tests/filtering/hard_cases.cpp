#include "support/library.hpp"
#include "support/refusal.hpp"

TEST_CASE("the smallest mesh of each family works, and one cell fewer is refused") {
  for (int d = 1; d <= 3; ++d) {
    for (const family_case& entry : every_family()) {
      CAPTURE(entry.family.name(), d);
      const psiac::filter<double> filter(psiac::bernstein(d), entry.family);
      const std::size_t cells = filter.minimum_cells();
      CHECK(cells == std::max<std::size_t>(entry.cells_read(d), 3 * d + 1));

      const std::vector points{0.0, 0.5, 1.0};
      const std::vector ones(cells * (d + 1), 1.0);
      CHECK(largest_difference(applied(filter.plan(unit_cells<double>(cells), points), ones),
                               std::vector(3 * cells, 1.0)) <=
            4 * double_epsilon * filter.amplification());

      const auto too_small = unit_cells<double>(cells - 1);
      const std::initializer_list<std::string> words{std::to_string(cells - 1),
                                                     std::to_string(cells), "cells"};
      check_refusal([&] { (void)filter.plan(too_small, points); }, words);
      check_refusal([&] { (void)filter(too_small, std::span(ones).subspan(d + 1)); }, words);
    }
  }
}

TEST_CASE("degree 0 joins the cell values by straight lines") {
  const psiac::filter<double> filter(psiac::legendre(0));
  const auto ring = psiac::periodic(unit_cells<double>(3));
  CHECK(applied(filter.plan(ring, std::vector{0.0, 0.5}), std::vector{2.0, 4.0, 8.0}) ==
        std::vector{5.0, 2.0, 3.0, 4.0, 6.0, 8.0});
  CHECK(filter(unit_cells<double>(1), std::vector{7.0})(0.3) == 7);
}

TEST_CASE("degree 16 reproduces a straight line") {
  const psiac::filter<double> filter(psiac::gauss_lobatto(16), psiac::np0_short);
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 56);
  const auto line = [](double x) { return 1 - 2 * x; };
  const auto u = sampled(line, mesh, psiac::gauss_lobatto_nodes<double>(17));
  const auto out = applied(filter.plan(mesh, std::vector{0.3}), u);
  CHECK(largest_difference(out, sampled(line, mesh, {0.3})) <=
        4 * double_epsilon * filter.amplification());
  CHECK_THAT(out[28], WithinAbs(line(mesh.position(28, 0.3)), 1e-13));
}

TEST_CASE("high degrees keep a constant to within epsilon * S, on any mesh") {
  sampler random(63);
  for (const auto& [family, d] : std::vector<std::pair<psiac::family, int>>{
           {psiac::np0, 12}, {psiac::np0, 16}, {psiac::srv, 8}}) {
    const std::size_t cells = roomy_cells(d);
    std::vector<double> nearly_even{0};
    for (const double noise : random.reals(cells))
      nearly_even.push_back(nearly_even.back() + 1 + noise / 10);
    const psiac::filter<double> filter(psiac::bernstein(d), family);
    for (const auto& mesh : {unit_cells<double>(cells), psiac::nonuniform_mesh(nearly_even)}) {
      INFO(family.name() + ", degree " + std::to_string(d));
      CAPTURE(mesh.is_uniform());
      CHECK(largest_difference(applied(filter.plan(mesh, {0.0}), std::vector(cells * (d + 1), 1.0)),
                               std::vector(cells, 1.0)) <=
            4 * double_epsilon * filter.amplification());
    }
  }
}

TEST_CASE("a point a rounding error outside an end counts as that end") {
  const auto mesh = psiac::uniform_mesh(0.1, 0.7, 12);
  const auto smooth = psiac::filter<double>(psiac::legendre(2))(mesh, sampler(43).reals(36));
  CHECK_THAT(smooth(std::nextafter(0.1, 0.0)), WithinAbs(smooth(0.1), 1e-12));
  CHECK_THAT(smooth(std::nextafter(0.7, 1.0)), WithinAbs(smooth(0.7), 1e-12));
  check_refusal<std::domain_error>([&] { (void)smooth(0.7 + 1e-9); }, {"0.7"});
}

TEST_CASE("points on breaks, and next to them, give the value from either side") {
  const psiac::filter<double> filter(psiac::legendre(2));
  const auto even = psiac::uniform_mesh(0.1, 0.7, 21);
  const auto uneven = psiac::nonuniform_mesh(converted<double>(sampler(44).breaks(21)));
  const std::vector<double> u = sampler(45).reals(63);
  for (const auto& mesh : {even, psiac::periodic(even), uneven, psiac::periodic(uneven)}) {
    const auto smooth = filter(mesh, u);
    const auto expected = applied(filter.plan(mesh, std::vector{0.0, 1.0}), u);
    for (const double towards : {-100.0, 100.0}) {
      const auto beside = [&](double x) { return smooth(std::nextafter(x, towards)); };
      CHECK(largest_difference(sampled(beside, mesh, {0.0, 1.0}), expected) < 1e-11);
    }
    CHECK(largest_difference(sampled(smooth, mesh, {0.0, 1.0}), expected) < 1e-11);
  }
}

TEST_CASE("a domain far from the origin or very short loses nothing") {
  const psiac::filter<double> filter(psiac::legendre(3));
  const std::vector<double> u = sampler(46).reals(64);
  const std::vector points{0.0, 0.25, 1.0};
  const double tolerance = 8 * double_epsilon * filter.amplification();
  std::vector<double> uneven = converted<double>(sampler(47).breaks(16));
  for (double& x : uneven) x = (x + 1) / 16;

  for (const auto& breaks : {converted<double>(reference::even_breaks(0, 1, 16)), uneven}) {
    const auto plain = psiac::nonuniform_mesh(breaks);
    const auto values = applied(filter.plan(plain, points), u);
    const auto slopes = applied(filter.plan(plain, points, {.derivative = 1}), u);
    // Shifts and powers of two move these breaks and points without rounding. 2^-40 is about 1e-12.
    for (const auto& map :
         {std::pair(1e9, 1.0), std::pair(0.0, 0x1p-40), std::pair(0.0, 0x1p200)}) {
      CAPTURE(plain.is_uniform(), map.first, map.second);
      std::vector<double> moved = breaks;
      for (double& x : moved) x = map.first + map.second * x;
      const auto mesh = psiac::nonuniform_mesh(moved);
      CHECK(largest_difference(applied(filter.plan(mesh, points), u), values) <= tolerance);
      CHECK(largest_difference(sampled(filter(mesh, u), mesh, points), values) <= 10 * tolerance);
      auto scaled = applied(filter.plan(mesh, points, {.derivative = 1}), u);
      for (double& slope : scaled) slope *= map.second;
      CHECK(largest_difference(scaled, slopes) <= 1000 * tolerance);
    }
  }

  const auto tiny = psiac::uniform_mesh(0.0, 1e-12, 16);
  CHECK_THAT(filter(tiny, u)(1e-12), WithinAbs(filter(unit_cells<double>(16), u)(16.0), tolerance));
  check_refusal<std::domain_error>([&] { (void)filter(tiny, u)(1.001e-12); }, {"1e-12"});
}

TEST_CASE("no points give no output") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const std::vector<double> none;
  const auto mesh = unit_cells<double>(10);
  CHECK(applied(filter.plan(mesh, none), std::vector<double>(20)).empty());
  CHECK(applied(filter.plan(psiac::grid(mesh, mesh), none), std::vector<double>(400)).empty());
}

TEST_CASE("points may repeat and come in any order") {
  const psiac::filter<double> filter(psiac::legendre(2));
  const auto mesh = unit_cells<double>(20);
  const std::vector<double> u = sampler(48).reals(60);
  std::vector points{0.9, 0.1, 0.9, 0.5, 0.0};
  for (const double xi : sampler(49).reals(200)) points.push_back(std::abs(xi));
  CHECK(largest_difference(applied(filter.plan(mesh, points), u),
                           sampled(filter(mesh, u), mesh, points)) < 1e-12);
}

TEST_CASE("input and output that overlap are refused, and neighbours in one array are not") {
  const auto plan =
      psiac::filter<double>(psiac::legendre(1)).plan(unit_cells<double>(10), std::vector{0.2, 0.8});
  const std::vector<double> original = sampler(50).reals(40);
  std::vector<double> memory = original;
  const std::span all(memory);
  for (const std::size_t offset : {0, 1, 19}) {
    check_refusal([&] { plan.apply(all.first(20), all.subspan(offset, 20)); }, {"overlap"});
    check_refusal([&] { plan.apply(all.subspan(offset, 20), all.first(20)); }, {"overlap"});
  }
  CHECK(memory == original);
  plan.apply(all.first(20), all.last(20));
  CHECK(std::vector(memory.begin() + 20, memory.end()) ==
        applied(plan, std::vector(original.begin(), original.begin() + 20)));
}

TEST_CASE("functions, plans and polynomials outlive the temporaries they were made from") {
  const auto make_filter = [] {
    return psiac::filter<double>(psiac::lagrange(std::vector{0.0, 1.0}));
  };
  const auto make_mesh = [] {
    return psiac::nonuniform_mesh(std::vector{0.0, 1.0, 3.0, 4.0, 7.0});
  };
  const auto make_line = [] { return std::vector{0.0, 1.0, 1.0, 3.0, 3.0, 4.0, 4.0, 7.0}; };
  const auto smooth = make_filter()(make_mesh(), make_line());
  const auto plan = make_filter().plan(make_mesh(), std::vector{0.5});
  const auto boundary = make_filter()(make_mesh(), make_line()).left_polynomial();
  CHECK_THAT(smooth(2.5), WithinAbs(2.5, 1e-13));
  CHECK_THAT(boundary(0.5), WithinAbs(0.5, 1e-13));
  CHECK(largest_difference(applied(plan, make_line()), std::vector{0.5, 2.0, 3.5, 5.5}) < 1e-13);
}

TEST_CASE("any contiguous range will do for data, points and output") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = unit_cells<double>(10);
  const std::vector<double> u = sampler(51).reals(20);
  const auto expected = applied(filter.plan(mesh, std::vector{0.5}), u);

  const Eigen::VectorXd eigen_u = Eigen::Map<const Eigen::VectorXd>(u.data(), 20);
  Eigen::VectorXd eigen_out(10);
  filter.plan(mesh, std::array{0.5}).apply(eigen_u, eigen_out);
  CHECK(entries_of(eigen_out) == expected);
  CHECK(filter(mesh, eigen_u)(0.5) == filter(mesh, std::span(u))(0.5));

  std::array<double, 10> array_out{};
  filter.plan(mesh, Eigen::VectorXd::Constant(1, 0.5).eval()).apply(std::span(u), array_out);
  CHECK(std::ranges::equal(array_out, expected));
}

TEST_CASE("NaN in one cell reaches only the outputs near it") {
  const std::size_t cells = 90;
  const std::vector points{0.1, 0.9};
  const auto uneven = psiac::nonuniform_mesh(converted<double>(sampler(52).breaks(cells)));
  for (int d = 1; d <= 3; ++d) {
    const psiac::filter<double> filter(psiac::legendre(d));
    for (const auto& mesh : {unit_cells<double>(cells), uneven}) {
      const auto plan = filter.plan(mesh, points);
      for (const int bad : {0, 3 * d, 45, 89}) {
        std::vector<double> u = sampler(53).reals(plan.input_size());
        u[bad * (d + 1)] = std::numeric_limits<double>::quiet_NaN();
        const int reach = bad == 45 ? (3 * d + 1) / 2 + 1 : 3 * d + 1;
        for (const auto& out : {applied(plan, u), sampled(filter(mesh, u), mesh, points)}) {
          int farthest = -1;
          for (int i = 0; i < std::ssize(out); ++i) {
            if (std::isnan(out[i])) farthest = std::max(farthest, std::abs(i / 2 - bad));
          }
          CAPTURE(d, mesh.is_uniform(), bad, farthest);
          CHECK((0 <= farthest && farthest <= reach));
        }
      }
    }
  }
}
