// The adaptive filter leaves alone what it cannot help.
#include <map>
#include <random>
#include <string>

#include "common.hpp"

namespace {

using named_fields = std::map<std::string, lattice::field>;

struct dice {
  int dimension;
  std::mt19937 random;

  double uniform() { return double(random()) / double(std::mt19937::max()); }

  /// The signed distance from a plane through the middle part of the unit cube.
  lattice::field plane() {
    point normal{}, through{};
    for (int a = 0; a < dimension; ++a)
      normal[a] = uniform() - 0.5, through[a] = 0.2 + 0.6 * uniform();
    return [=](const point& x) {
      double sum = 0;
      for (int a = 0; a < 3; ++a) sum += normal[a] * (x[a] - through[a]);
      return sum / std::hypot(normal[0], normal[1], normal[2]);
    };
  }

  /// The distance from a point, which often lies on the boundary.
  lattice::field radius() {
    point from{};
    for (int a = 0; a < dimension; ++a) from[a] = std::clamp(1.4 * uniform() - 0.2, 0.0, 1.0);
    return
        [=](const point& x) { return std::hypot(x[0] - from[0], x[1] - from[1], x[2] - from[2]); };
  }
};

/// For a mesh with `count` cells along an axis, and faces on the plane x = ½.
named_fields plain_fields(dice& draw, int count) {
  const named_fields planes{{"anywhere", draw.plane()},
                            {"on faces", [](const point& x) { return x[0] - 0.5; }}};
  named_fields fields;
  for (const auto& plane : planes) {
    const std::string& place = plane.first;
    const lattice::field& s = plane.second;
    fields["step " + place] = [=](const point& x) { return s(x) > 0 ? 1 : 0; };
    fields["front " + place] = [=](const point& x) { return wave(x) + (s(x) > 0 ? 1 : 0); };
    fields["kink " + place] = [=](const point& x) { return std::abs(s(x)); };
  }
  for (const double cells : {0.3, 1.0, 2.0, 3.0, 5.0}) {
    const std::string width = std::to_string(cells);
    const double rate = count / cells;
    const lattice::field s = draw.plane();
    fields["inner layer " + width] = [=](const point& x) { return std::tanh(rate * s(x)); };
    fields["wall layer " + width] = [=](const point& x) { return std::exp(-rate * x[0]); };
    fields["wave " + width] = [=](const point& x) {
      return std::sin(2 * std::numbers::pi * rate * s(x));
    };
  }
  return fields;
}

/// Features of any width from 0.3 to 7.5 cells, curved ones, and faint ones on a wave.
named_fields subtle_fields(dice& draw, int count) {
  const double rate = count / (0.3 * std::pow(25, draw.uniform())), phase = 6 * draw.uniform();
  const double faint = std::pow(10, -3 * draw.uniform());
  const lattice::field s = draw.plane(), r = draw.radius();
  return {{"layer", [=](const point& x) { return std::tanh(rate * s(x)); }},
          {"wave", [=](const point& x) { return std::sin(4 * rate * s(x) + phase); }},
          {"bump", [=](const point& x) { return std::exp(-std::pow(rate * r(x), 2)); }},
          {"cone", [=](const point& x) { return std::pow(r(x), 0.3 + phase / 4); }},
          {"ring", [=](const point& x) { return std::tanh(rate * (r(x) - 0.4)); }},
          {"faint step", [=](const point& x) { return wave(x) + (s(x) > 0 ? faint : 0); }},
          {"faint kink", [=](const point& x) { return wave(x) + 10 * faint * std::abs(s(x)); }}};
}

/// For each field, the filter's largest error over DG's. Rounding counts as no error.
template <std::size_t D>
values error_ratios(shape form, int count, double jitter, int d, unsigned seeds,
                    named_fields (*fields)(dice&, int) = plain_fields) {
  const space cells(unit_mesh(D, form, count, jitter), d);
  const auto plan = filter(d).plan(cells.sampled<D>());
  values out(plan.output_size()), ratios;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    dice draw{D, std::mt19937(seed)};
    for (const auto& [name, field] : fields(draw, count)) {
      const values u = cells.projection_of(field), exact = cells.values_of(field);
      plan.apply(u, out);
      ratios.push_back(largest_difference(out, exact) / (largest_difference(u, exact) + 1e-11));
    }
  }
  return ratios;
}

bool is_harm(double ratio) { return !(ratio <= 1.5); }

void check_no_harm(const values& ratios) {
  CAPTURE(ratios);
  CHECK(std::ranges::none_of(ratios, is_harm));
}

/// On meshes with so many cells along an axis.
void check_lines_and_planes(int segments, int triangles, int squares, unsigned seeds_in_2d) {
  for (const double jitter : {0.0, 0.2}) {
    for (const int d : {0, 1, 2, 3, 4}) {
      CAPTURE(jitter, d);
      check_no_harm(error_ratios<1>(shape::box, segments, jitter, d, 10));
      check_no_harm(error_ratios<2>(shape::simplex, triangles, jitter, d, seeds_in_2d));
      check_no_harm(error_ratios<2>(shape::box, squares, jitter, d, seeds_in_2d));
    }
  }
}

}  // namespace

TEST_CASE("Fronts, kinks, layers and unresolved waves come to no harm", "[slow]") {
  check_lines_and_planes(40, 12, 16, 2);
  for (const int d : {1, 2}) {
    CAPTURE(d);
    check_no_harm(error_ratios<3>(shape::simplex, 4, 0.2, d, 1));
    check_no_harm(error_ratios<3>(shape::box, 8, 0, d, 1));
  }
}

TEST_CASE("Nor do they on a mesh that is little larger than a patch", "[slow]") {
  check_lines_and_planes(14, 6, 8, 4);
}

// No test of the data can be right every time. These are the fields that deceive it most.
TEST_CASE("Harm to curved and faint features is rare", "[slow]") {
  values all;
  const auto add = [&](const values& ratios) {
    all.insert(all.end(), ratios.begin(), ratios.end());
  };
  for (const double jitter : {0.0, 0.2}) {
    for (const int d : {0, 1, 2, 3}) {
      add(error_ratios<1>(shape::box, 30, jitter, d, 20, subtle_fields));
      add(error_ratios<2>(shape::simplex, 10, jitter, d, 20, subtle_fields));
      add(error_ratios<2>(shape::box, 14, jitter, d, 20, subtle_fields));
    }
  }
  const auto harmed = std::ranges::count_if(all, is_harm);
  WARN(harmed << " of " << all.size() << " exceed 1.5 times DG's error, by up to "
              << std::ranges::max(all));
  CHECK(500 * harmed < std::ssize(all));
  CHECK(std::ranges::max(all) < 2.2);
}
