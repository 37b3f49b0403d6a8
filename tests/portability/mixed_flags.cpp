// Files with different -march flags in one program. Every filter reproduces x + y + z.
#include <numeric>

#include "native_file.hpp"
#include "support/library.hpp"

namespace {

constexpr int edge_cells = 11;
const std::vector<double> nodes{0, 1};
const std::vector<double> inner_points{0.125, 0.5, 0.75};

/// At `points` along each axis of each unit cell.
std::vector<double> coordinate_sums(int axes, const std::vector<double>& points) {
  const auto sums = [axes](const std::vector<double>& along_one) {
    std::vector<double> all{0};
    for (int a = 0; a < axes; ++a) {
      const std::vector<double> faster = std::exchange(all, {});
      for (const double x : along_one) {
        for (const double rest : faster) all.push_back(x + rest);
      }
    }
    return all;
  };
  std::vector<double> corners(edge_cells), values;
  std::iota(corners.begin(), corners.end(), 0);
  for (const double corner : sums(corners)) {
    for (const double offset : sums(points)) values.push_back(corner + offset);
  }
  return values;
}

void check_sums(int axes, const std::vector<double>& filtered) {
  CAPTURE(axes);
  CHECK(largest_difference(filtered, coordinate_sums(axes, inner_points)) < 1e-10);
}

}  // namespace

TEST_CASE("plans of different packet widths work side by side, and pass between files") {
  const psiac::filter<double> filter(psiac::gauss_lobatto(1));
  const auto line = unit_cells<double>(edge_cells);
  const auto plane = native::plan(filter, psiac::grid(line, line), inner_points);
  const auto volume = filter.plan(psiac::grid(line, line, line), inner_points);
  check_sums(1, applied(filter.plan(line, inner_points), coordinate_sums(1, nodes)));
  check_sums(2, applied(plane, coordinate_sums(2, nodes)));
  check_sums(3, applied(volume, coordinate_sums(3, nodes)));
  check_sums(3, native::applied(volume, coordinate_sums(3, nodes)));
}

TEST_CASE("so do adaptive plans") {
  const psiac::adaptive_filter<double> filter(psiac::gauss_lobatto(1));
  const auto line = unit_cells<double>(edge_cells);
  check_sums(1, applied(native::plan(filter, line, inner_points), coordinate_sums(1, nodes)));
  check_sums(
      2, applied(filter.plan(psiac::grid(line, line), inner_points), coordinate_sums(2, nodes)));
}

TEST_CASE("so do patch plans") {
  const std::vector<double> samples = coordinate_sums(1, psiac::gauss_nodes<double>(3));
  psiac::sampled_mesh<double, 1> cells;
  for (int i = 0; i < edge_cells; ++i) {
    cells.add_cell(std::array{i, i + 1}, std::span(samples).subspan(3 * i, 3),
                   psiac::gauss_weights<double>(3));
  }
  const psiac::patch_filter<double> filter(1, psiac::patch_size::medium);
  CHECK(largest_difference(applied(native::plan(filter, cells), samples), samples) < 1e-10);
  CHECK(largest_difference(filter(cells, samples), samples) < 1e-10);
}
