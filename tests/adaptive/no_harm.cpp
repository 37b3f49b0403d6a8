// The meshes and fields of engineering: walls, materials, fill values and saddles.
#include "support.hpp"

namespace {

const std::vector<double> with_faces{0.0, 0.11, 0.5, 0.89, 1.0};

/// As the data of a solver with a weak form, or of one that collocates.
trials::profile represented(const psiac::mesh<double>& mesh, int d, const trials::function& f,
                            bool is_interpolated) {
  return is_interpolated ? trials::interpolated(mesh, psiac::gauss_lobatto_nodes<double>(d + 1), f)
                         : trials::projected(mesh, d, f);
}

/// Cells that grow from 1/aspect of `width` up to `width`.
psiac::mesh<double> wall_mesh(double width, double aspect, double growth) {
  std::vector<double> breaks{0};
  for (double height = width / aspect; breaks.back() < 0.3; height *= growth)
    breaks.push_back(breaks.back() + std::min(height, width));
  return psiac::nonuniform_mesh(breaks);
}

void add(std::vector<double>& to, const std::vector<double>& more) {
  std::ranges::transform(to, more, to.begin(), std::plus());
}

}  // namespace

TEST_CASE("the wall's shear is no worse than DG's, on cells of any aspect") {
  const auto along = unit_interval(12);
  for (const double aspect : {1e2, 1e4}) {
    for (const auto& [d, growth] : {std::pair{1, 1.25}, {2, 1.25}, {3, 1.6}}) {
      for (const bool is_interpolated : {false, true}) {
        CAPTURE(aspect, d, is_interpolated);
        const auto across = wall_mesh(1.0 / 24, aspect, growth);
        const auto made = [&, d = d](const psiac::mesh<double>& mesh, const trials::function& f) {
          return represented(mesh, d, f, is_interpolated);
        };
        // The law of the wall, beside a wave whose error in x dwarfs all errors in y.
        const double y0 = 10 * across.width(0);
        plane_data layer{made(along, [](double x) { return 1 + 0.3 * std::sin(3 * x + 1); }),
                         made(across, [=](double y) { return 0.1 * std::log(1 + y / y0); })};
        std::vector<double> u = layer.u();
        add(u, plane_data{made(along, [](double x) { return std::cos(3 * x + 1); }),
                          made(across, [](double) { return 1; })}
                   .u());
        layer.y.exact = [=](double y) { return 0.1 / (y + y0); };

        std::vector exact = layer.exact(with_faces),
                    dg = layer.product(layer.x.dg_values(with_faces),
                                       layer.y.dg_values(with_faces, 1)),
                    ours = trials::adaptive_filter(d).plan(layer.grid(), with_faces,
                                                           {.derivative = {0, 1}})(u);
        CHECK(largest_difference(ours, exact) < 1.05 * largest_difference(dg, exact));
        for (auto* values : {&exact, &dg, &ours}) values->resize(12 * 25);  // The wall's cells.
        CHECK(largest_difference(ours, exact) < 1.05 * largest_difference(dg, exact));
      }
    }
  }
}

TEST_CASE("a kink on a mesh line spoils neither values nor gradients") {
  const auto mesh = unit_interval(16);
  for (const int d : {1, 2}) {
    for (const double contrast : {1.001, 1.05, 1.3, 10.0}) {
      CAPTURE(d, contrast);
      // It bends so little across the line that the error along the line is far larger.
      const auto k = [=](double x) { return x > 0.5 ? contrast : 1; };
      plane_data heat{
          trials::projected(mesh, d, [=](double x) { return std::sin((x - 0.5) / 2) / k(x); }),
          trials::projected(mesh, d, [](double y) { return std::cos(3 * y + 1); })};
      const std::vector points{1e-9, 0.3, 1 - 1e-9};
      for (const int order : {0, 1}) {
        if (order == 1) heat.x.exact = [=](double x) { return std::cos((x - 0.5) / 2) / 2 / k(x); };
        const auto dg = heat.product(heat.x.dg_values(points, order), heat.y.dg_values(points));
        const auto plan =
            trials::adaptive_filter(d).plan(heat.grid(), points, {.derivative = {order, 0}});
        CHECK(largest_difference(plan(heat.u()), heat.exact(points)) <
              1.35 * largest_difference(dg, heat.exact(points)));
      }
    }
  }
}

TEST_CASE("a fill value harms no other cell, and changes none far away") {
  const std::vector<double> points{0.1, 0.8};
  for (const int d : {1, 2}) {
    const plane_data wave{trials::wave(30, d, 1, 0.3), trials::wave(12, d, 1, 0.1)};
    const auto dg = wave.product(wave.x.dg_values(points), wave.y.dg_values(points));
    const auto plan = trials::adaptive_filter(d).plan(wave.grid(), points);
    const auto clean = plan.analyze(wave.u());
    for (const std::size_t filled : {0U, 1U, 31U, 183U}) {
      CAPTURE(d, filled);
      std::vector<double> u = wave.u();
      std::fill_n(&u[filled * (d + 1) * (d + 1)], (d + 1) * (d + 1), 0.0);
      u[filled * (d + 1) * (d + 1)] = 1e20;
      auto result = plan.analyze(u);
      std::copy_n(&dg[4 * filled], 4, &result.values[4 * filled]);
      CHECK(largest_difference(result.values, wave.exact(points)) <=
            1.05 * largest_difference(dg, wave.exact(points)));
      const std::vector<std::size_t> far = cells_in({{15, 30}, {0, 12}}, {30, 12});
      CHECK(cells_of(result.gradients, 360, far) == cells_of(clean.gradients, 360, far));
      CHECK(cells_of(result.error_estimate, 360, far) == cells_of(clean.error_estimate, 360, far));
    }
  }
}

TEST_CASE("a fill value hides no suspect cell elsewhere") {
  trials::profile step =
      trials::projected(unit_interval(60), 1, [](double x) { return x < 0.75 ? 1 : 2; });
  step.u[2 * 20] = 1e20;
  CHECK(std::ranges::includes(trials::trial({step}).suspect_cells(), cells_in({{43, 47}}, {60})));
}

TEST_CASE("no saddle of a resolved product of sines is refused, whatever the solver") {
  const auto mesh = psiac::periodic(unit_interval(32));
  const std::vector<double> points = trials::sample_points(3);
  const auto f = [](double x) { return std::sin(2 * std::numbers::pi * x); };
  for (const int d : {2, 3}) {
    const auto adaptive = trials::adaptive_filter(d).plan(psiac::grid(mesh, mesh), points);
    const auto linear = trials::linear_filter(d).plan(psiac::grid(mesh, mesh), points);
    for (const auto scheme : {trials::flux::upwind, trials::flux::upwind_lumped}) {
      for (const bool is_interpolated : {false, true}) {
        for (const double time : {0.01, 0.3}) {
          CAPTURE(d, scheme, is_interpolated, time);
          const auto line =
              trials::advected(represented(mesh, d, f, is_interpolated), time, scheme);
          const plane_data wave{line, line};
          CHECK(std::ranges::count(adaptive.sizes(wave.u()), patch_size::none) == 0);
          // Right after the start, the averages that `wide` fits have not yet settled.
          if (time < 0.1) continue;
          CHECK(distance(adaptive(wave.u()), wave.exact(points)) <
                1.45 * distance(linear(wave.u()), wave.exact(points)));
        }
      }
    }
  }
}
