#include "support/library.hpp"
#include "support/refusal.hpp"

TEST_CASE("bad filter options are refused") {
  const auto filter = [](int d, const psiac::filter_options& options) {
    return [=] { (void)psiac::filter<double>(psiac::legendre(d), options); };
  };
  check_refusal(filter(17, {}), {"degree is 17", "16"});
  check_refusal(filter(-1, {}), {"degree is -1"});
  check_refusal(filter(1, {.symmetric = {.splines = 0}}), {"B-splines is 0"});
  check_refusal(filter(1, {.symmetric = {.spline_degree = -2}}), {"spline degree is -2"});
  check_refusal(filter(1, {.for_derivative = -1}), {"for_derivative is -1"});
  check_refusal([] { (void)psiac::smooth_transition(-1); }, {"smoothness is -1"});
  check_refusal([] { (void)psiac::paper_transition(0); }, {"smoothness is 0"});
  check_refusal([] { (void)psiac::fixed_scale(-0.5); }, {"-0.5", "positive"});
  check_refusal([] { (void)psiac::largest_cell(std::nan("")); }, {"nan", "finite"});
}

TEST_CASE("bad plans are refused") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = unit_cells<double>(10);
  const auto plan = [&](double xi, const psiac::plan_options<1>& options) {
    return [&, xi, options] { (void)filter.plan(mesh, std::vector{0.5, xi}, options); };
  };
  check_refusal<std::domain_error>(plan(1.25, {}), {"1.25", "[0, 1]"});
  check_refusal<std::domain_error>(plan(-1e-9, {}), {"-1e-09", "[0, 1]"});
  check_refusal<std::domain_error>(plan(std::nan(""), {}), {"nan", "[0, 1]"});
  check_refusal(plan(0, {.derivative = -1}), {"-1", "negative"});
  check_refusal(plan(0, {.components = {0}}), {"0 components"});
  check_refusal(plan(0, {.threads = 0}), {"threads is 0"});
  check_refusal<std::out_of_range>(plan(0, {.block = psiac::cell_range{4, 11}}), {"11", "10"});
  check_refusal<std::out_of_range>(plan(0, {.block = psiac::cell_range{7, 3}}), {"[7, 3)"});
  check_refusal(
      [&] {
        (void)filter.gradient_plan(psiac::grid(mesh, mesh), {0.5}, {.derivative = {-1, -1}});
      },
      {"-1", "negative"});
  check_refusal([&] { (void)filter.gradient_plan(mesh, {0.5}, {.derivative = -1}); },
                {"-1", "negative"});

  const auto vast = unit_cells<double>(std::size_t{1} << 52);
  check_refusal<std::length_error>(
      [&] { (void)filter.plan(vast, {0.5}, {.components = {1 << 20}}); }, {"overflow"});
}

TEST_CASE("a mesh or piece that is too short is refused by name") {
  const psiac::filter<double> filter(psiac::legendre(2), psiac::np0, psiac::srv);
  const auto mesh = psiac::uniform_mesh(0.0, 15.0, 30);
  const auto plan = [&](const auto& domain) {
    return [&, domain] { (void)filter.plan(domain, {0.5}); };
  };
  check_refusal(plan(unit_cells<double>(9)), {"9 cells", "SRV", "11"});
  check_refusal(plan(psiac::grid(mesh, unit_cells<double>(9))), {"9 cells", "SRV", "11"});
  check_refusal(plan(psiac::with_jumps(mesh, {6.0, 8.5})), {"[6, 8.5]", "5 cells", "SRV", "11"});
  check_refusal(plan(psiac::with_jumps(psiac::periodic(mesh), {1.5, 14.0})),
                {"[14, 1.5]", "5 cells"});

  const psiac::filter<double> scaled(psiac::legendre(2), {.scale = psiac::fixed_scale(3)});
  check_refusal([&] { (void)scaled.plan(mesh, {0.5}); }, {"5 kernel scales", "7"});
}

TEST_CASE("arrays of the wrong size are refused before any output is written") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = unit_cells<double>(10);
  const auto plan = filter.plan(mesh, {0.1, 0.5, 0.9});
  const auto block = filter.plan(mesh, {0.1, 0.5, 0.9}, {.block = psiac::cell_range{0, 6}});
  const std::vector<double> data(40, 1);
  std::vector<double> memory(40, -7);
  const std::span u(data);
  const std::span out(memory);

  check_refusal([&] { plan.apply(u.first(19), out.first(30)); }, {"input", "19", "20"});
  check_refusal([&] { plan.apply(u.first(21), out.first(30)); }, {"input", "21", "20"});
  check_refusal([&] { plan.apply(u.first(20), out.first(29)); }, {"output", "29", "30"});
  check_refusal([&] { plan.apply(u.first(20), out.first(31)); }, {"output", "31", "30"});
  check_refusal<std::out_of_range>(
      [&] {
        plan.apply(u.first(20), out.first(30), psiac::cell_range{0, 11});
      },
      {"11", "10"});
  check_refusal([&] { block.apply(u.first(12), out.first(18)); }, {"ghost", "0 values", "4"});
  check_refusal([&] { block.apply(u.first(12), u.first(3), out.first(18)); },
                {"ghost", "3 values", "4"});
  check_refusal([&] { block.apply(u.first(12), out.first(4), out.first(18)); }, {"overlap"});
  CHECK(memory == std::vector<double>(40, -7));

  check_refusal([&] { (void)filter(mesh, u.first(19)); }, {"19", "20"});
  check_refusal([&] { (void)filter(mesh, u.first(20), psiac::components{2}); }, {"20", "40"});
  const Eigen::MatrixXd two_rows = Eigen::MatrixXd::Ones(2, 20);
  check_refusal([&] { plan.apply(two_rows.row(0), out.first(30)); }, {"contiguous"});
}

TEST_CASE("an Eigen matrix must be stored cell after cell") {
  const psiac::filter filter(psiac::legendre(1));
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 5);
  const auto plan = filter.plan(mesh, {0.1, 0.5, 0.9});
  Eigen::MatrixXd u = Eigen::MatrixXd::Zero(2, 5), out(3, 5);
  u.row(0).fill(7);
  plan.apply(u, out);
  CHECK(out.isConstant(7));

  const Eigen::MatrixXd cells_in_rows = u.transpose();
  check_refusal([&] { (void)filter(mesh, cells_in_rows); }, {"5 x 2", "transpose"});
  check_refusal([&] { plan.apply(u, Eigen::MatrixXd(5, 3)); }, {"output", "5 x 3"});
}

TEST_CASE("places in a cell are on [0, 1], not on [-1, 1]") {
  const auto mesh = psiac::uniform_mesh(0.0, 1.0, 5);
  check_refusal<std::domain_error>([&] { (void)mesh.position(0, -1.0); }, {"-1", "[0, 1]"});
  check_refusal<std::domain_error>([&] { (void)psiac::basis_values(psiac::gauss(1), -1.0); },
                                   {"-1", "[0, 1]"});
}

TEST_CASE("a filtered function refuses points outside its domain") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto mesh = psiac::uniform_mesh(2.0, 7.0, 5);
  const auto smooth = filter(mesh, std::vector<double>(10));
  check_refusal<std::domain_error>([&] { (void)smooth(1.75); }, {"1.75", "[2, 7]"});
  check_refusal<std::domain_error>([&] { (void)smooth.derivative(7.25); }, {"7.25", "[2, 7]"});
  check_refusal<std::domain_error>([&] { (void)smooth(std::nan("")); }, {"nan"});
  check_refusal([&] { (void)smooth.derivative(3, -2); }, {"-2", "negative"});
  check_refusal<std::out_of_range>([&] { (void)smooth.left_polynomial(1); }, {"piece 1"});

  const auto ring = filter(psiac::periodic(mesh), std::vector<double>(10));
  check_refusal<std::out_of_range>([&] { (void)ring.right_polynomial(); },
                                   {"no boundary polynomial"});
  const auto sheet = filter(psiac::grid(mesh, mesh), std::vector<double>(100));
  check_refusal<std::domain_error>([&] { (void)sheet({3, 8.5}); }, {"8.5", "[2, 7]"});
}
