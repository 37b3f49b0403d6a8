#include <Eigen/LU>

#include "support.hpp"

TEST_CASE("polynomials of degree d come back, in every basis and on any number of cells") {
  const std::vector points{0.0, 0.3, 1.0};
  for (const int d : {0, 1, 2, 5}) {
    const auto f = [d](double x, double = 0, double = 0) {
      return std::pow(x - 0.3, d) + 0.5 * std::pow(x, d / 2);
    };
    for (const psiac::basis& basis :
         {psiac::legendre(d), psiac::orthonormal_legendre(d), psiac::bernstein(d),
          psiac::monomial(d), psiac::gauss_lobatto(d), psiac::equispaced(d)}) {
      const psiac::adaptive_filter adaptive(basis);
      const std::vector<double> nodes = psiac::gauss_nodes<double>(d + 1);
      Eigen::MatrixXd at_nodes(d + 1, d + 1);
      for (int i = 0; i <= d; ++i) {
        std::ranges::copy(psiac::basis_values(basis, nodes[i]), at_nodes.row(i).begin());
      }
      const Eigen::MatrixXd to_basis = at_nodes.inverse();
      for (const auto& mesh : {unit_interval(1), unit_interval(2), unit_interval(4),
                               unit_interval(23), graded_interval(9)}) {
        CAPTURE(d, basis.kind, mesh.cells());
        const std::vector<double> values = on_nodes({mesh}, nodes, f);
        std::vector<double> u(values.size());
        for (std::size_t i = 0; i < u.size(); ++i) {
          for (int k = 0; k <= d; ++k)
            u[i] += to_basis(static_cast<int>(i) % (d + 1), k) * values[i - i % (d + 1) + k];
        }
        CHECK(largest_difference(applied(adaptive.plan(mesh, points), u),
                                 on_nodes({mesh}, points, f)) < 1e-12);
      }
    }
  }
}

TEST_CASE("on resolved DG data the order is 2d + 1, ends included, and the jumps shrink") {
  for (const int d : {1, 2, 3}) {
    for (const bool is_periodic : {false, true}) {
      CAPTURE(d, is_periodic);
      std::vector<double> errors;
      for (const std::size_t cells : {32U, 64U}) {
        trials::profile data = trials::wave(cells, d, 1, 1);
        if (is_periodic) data.mesh = psiac::periodic(data.mesh);
        errors.push_back(max(trials::trial({data}).adaptive_errors()));

        const auto ends = applied(trials::adaptive_filter(d).plan(data.mesh, {0.0, 1.0}), data.u);
        double jump = 0, dg_jump = 0;
        for (std::size_t cell = 1; cell < cells; ++cell) {
          double dg = 0;
          for (int m = 0; m <= d; ++m)
            dg += data.u[(cell - 1) * (d + 1) + m] - std::pow(-1, m) * data.u[cell * (d + 1) + m];
          dg_jump = std::max(dg_jump, std::abs(dg));
          jump = std::max(jump, std::abs(ends[2 * cell] - ends[2 * cell - 1]));
        }
        CHECK(jump < dg_jump / 10);
      }
      CHECK(std::log2(errors[0] / errors[1]) > 2 * d + 0.8);
    }
  }
}

TEST_CASE("the central flux's error goes too, though it dwarfs the modes that DG lacks") {
  // At odd d that error has order d alone, and its low moments have order 2d.
  const trials::trial fine({trials::wave(320, 1, 1, 0.37, trials::flux::central)});
  CHECK(max(fine.adaptive_errors()) < max(fine.dg_errors()) / 20);
}

TEST_CASE("graded meshes and grids keep order 2d + 1") {
  const auto f = [](double x) { return std::sin(5 * x + 1); };
  for (const int d : {1, 2}) {
    CAPTURE(d);
    const auto graded = [&](std::size_t cells) {
      return max(
          trials::trial({trials::projected(graded_interval(cells), d, f)}).adaptive_errors());
    };
    CHECK(std::log2(graded(40) / graded(80)) > 2 * d + 0.8);
    const auto plane = [&](std::size_t cells) {
      return max(trials::trial({trials::wave(cells, d, 1, 1), trials::wave(cells, d, 1, 0.5)})
                     .adaptive_errors());
    };
    CHECK(std::log2(plane(24) / plane(48)) > 2 * d + 0.8);
  }
}

TEST_CASE("degree 0 gains an order") {
  const auto error = [](std::size_t cells) {
    return max(trials::trial({trials::projected(unit_interval(cells), 0, [](double x) {
                 return std::exp(x);
               })}).adaptive_errors());
  };
  CHECK(std::log2(error(40) / error(80)) > 1.8);
}

TEST_CASE("values and gradients improve on a 3D grid") {
  const auto f = [](double x, double y, double z) { return std::sin(2 * x + y - 1.5 * z); };
  const std::vector meshes{unit_interval(9), graded_interval(12), unit_interval(7)};
  const psiac::grid cube(meshes[0], meshes[1], meshes[2]);
  const std::vector<double> nodes = psiac::gauss_nodes<double>(2), u = on_nodes(meshes, nodes, f);
  const auto smooth = psiac::adaptive_filter(psiac::gauss(1))(cube, u);
  // At a cell's corner linear interpolation is off by about h²·f″/12 an axis: 5e-3, and its slope
  // by 0.2.
  for (const std::array<double, 3>& x :
       {std::array{0.0, 0.0, 1.0}, {4.0 / 9, 0.5, 0.0}, {1.0, 1.0, 1.0}}) {
    const double angle = 2 * x[0] + x[1] - 1.5 * x[2];
    CHECK_THAT(smooth(x), WithinAbs(std::sin(angle), 5e-4));
    CHECK_THAT(smooth.gradient(x)[0], WithinAbs(2 * std::cos(angle), 1e-2));
    CHECK_THAT(smooth.gradient(x)[2], WithinAbs(-1.5 * std::cos(angle), 1e-2));
  }
}

TEST_CASE("the error estimate tends to DG's error") {
  const auto f = [](double x) { return std::exp(x); };
  const std::size_t cells = 20;
  const trials::profile data = trials::projected(unit_interval(cells), 2, f);
  const std::vector<double> estimate =
      trials::adaptive_filter(2)(data.mesh, data.u).error_estimate();
  for (std::size_t cell = 0; cell < cells; ++cell) {
    // The first mode that the projection drops is f‴·h³/120·P_3, whose norm is √(h/7).
    const double h = 1.0 / cells, dropped = f(data.mesh.position(cell, 0.5)) * std::pow(h, 3) / 120;
    CHECK_THAT(estimate[cell], WithinRel(dropped * std::sqrt(h / 7), 0.01));
  }
}

TEST_CASE("an axis too short for a fit is left as it is, and the other is still filtered") {
  const trials::profile across =
      trials::projected(unit_interval(2), 2, [](double y) { return 1 + y * y; });
  const trials::trial channel({trials::wave(40, 2, 1, 1), across});
  CHECK(max(channel.adaptive_errors()) < max(channel.dg_errors()) / 50);
}

TEST_CASE("named jumps are filtered up to, from both sides") {
  const auto f = [](double x) {
    return x < 0.5 ? std::sin(4 * x) : x < 0.525 ? 3 * x : std::exp(x);
  };
  trials::profile data = trials::projected(unit_interval(40), 2, f);
  const double dg = max(trials::trial({data}).dg_errors());
  data.mesh = psiac::with_jumps(data.mesh, {0.5, 0.525});
  CHECK(max(trials::trial({data}).adaptive_errors()) < dg / 50);
  const auto smooth = trials::adaptive_filter(2)(data.mesh, data.u);
  CHECK(smooth.sizes()[20] == patch_size::none);
  CHECK_THAT(smooth(0.5), WithinAbs(1.5, 1e-13));

  // One piece that runs across the seam.
  trials::profile ring = trials::projected(
      unit_interval(40), 2, [](double x) { return std::sin(3 * (x < 0.25 ? x + 1 : x)); });
  ring.mesh = psiac::with_jumps(psiac::periodic(ring.mesh), {0.25});
  CHECK(max(trials::trial({ring}).adaptive_errors()) < max(trials::trial({ring}).dg_errors()) / 50);
}

TEST_CASE("the estimate is not small in a cell with a step, and not large beside it") {
  for (const int d : {0, 1, 2, 3}) {
    for (const double place : {0.1, 0.3, 0.5, 0.75}) {
      CAPTURE(d, place);
      const double at = (12 + place) / 24;
      const trials::profile step = trials::projected(
          unit_interval(24), d, [at](double x) { return std::exp(x) + (x > at ? 4 : 0); }, at);
      const auto flat = trials::projected(graded_interval(5), d, [](double) { return 1; });
      for (const trials::trial& one : {trials::trial({step}), trials::trial({step, flat})}) {
        const std::vector<double> errors = one.dg_l2_errors(), estimates = one.estimates();
        for (const std::size_t cell : {11U, 12U, 13U}) {
          CAPTURE(cell, errors.size());
          CHECK(estimates[cell] > errors[cell] / 6);
          CHECK(estimates[cell] < 3 * errors[cell]);
        }
      }
    }
  }
}
